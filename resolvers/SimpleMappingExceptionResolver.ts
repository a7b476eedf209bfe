import { HttpStatus, type HttpStatusCode } from '../core/http/HttpStatus.js';
import { errorHierarchy } from '../core/lang/errors.js';
import { type Class, classOf, entriesOf, type MapLike } from '../core/lang/types.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { ModelAndView } from '../core/web/ModelAndView.js';
import { RequestDispatcher } from '../core/web/RequestDispatcher.js';
import { AbstractHandlerExceptionResolver } from './AbstractHandlerExceptionResolver.js';

type ErrorKey = string | Class<Error>;

/** Java's names for "every error", which a ported configuration is likely to hold. */
const NAMES_OF_ERROR = /^(java\.lang\.)?(Throwable|Exception|RuntimeException)$/;

/**
 * Picks an error view from a table. A key is a class, or any part of a class's name; the entry nearest to the
 * thrown class wins, and causes are not looked at. Unless a status is configured, the page is sent with 200.
 */
export class SimpleMappingExceptionResolver extends AbstractHandlerExceptionResolver {
  static readonly DEFAULT_EXCEPTION_ATTRIBUTE = 'exception';

  #mappings: readonly (readonly [ErrorKey, string])[] = [];
  #excluded: readonly Class[] = [];
  #defaultErrorView: string | null = null;
  readonly #statusCodes = new Map<string, HttpStatus>();
  #defaultStatusCode: HttpStatus | null = null;
  #exceptionAttribute: string | null = SimpleMappingExceptionResolver.DEFAULT_EXCEPTION_ATTRIBUTE;

  /** Errors to view names: `{ OutOfStock: 'sold-out' }`, or a `Map`, whose keys may also be classes. */
  setExceptionMappings(mappings: Readonly<Record<string, string>> | ReadonlyMap<ErrorKey, string>): void {
    const entries: [ErrorKey, string][] = mappings instanceof Map ? [...mappings] : Object.entries(mappings);
    // Of two entries for one class, the class itself is more exact than a name, and a longer name than a shorter.
    const exactness = (key: ErrorKey): number =>
      typeof key === 'string' ? key.length : Number.MAX_SAFE_INTEGER;
    this.#mappings = entries.sort(([a], [b]) => exactness(b) - exactness(a));
  }

  /** Leaves errors of exactly these classes to other resolvers. Their subclasses are not excluded. */
  setExcludedExceptions(...types: (Class<Error> | readonly Class<Error>[])[]): void {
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
    if (viewName === null) return null;

    const status = this.determineStatusCode(request, viewName);
    if (status !== null) {
      response.setStatus(status);
      request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, Number(status));
    }
    return this.getModelAndView(viewName, ex, request);
  }

  /** @internal The choice alone, for `explain`. That has no request, which only a subclass would look at. */
  lookUp(ex: Error): { view: string; status: number | null } | null {
    const view = this.determineViewName(ex, undefined as never);
    if (view === null) return null;
    const status = this.determineStatusCode(undefined as never, view);
    return { view, status: status === null ? null : Number(status) };
  }

  protected determineViewName(ex: Error, _request: HttpServletRequest): string | null {
    if (this.#excluded.includes(classOf(ex))) return null;
    for (const type of errorHierarchy(classOf(ex))) {
      const entry = this.#mappings.find(([key]) => matches(key, type));
      if (entry) return entry[1];
    }
    return this.#defaultErrorView;
  }

  protected determineStatusCode(_request: HttpServletRequest, viewName: string): HttpStatusCode | null {
    return this.#statusCodes.get(viewName) ?? this.#defaultStatusCode;
  }

  protected getModelAndView(viewName: string, ex: Error, _request: HttpServletRequest): ModelAndView {
    const mv = new ModelAndView(viewName);
    return this.#exceptionAttribute === null ? mv : mv.addObject(this.#exceptionAttribute, ex);
  }
}

/** Classes have no package here, so of `com.shop.OutOfStock` only the last part is compared. */
function matches(key: ErrorKey, type: Class): boolean {
  if (typeof key !== 'string') return key === type;
  if (type === Error && NAMES_OF_ERROR.test(key)) return true;
  if (!key.includes('.')) return type.name.includes(key);
  const simpleName = key.slice(key.lastIndexOf('.') + 1);
  return simpleName !== '' && type.name.startsWith(simpleName);
}
