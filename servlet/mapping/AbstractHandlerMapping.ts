import { Order, Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import { findAnnotation } from '../../core/lang/annotations.js';
import { andThen, type Awaitable, classOf } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { HandlerExecutionChain } from '../HandlerExecutionChain.js';
import type { HandlerInterceptor } from '../HandlerInterceptor.js';
import type { HandlerMapping } from '../HandlerMapping.js';
import { MappedInterceptor } from './MappedInterceptor.js';

/** A base for mappings. A subclass finds the handler, and this class puts the matching interceptors around it. */
export abstract class AbstractHandlerMapping implements HandlerMapping, Ordered {
  #interceptors: readonly (HandlerInterceptor | MappedInterceptor)[] = [];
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

  getHandler(request: HttpServletRequest): Awaitable<HandlerExecutionChain | null> {
    return andThen(this.getHandlerInternal(request), (handler) =>
      handler ? this.getHandlerExecutionChain(handler, request) : null,
    );
  }

  protected getHandlerExecutionChain(handler: object, request: HttpServletRequest): HandlerExecutionChain {
    const applicable: HandlerInterceptor[] = [];
    for (const each of this.#interceptors) {
      if (!(each instanceof MappedInterceptor)) applicable.push(each);
      else if (each.matches(request)) applicable.push(each.getInterceptor());
    }
    return new HandlerExecutionChain(handler, applicable);
  }
}
