import { HttpStatus } from '../../core/http/HttpStatus.js';
import { andThen, type Awaitable, entriesOf, firstAnswer, type MapLike } from '../../core/lang/types.js';
import { exchangeOf } from '../../core/web/exchange/Exchange.js';
import { type HttpServletRequest, RequestDispatcher } from '../../core/web/HttpServletRequest.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { ModelMap } from '../../core/web/model/Model.js';
import type { ModelAndView } from '../../core/web/model/ModelAndView.js';
import { ServletWebRequest } from '../../core/web/ServletWebRequest.js';
import type { ErrorAttributeOptions, ErrorAttributes } from './ErrorAttributes.js';
import type { ErrorViewResolver } from './ErrorViewResolver.js';

/** A base for a controller that answers the error dispatch. It maps nothing: a subclass maps the error path. */
export abstract class AbstractErrorController {
  readonly #errorAttributes: ErrorAttributes;
  readonly #ownViewResolvers: readonly ErrorViewResolver[];
  #errorViewResolvers: readonly ErrorViewResolver[];

  constructor(errorAttributes: ErrorAttributes, errorViewResolvers: readonly ErrorViewResolver[] = []) {
    this.#errorAttributes = errorAttributes;
    this.#errorViewResolvers = this.#ownViewResolvers = [...errorViewResolvers];
  }

  /** A `WebApplication` calls this with its own, on a subclass too. Those that the constructor got are asked first. */
  setErrorViewResolvers(resolvers: readonly ErrorViewResolver[]): void {
    this.#errorViewResolvers = [...new Set([...this.#ownViewResolvers, ...resolvers])];
  }

  /** What the `ErrorAttributes` say of the request's error, in a map that the caller may change. */
  protected getErrorAttributes(
    request: HttpServletRequest,
    options: ErrorAttributeOptions,
  ): Awaitable<ModelMap> {
    return andThen(askErrorAttributes(this.#errorAttributes, request, options), (attributes) =>
      attributes instanceof ModelMap ? attributes : new ModelMap(entriesOf(attributes)),
    );
  }

  protected getTraceParameter(request: HttpServletRequest): boolean {
    return this.getBooleanParameter(request, 'trace');
  }

  protected getMessageParameter(request: HttpServletRequest): boolean {
    return this.getBooleanParameter(request, 'message');
  }

  protected getErrorsParameter(request: HttpServletRequest): boolean {
    return this.getBooleanParameter(request, 'errors');
  }

  protected getPathParameter(request: HttpServletRequest): boolean {
    return this.getBooleanParameter(request, 'path');
  }

  /** Whether the parameter is there, with any value but `false`. */
  protected getBooleanParameter(request: HttpServletRequest, parameterName: string): boolean {
    return (request.getParameter(parameterName) ?? 'false').toLowerCase() !== 'false';
  }

  /** The status of the error, or 500 if it has none that is known. */
  protected getStatus(request: HttpServletRequest): HttpStatus {
    const code = request.getAttribute<number>(RequestDispatcher.ERROR_STATUS_CODE);
    return HttpStatus.resolve(code ?? 500) ?? HttpStatus.INTERNAL_SERVER_ERROR;
  }

  /** The page of the first `ErrorViewResolver` that has one for the status. */
  protected resolveErrorView(
    request: HttpServletRequest,
    _response: HttpServletResponse,
    status: HttpStatus,
    model: Map<string, unknown>,
  ): Awaitable<ModelAndView | null> {
    return firstAnswer(this.#errorViewResolvers, (resolver) =>
      resolver.resolveErrorView(request, status, model),
    );
  }
}

export function askErrorAttributes(
  errorAttributes: ErrorAttributes,
  request: HttpServletRequest,
  options: ErrorAttributeOptions,
  response = new HttpServletResponse(exchangeOf(request).output),
): Awaitable<MapLike> {
  return errorAttributes.getErrorAttributes(new ServletWebRequest(request, response), options);
}
