import { AsyncLocalStorage } from 'node:async_hooks';
import type { ScopedFactory } from '../../context/Scope.js';
import { ServletException, toError } from '../exceptions/ServletException.js';
import { type Exchange, exchangeOf } from '../exchange/Exchange.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';
import type { HttpServletResponse } from '../HttpServletResponse.js';
import { logFailure } from '../exchange/logFailure.js';
import { ServletWebRequest } from '../ServletWebRequest.js';

interface RequestContext {
  readonly attributes: ServletWebRequest;
  readonly beans: Map<ScopedFactory, object>;
  isEnding: boolean;
  isActive: boolean;
}

/** A request that an application is serving. There is an outer one when applications call each other. */
interface Binding {
  readonly owner: RequestContexts;
  readonly context: RequestContext;
  readonly outer: Binding | undefined;
}

/** It holds nothing outside a request, and costs nothing until an application runs one in it. */
const storage = new AsyncLocalStorage<Binding>();

/** The request that the running code serves, for a static method, which has no holder to ask. */
export function currentRequest(): HttpServletRequest {
  const owner = storage.getStore()?.owner;
  if (owner) return owner.currentRequestAttributes().getRequest();
  throw new ServletException(
    'There is no current request. If one is being served, add RequestContextHolder to "components", which turns ' +
      'the request context on, or pass the request, as in ServletUriComponentsBuilder.fromRequest(request).',
  );
}

/** The context of each request in flight: its request-scoped beans, and which of the requests the running code serves. */
export class RequestContexts {
  readonly #contexts = new WeakMap<Exchange, RequestContext>();

  currentRequestAttributes(): ServletWebRequest {
    return this.#current('The current request').attributes;
  }

  isActive(): boolean {
    return this.#find()?.isActive ?? false;
  }

  getBean(factory: ScopedFactory): object {
    const { beans } = this.#current(factory.place);
    if (!beans.has(factory)) beans.set(factory, factory.create());
    return beans.get(factory)!;
  }

  /** Runs one dispatch. An error page finds the beans that its request has made already. */
  async run(
    request: HttpServletRequest,
    response: HttpServletResponse,
    dispatch: () => unknown,
  ): Promise<void> {
    let context = this.#contexts.get(exchangeOf(request));
    if (!context || context.isEnding) {
      const attributes = new ServletWebRequest(request, response);
      this.#contexts.set(
        exchangeOf(request),
        (context = { attributes, beans: new Map(), isEnding: false, isActive: true }),
      );
    }
    const bound: Binding = { owner: this, context, outer: storage.getStore() };
    try {
      await storage.run(bound, dispatch);
    } finally {
      // Not yet, because an error page may follow.
      exchangeOf(request).output.onClosed(() => void storage.run(bound, () => this.#complete(bound.context)));
    }
  }

  /** The last made goes first, so that it can still use those that it was made from. */
  async #complete(context: RequestContext): Promise<void> {
    if (context.isEnding) return;
    context.isEnding = true;
    // An emitter's callbacks wait for the same event, and may use the beans.
    await Promise.resolve();
    for (const [factory, bean] of [...context.beans].reverse()) {
      await factory.destroy(bean).catch((thrown: unknown) => {
        logFailure(context.attributes.getRequest(), `Destroying ${factory.place} failed`, toError(thrown));
      });
    }
    context.beans.clear();
    context.isActive = false;
  }

  #find(): RequestContext | undefined {
    let binding = storage.getStore();
    while (binding && binding.owner !== this) binding = binding.outer;
    return binding?.context;
  }

  #current(subject: string): RequestContext {
    const context = this.#find();
    if (context?.isActive) return context;
    const when = context ? 'after its request had ended' : 'outside a request';
    throw new ServletException(`${subject} was asked for ${when}. Use it only while a request is served.`);
  }
}
