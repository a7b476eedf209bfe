import { HttpStatus, type HttpStatusCode } from '../core/http/HttpStatus.js';
import { type Class, entriesOf, type MapLike } from '../core/lang/types.js';
import { distanceTo, ErrorLineage } from '../core/web/exceptions/ErrorLineage.js';
import { type HttpServletRequest, RequestDispatcher } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { ModelAndView } from '../core/web/model/ModelAndView.js';
import { AbstractHandlerExceptionResolver } from './AbstractHandlerExceptionResolver.js';
import type { ErrorQuestion, ResolverVerdict } from './explain/askResolver.js';

type ErrorKey = string | Class<object>;

/** Java's names for "every error", which a ported configuration is likely to hold. */
const NAMES_OF_ERROR = /^(java\.lang\.)?(Throwable|Exception|RuntimeException)$/;

/**
 * Picks an error view from a table. A key is a class, or any part of a class's name; the entry nearest to the
 * thrown class wins, and causes are not looked at. Unless a status is configured, the page is sent with 200.
 */
export class SimpleMappingExceptionResolver extends AbstractHandlerExceptionResolver {
  static readonly DEFAULT_EXCEPTION_ATTRIBUTE = 'exception';

  #mappings: ReadonlyMap<ErrorKey, string> | null = null;
  #excluded: readonly Class[] = [];
  #defaultErrorView: string | null = null;
  readonly #statusCodes = new Map<string, HttpStatus>();
  #defaultStatusCode: HttpStatus | null = null;
  #exceptionAttribute: string | null = SimpleMappingExceptionResolver.DEFAULT_EXCEPTION_ATTRIBUTE;

  /** Errors to view names: `{ OutOfStock: 'sold-out' }`, or a `Map`, whose keys may also be classes. */
  setExceptionMappings(mappings: Readonly<Record<string, string>> | ReadonlyMap<ErrorKey, string>): void {
    this.#mappings = new Map(mappings instanceof Map ? mappings : Object.entries(mappings));
  }

  /** Leaves errors of exactly these classes to other resolvers. Their subclasses are not excluded. */
  setExcludedExceptions(...types: (Class<object> | readonly Class<object>[])[]): void {
    this.#excluded = types.flat();
  }

  /** The view for errors that no entry matches. Without one, they go on to the next resolver. */
  setDefaultErrorView(viewName: string | null): void {
    this.#defaultErrorView = viewName;
  }

  /** View names to statuses. */
  setStatusCodes(statusCodes: MapLike<HttpStatusCode | `${number}`>): void {
    for (const [viewName, status] of entriesOf(statusCodes)) this.addStatusCode(viewName, Number(status));
  }

  addStatusCode(viewName: string, status: HttpStatusCode): void {
    this.#statusCodes.set(viewName, HttpStatus.valueOf(status));
  }

  getStatusCodesAsMap(): ReadonlyMap<string, number> {
    return new Map([...this.#statusCodes].map(([viewName, status]) => [viewName, status.value()]));
  }

  /** The status for views that have none of their own. */
  setDefaultStatusCode(status: HttpStatusCode): void {
    this.#defaultStatusCode = HttpStatus.valueOf(status);
  }

  /** The name under which the view sees the error, `exception` by default. Null keeps it from the view. */
  setExceptionAttribute(name: string | null): void {
    this.#exceptionAttribute = name;
  }

  protected doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: object | null,
    ex: Error,
  ): ModelAndView | null {
    const viewName = this.determineViewName(ex, request);
    if (viewName == null) return null;
    const status = this.determineStatusCode(request, viewName);
    if (status != null) this.applyStatusCodeIfPossible(request, response, Number(status));
    return this.getModelAndView(viewName, ex, request);
  }

  /** Null leaves the error to the next resolver. */
  protected determineViewName(ex: Error, _request: HttpServletRequest): string | null {
    return this.#viewNameFor(ex);
  }

  #viewNameFor(ex: Error): string | null {
    if (this.#excluded.some((type) => stepsTo(type, ex) === 0)) return null;
    return (this.#mappings && this.findMatchingViewName(this.#mappings, ex)) ?? this.#defaultErrorView;
  }

  /** The view of the entry with the least depth. Among equals a class beats a name, and a longer name a shorter. */
  protected findMatchingViewName(exceptionMappings: ReadonlyMap<ErrorKey, string>, ex: Error): string | null {
    let best: { key: ErrorKey; depth: number; viewName: string } | undefined;
    for (const [key, viewName] of exceptionMappings) {
      const depth = this.getDepth(key, ex);
      if (depth < 0) continue;
      if (!best || depth < best.depth || (depth === best.depth && isMoreExact(key, best.key, ex)))
        best = { key, depth, viewName };
    }
    return best?.viewName ?? null;
  }

  /** The steps from the error's class up to the first that a key matches: 0 for itself, and -1 for none. */
  protected getDepth(exceptionMapping: ErrorKey, ex: Error): number {
    if (typeof exceptionMapping !== 'string') return stepsTo(exceptionMapping, ex);
    return ErrorLineage.of(ex).classes.findIndex((type) => type && matches(exceptionMapping, type));
  }

  /** Null leaves the response's status as it is. */
  protected determineStatusCode(_request: HttpServletRequest, viewName: string): HttpStatusCode | null {
    return this.#statusFor(viewName);
  }

  #statusFor(viewName: string): HttpStatus | null {
    return this.#statusCodes.get(viewName) ?? this.#defaultStatusCode;
  }

  /** Sets the status, and tells the view of it. Java cannot within an include; here there are none. */
  protected applyStatusCodeIfPossible(
    request: HttpServletRequest,
    response: HttpServletResponse,
    statusCode: HttpStatusCode,
  ): void {
    response.setStatus(statusCode);
    request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, Number(statusCode));
  }

  protected getModelAndView(viewName: string, ex: Error, _request: HttpServletRequest): ModelAndView;
  protected getModelAndView(viewName: string, ex: Error, request?: HttpServletRequest): ModelAndView;
  protected getModelAndView(viewName: string, ex: Error): ModelAndView {
    const mv = new ModelAndView(viewName);
    return this.#exceptionAttribute === null ? mv : mv.addObject(this.#exceptionAttribute, ex);
  }

  override explainException(question: ErrorQuestion): ResolverVerdict {
    return super.explainException(question) ?? this.#explainEntry(question.error);
  }

  #explainEntry(ex: Error): ResolverVerdict {
    const view = this.#viewNameFor(ex);
    if (view === null)
      return { outcome: 'passes', reason: 'its table has no view for this class, or excludes it' };
    const status = this.#statusFor(view)?.value() ?? null;
    return { outcome: 'resolves', reason: `its table gives the view "${view}"`, link: 0, view, status };
  }
}

function stepsTo(type: Class, ex: Error): number {
  const distance = distanceTo(type, ex);
  return distance === Infinity ? -1 : Math.max(0, Math.round(distance));
}

function isMoreExact(key: ErrorKey, other: ErrorKey, ex: Error): boolean {
  if (typeof key === 'string') return typeof other === 'string' && key.length > other.length;
  return typeof other === 'string' || distanceTo(key, ex) < distanceTo(other, ex);
}

/** Classes have no package here, so of `com.shop.OutOfStock` only the last part is compared. */
function matches(key: string, type: Class): boolean {
  if (type === Error && NAMES_OF_ERROR.test(key)) return true;
  if (!key.includes('.')) return type.name.includes(key);
  const simpleName = key.slice(key.lastIndexOf('.') + 1);
  return simpleName !== '' && type.name.startsWith(simpleName);
}
