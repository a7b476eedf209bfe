import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { rejectForeign } from '../../../core/lang/copies.js';
import { trackAsyncScopesFor } from '../../../core/lang/trackAsyncScopes.js';
import { classOf } from '../../../core/lang/types.js';
import { type HandlerInterceptor, isInterceptor } from '../../handler/HandlerInterceptor.js';
import { MappedInterceptor } from '../../mapping/MappedInterceptor.js';

/** Narrows one interceptor to some paths. Patterns are those of `@RequestMapping`, without the context path. */
export class InterceptorRegistration {
  readonly #interceptor: HandlerInterceptor;
  readonly #include: string[] = [];
  readonly #exclude: string[] = [];
  #order = 0;
  #mapped: MappedInterceptor | undefined;

  constructor(interceptor: HandlerInterceptor) {
    this.#interceptor = interceptor;
  }

  addPathPatterns(...patterns: (string | readonly string[])[]): this {
    this.#include.push(...patterns.flat());
    return this;
  }

  excludePathPatterns(...patterns: (string | readonly string[])[]): this {
    this.#exclude.push(...patterns.flat());
    return this;
  }

  /** Lower goes first. The default is 0, and equal orders keep the order of registration. */
  order(order: number): this {
    this.#order = order;
    return this;
  }

  getOrder(): number {
    return this.#order;
  }

  /** The interceptor with its patterns. It is made once, so they must have been added by then. */
  getInterceptor(): MappedInterceptor {
    return (this.#mapped ??= new MappedInterceptor(this.#include, this.#exclude, this.#interceptor));
  }
}

/** Collects the interceptors of controllers, view controllers and static resources. */
export class InterceptorRegistry {
  readonly #registrations: InterceptorRegistration[] = [];

  addInterceptor(interceptor: HandlerInterceptor): InterceptorRegistration {
    if (!isInterceptor(interceptor)) {
      throw new ConfigurationError(
        'DS_INVALID_INTERCEPTOR',
        'addInterceptor() was given something with no preHandle, postHandle or afterCompletion. Pass an instance, not its class.',
      );
    }
    rejectForeign(classOf(interceptor));
    trackAsyncScopesFor(interceptor);
    const registration = new InterceptorRegistration(interceptor);
    this.#registrations.push(registration);
    return registration;
  }

  /** In the order in which they are to run. */
  getInterceptors(): MappedInterceptor[] {
    return this.#registrations
      .toSorted((a, b) => a.getOrder() - b.getOrder())
      .map((each) => each.getInterceptor());
  }
}
