import { Order, Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import { findAnnotation } from '../../core/lang/annotations.js';
import { atOnce, requireSynchronous } from '../../core/lang/synchronous.js';
import { andThen, type Awaitable, classOf } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { applyCors } from '../cors/applyCors.js';
import type { CorsConfiguration } from '../cors/CorsConfiguration.js';
import type { CorsConfigurationSource } from '../cors/CorsConfigurationSource.js';
import { HandlerExecutionChain } from '../HandlerExecutionChain.js';
import type { HandlerInterceptor } from '../HandlerInterceptor.js';
import type { HandlerMapping } from '../HandlerMapping.js';
import { MappedInterceptor } from './MappedInterceptor.js';
import { plainlySpelt } from './plainlySpelt.js';

/** A base for mappings. A subclass finds the handler, and this class puts CORS and the interceptors around it. */
export abstract class AbstractHandlerMapping implements HandlerMapping, Ordered {
  #interceptors: readonly (HandlerInterceptor | MappedInterceptor)[] = [];
  #corsSource: CorsConfigurationSource | undefined;
  #order: number | undefined;

  /** The handler, or nothing to let the next mapping try. */
  protected abstract getHandlerInternal(request: HttpServletRequest): Awaitable<object | null | undefined>;

  /** What `setOrder` set, else the class's `@Order`, else last. Annotated controllers have order 0. */
  getOrder(): number {
    return this.#order ?? findAnnotation(Order, classOf(this)) ?? Ordered.LOWEST_PRECEDENCE;
  }

  setOrder(order: number): void {
    this.#order = order;
  }

  getInterceptors(): readonly (HandlerInterceptor | MappedInterceptor)[] {
    return this.#interceptors;
  }

  setInterceptors(...interceptors: (HandlerInterceptor | MappedInterceptor)[]): void {
    this.#interceptors = interceptors;
  }

  /** Supplies a CORS policy for all of this mapping's handlers, which a handler's own then adds to. */
  setCorsConfigurationSource(source: CorsConfigurationSource): void {
    requireSynchronous(source, 'getCorsConfiguration');
    this.#corsSource = source;
  }

  getHandler(request: HttpServletRequest): Awaitable<HandlerExecutionChain | null> {
    return andThen(this.getHandlerInternal(request), (handler) =>
      handler ? this.getHandlerExecutionChain(plainlySpelt(handler, request), request) : null,
    );
  }

  protected getHandlerExecutionChain(handler: object, request: HttpServletRequest): HandlerExecutionChain {
    const applicable: HandlerInterceptor[] = [];
    for (const each of this.#interceptors) {
      if (!(each instanceof MappedInterceptor)) applicable.push(each);
      else if (each.matches(request)) applicable.push(each.getInterceptor());
    }
    const own = atOnce(this.getCorsConfiguration(handler, request), this, 'getCorsConfiguration');
    const cors =
      atOnce(this.#corsSource?.getCorsConfiguration(request), 'A CorsConfigurationSource')?.combine(own) ??
      own;
    return applyCors(new HandlerExecutionChain(handler, applicable), cors, request);
  }

  /** The handler's own CORS policy, if it has one. */
  protected getCorsConfiguration(
    handler: object,
    request: HttpServletRequest,
  ): CorsConfiguration | null | undefined {
    return (handler as Partial<CorsConfigurationSource>).getCorsConfiguration?.(request);
  }
}
