import { HttpStatus } from '../../core/http/HttpStatus.js';
import { MediaType } from '../../core/http/MediaType.js';
import { ResponseEntity } from '../../core/http/ResponseEntity.js';
import { andThen, assignEntries, type Awaitable, entriesOf, type MapLike } from '../../core/lang/types.js';
import { Controller } from '../../core/method/Controller.js';
import { HttpMediaTypeNotAcceptableException } from '../../core/web/exceptions/HttpMediaTypeException.js';
import { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { ModelAndView } from '../../core/web/ModelAndView.js';
import { RequestDispatcher } from '../../core/web/RequestDispatcher.js';
import { ServletWebRequest } from '../../core/web/ServletWebRequest.js';
import { ExceptionHandler } from '../../resolvers/annotation/ExceptionHandler.js';
import { RequestMapping } from '../mapping/RequestMapping.js';
import { type ErrorAttributeOptions, ErrorAttributes } from './ErrorAttributes.js';
import { ErrorProperties } from './ErrorProperties.js';
import type { ErrorViewResolver } from './ErrorViewResolver.js';

/**
 * A controller that answers the error dispatch. Any controller that maps the error path is one, and replaces
 * `BasicErrorController`. It reads what went wrong from the `RequestDispatcher.ERROR_*` attributes.
 */
export interface ErrorController {
  /** The path to send errors to, if it is not the one in the `error` option. */
  getErrorPath?(): string;
}

/** The default error page: HTML for a client that asks for it, JSON for any other. */
@Controller()
@RequestMapping('${spring.web.error.path:/error}')
export class BasicErrorController {
  readonly #errorAttributes: ErrorAttributes;
  readonly #properties: ErrorProperties;
  #errorViewResolvers: readonly ErrorViewResolver[] = [];

  constructor(errorAttributes: ErrorAttributes, errorProperties: ErrorProperties) {
    this.#errorAttributes = errorAttributes;
    this.#properties = errorProperties;
  }

  /** A `WebApplication` calls this with its own, on a subclass too. */
  setErrorViewResolvers(resolvers: readonly ErrorViewResolver[]): void {
    this.#errorViewResolvers = resolvers;
  }

  @RequestMapping({ produces: MediaType.TEXT_HTML_VALUE })
  async errorHtml(request: HttpServletRequest, response: HttpServletResponse): Promise<ModelAndView> {
    const status = this.getStatus(request);
    const model = new Map(entriesOf(await this.getErrorAttributes(request, response)));
    response.setStatus(status);
    for (const resolver of this.#errorViewResolvers) {
      const mv = await resolver.resolveErrorView(request, status, model);
      if (mv) return mv;
    }
    return new ModelAndView('error', model);
  }

  @RequestMapping()
  error(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<ResponseEntity<Record<string, unknown>>> {
    const status = this.getStatus(request);
    if (status === HttpStatus.NO_CONTENT) return new ResponseEntity(status);
    return andThen(
      this.getErrorAttributes(request, response),
      (attributes) => new ResponseEntity(assignEntries({}, attributes), status),
    );
  }

  /** A client that accepts neither form still gets the status of the original error. */
  @ExceptionHandler(HttpMediaTypeNotAcceptableException)
  mediaTypeNotAcceptable(request: HttpServletRequest): ResponseEntity {
    return new ResponseEntity(this.getStatus(request));
  }

  protected getStatus(request: HttpServletRequest): HttpStatus {
    const code = request.getAttribute<number>(RequestDispatcher.ERROR_STATUS_CODE);
    return HttpStatus.resolve(code ?? 500) ?? HttpStatus.INTERNAL_SERVER_ERROR;
  }

  protected getErrorAttributes(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<MapLike> {
    const webRequest = new ServletWebRequest(request, response);
    return this.#errorAttributes.getErrorAttributes(webRequest, this.getErrorAttributeOptions(request));
  }

  protected getErrorAttributeOptions(request: HttpServletRequest): ErrorAttributeOptions {
    return this.#properties.optionsFor(request);
  }
}
