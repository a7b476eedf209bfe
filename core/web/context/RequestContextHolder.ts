import { type Scope, Scoped, scopedInstances } from '../../context/Scope.js';
import { createAnnotation } from '../../lang/annotations.js';
import { memoize } from '../../lang/lazily.js';
import type { ServletWebRequest } from '../ServletWebRequest.js';
import { RequestContexts } from './RequestContexts.js';

/** The framework's side of a holder. */
export const contextsOf = memoize((_holder: RequestContextHolder) => new RequestContexts());

/**
 * Knows which request the running code serves, across `await`s and timers. Spring's is a static `ThreadLocal`; this
 * is a component, so that applications share nothing, and one that never injects it pays nothing.
 */
export class RequestContextHolder implements Scope {
  readonly #contexts: RequestContexts = contextsOf(this);

  constructor() {
    scopedInstances.set(this, (factory) => this.#contexts.getBean(factory));
  }

  /** The current request with its response, or null outside one. */
  getRequestAttributes(): ServletWebRequest | null {
    return this.isActive() ? this.#contexts.currentRequestAttributes() : null;
  }

  /** @throws outside a request */
  currentRequestAttributes(): ServletWebRequest {
    return this.#contexts.currentRequestAttributes();
  }

  /** Whether the running code serves a request. */
  isActive(): boolean {
    return this.#contexts.isActive();
  }
}

/**
 * Gives each request its own instance of a component or of a `@Bean` method's result, made on first use. What is
 * injected is a proxy, so a singleton can keep it. Its `destroy()` is called when the request is over.
 */
export const RequestScope = createAnnotation('RequestScope', undefined, () => [Scoped(RequestContextHolder)]);
