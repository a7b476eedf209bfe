import { memoize } from '../../core/lang/lazily.js';
import { type Class, classOf } from '../../core/lang/types.js';
import type { ControllerAdviceBean } from '../../core/method/ControllerAdviceBean.js';
import type { ResponseSupport } from '../../core/method/ServletInvocableHandlerMethod.js';
import { ExceptionHandlerMethodResolver } from './ExceptionHandlerMethodResolver.js';

export interface AdviceHandlers {
  readonly bean: ControllerAdviceBean;
  readonly resolver: ExceptionHandlerMethodResolver;
}

/** The classes in which one controller's errors are looked up, in order. */
class Scope {
  /** Only those with a handler for a class: however much advice there is, an error meets just what concerns it. */
  readonly concernedWith = memoize((type: Class) =>
    this.resolvers.filter((each) => each.candidatesFor(type).length > 0),
  );

  constructor(readonly resolvers: readonly ExceptionHandlerMethodResolver[]) {}
}

/** Knows, for each controller, where to look for an exception handler: in itself, then in the advice that applies. */
export class ExceptionHandlerCache {
  /** The advice that have exception handlers, in order. */
  readonly advice: readonly AdviceHandlers[];
  readonly #withoutController: Scope;
  readonly #scopeOf: (controller: object) => Scope;

  constructor(advice: readonly ControllerAdviceBean[], support: ResponseSupport) {
    this.advice = advice
      .map((bean) => ({ bean, resolver: new ExceptionHandlerMethodResolver(bean.resolveBean(), support) }))
      .filter(({ resolver }) => resolver.mappings.length > 0);
    this.#withoutController = new Scope(this.#adviceFor(null));
    this.#scopeOf = memoize(
      (controller: object) =>
        new Scope([
          new ExceptionHandlerMethodResolver(controller, support),
          ...this.#adviceFor(classOf(controller)),
        ]),
    );
  }

  /** Every class that a controller's errors are looked up in. The first call for a controller checks its methods. */
  inScopeOf(controller: object | null): readonly ExceptionHandlerMethodResolver[] {
    return (controller ? this.#scopeOf(controller) : this.#withoutController).resolvers;
  }

  /** The classes that have a handler for some link of the chain, in the order in which they get their chance. */
  find(controller: object | null, chain: readonly Error[]): readonly ExceptionHandlerMethodResolver[] {
    const scope = controller ? this.#scopeOf(controller) : this.#withoutController;
    if (chain.length === 1) return scope.concernedWith(classOf(chain[0]!));
    const concerned = new Set([...new Set(chain.map(classOf))].flatMap(scope.concernedWith));
    return scope.resolvers.filter((resolver) => concerned.has(resolver));
  }

  #adviceFor(controller: Class | null): ExceptionHandlerMethodResolver[] {
    return this.advice
      .filter(({ bean }) => bean.isApplicableToBeanType(controller))
      .map(({ resolver }) => resolver);
  }
}
