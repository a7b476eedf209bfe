import { describeForLog } from '../core/bind/rejectedInput.js';
import { Order, Ordered } from '../core/context/AnnotationAwareOrderComparator.js';
import { HttpHeaders } from '../core/http/HttpHeaders.js';
import { findAnnotation } from '../core/lang/annotations.js';
import { atOnce, requireSynchronousFunction } from '../core/lang/synchronous.js';
import { andThen, type Awaitable, type Class, classOf } from '../core/lang/types.js';
import { HandlerMethod } from '../core/method/HandlerMethod.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../core/web/model/ModelAndView.js';
import type { ErrorQuestion, ResolverVerdict } from './explain/askResolver.js';
import type { HandlerExceptionResolver } from './HandlerExceptionResolver.js';

/**
 * A base for resolvers. It adds an order, a way to serve only some handlers, and a switch to keep error
 * responses out of caches. Implement `doResolveException`.
 */
export abstract class AbstractHandlerExceptionResolver implements HandlerExceptionResolver, Ordered {
  #order: number | undefined;
  #mappedHandlers: ReadonlySet<object> | undefined;
  #mappedHandlerClasses: readonly Class[] | undefined;
  #mappedHandlerPredicate: ((handler: object | null) => boolean) | undefined;
  #preventResponseCaching = false;
  #warnLogCategory: string | null = null;

  /** The same contract as `resolveException`. It is called only for the handlers that this resolver applies to. */
  protected abstract doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ): Awaitable<ModelAndView | null | undefined>;

  /** What `setOrder` set, else the class's `@Order`, else last. The built-in resolvers together have order 0. */
  getOrder(): number {
    return this.#order ?? findAnnotation(Order, classOf(this)) ?? Ordered.LOWEST_PRECEDENCE;
  }

  setOrder(order: number): void {
    this.#order = order;
  }

  /** Limits this resolver to these handlers. For an annotated method, its controller may be given. */
  setMappedHandlers(handlers: Iterable<object>): void {
    this.#mappedHandlers = new Set(handlers);
  }

  /** Limits this resolver to handlers, or controllers, of these classes. */
  setMappedHandlerClasses(...classes: (Class | readonly Class[])[]): void {
    this.#mappedHandlerClasses = classes.flat();
  }

  addMappedHandlerClass(type: Class): void {
    this.#mappedHandlerClasses = [...(this.#mappedHandlerClasses ?? []), type];
  }

  /** Null if it is not limited by class. */
  protected getMappedHandlerClasses(): readonly Class[] | null {
    return this.#mappedHandlerClasses ?? null;
  }

  /** Limits this resolver to the handlers that pass a test, and any test set before. It overrides the other two limits. */
  setMappedHandlerPredicate(predicate: (handler: object | null) => boolean): void {
    const place = `The mapped handler predicate of ${classOf(this).name}`;
    requireSynchronousFunction(predicate, place);
    const earlier = this.#mappedHandlerPredicate ?? (() => true);
    this.#mappedHandlerPredicate = (handler) => earlier(handler) && atOnce(predicate(handler), place);
  }

  /** Adds `Cache-Control: no-store` whenever this resolver is asked. */
  setPreventResponseCaching(prevent: boolean): void {
    this.#preventResponseCaching = prevent;
  }

  /** Logs a warning, tagged with this category, for each error that this resolver resolves. */
  setWarnLogCategory(category: string | null): void {
    this.#warnLogCategory = category;
  }

  resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ): Awaitable<ModelAndView | null | undefined> {
    if (!atOnce(this.shouldApplyTo(request, handler), this, 'shouldApplyTo')) return null;
    // The compiler lets an override of a `void` method be async.
    const resolved = andThen(this.prepareResponse(ex, response), () =>
      this.doResolveException(request, response, handler, ex),
    );
    return andThen(resolved, (mv) => mv && andThen(this.logException(ex, request), () => mv));
  }

  /** Passes if the handler is not one of this resolver's. Otherwise it has no verdict, and an override gives one. */
  explainException({ handler }: ErrorQuestion): ResolverVerdict | null {
    return this.#isMappedTo(handler)
      ? null
      : { outcome: 'passes', reason: 'it is limited to other handlers' };
  }

  protected shouldApplyTo(_request: HttpServletRequest, handler: object | null): boolean {
    return this.#isMappedTo(handler);
  }

  #isMappedTo(handler: object | null): boolean {
    if (!this.hasHandlerMappings()) return true;
    if (this.#mappedHandlerPredicate) return this.#mappedHandlerPredicate(handler);
    if (handler === null) return false;
    return (handler instanceof HandlerMethod ? [handler, handler.getBean()] : [handler]).some(
      (each) =>
        this.#mappedHandlers?.has(each) || this.#mappedHandlerClasses?.some((type) => each instanceof type),
    );
  }

  protected hasHandlerMappings(): boolean {
    return (this.#mappedHandlers ?? this.#mappedHandlerClasses ?? this.#mappedHandlerPredicate) !== undefined;
  }

  protected prepareResponse(_ex: Error, response: HttpServletResponse): void {
    if (this.#preventResponseCaching) this.preventCaching(response);
  }

  protected preventCaching(response: HttpServletResponse): void {
    response.addHeader(HttpHeaders.CACHE_CONTROL, 'no-store');
  }

  protected logException(ex: Error, request: HttpServletRequest): void {
    if (!this.#warnLogCategory) return;
    request
      .getServletContext()
      .logger.warn({ category: this.#warnLogCategory }, this.buildLogMessage(ex, request));
  }

  protected buildLogMessage(ex: Error, _request: HttpServletRequest): string {
    return `Resolved [${describeForLog(ex)}]`;
  }
}
