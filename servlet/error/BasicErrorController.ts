import { HttpStatus } from '../../core/http/HttpStatus.js';
import { MediaType } from '../../core/http/MediaType.js';
import { ResponseEntity } from '../../core/http/ResponseEntity.js';
import { andThen, assignEntries, type Awaitable, entriesOf, type MapLike } from '../../core/lang/types.js';
import { Controller } from '../../core/method/Controller.js';
import { HttpMediaTypeNotAcceptableException } from '../../core/web/exceptions/HttpMediaTypeException.js';
import { exchangeOf } from '../../core/web/exchange/Exchange.js';
import { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { ModelMap } from '../../core/web/model/Model.js';
import { ModelAndView } from '../../core/web/model/ModelAndView.js';
import { ExceptionHandler } from '../../resolvers/annotation/ExceptionHandler.js';
import { RequestMapping } from '../mapping/RequestMapping.js';
import { AbstractErrorController, askErrorAttributes } from './AbstractErrorController.js';
import { ErrorAttributeOptions, ErrorAttributes, type Include } from './ErrorAttributes.js';
import { ErrorProperties, type IncludeAttribute } from './ErrorProperties.js';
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
export class BasicErrorController extends AbstractErrorController {
  readonly #errorAttributes: ErrorAttributes;
  readonly #properties: ErrorProperties;

  constructor(errorAttributes: ErrorAttributes, errorProperties: ErrorProperties);
  constructor(
    errorAttributes: ErrorAttributes,
    errorProperties: ErrorProperties,
    errorViewResolvers: readonly ErrorViewResolver[],
  );
  constructor(errorAttributes: ErrorAttributes, errorProperties: ErrorProperties) {
    // eslint-disable-next-line prefer-rest-params -- Declared, the list would be a dependency of every subclass.
    super(errorAttributes, arguments[2]);
    this.#errorAttributes = errorAttributes;
    this.#properties = errorProperties;
  }

  @RequestMapping({ produces: MediaType.TEXT_HTML_VALUE })
  async errorHtml(request: HttpServletRequest, response: HttpServletResponse): Promise<ModelAndView> {
    const status = this.getStatus(request);
    const model = new Map(entriesOf(await this.#attributesFor(request, response, MediaType.TEXT_HTML)));
    response.setStatus(status);
    return (
      (await this.resolveErrorView(request, response, status, model)) ?? new ModelAndView('error', model)
    );
  }

  error(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<ResponseEntity<Record<string, unknown>>>;
  error(
    request: HttpServletRequest,
    response?: HttpServletResponse,
  ): Awaitable<ResponseEntity<Record<string, unknown>>>;
  @RequestMapping()
  error(
    request: HttpServletRequest,
    response?: HttpServletResponse,
  ): Awaitable<ResponseEntity<Record<string, unknown>>> {
    const status = this.getStatus(request);
    if (status === HttpStatus.NO_CONTENT) return new ResponseEntity(status);
    return andThen(
      this.#attributesFor(
        request,
        response ?? new HttpServletResponse(exchangeOf(request).output),
        MediaType.ALL,
      ),
      (attributes) => new ResponseEntity(assignEntries({}, attributes), status),
    );
  }

  /** A client that accepts neither form still gets the status of the original error. */
  @ExceptionHandler(HttpMediaTypeNotAcceptableException)
  mediaTypeNotAcceptable(request: HttpServletRequest): ResponseEntity {
    return new ResponseEntity(this.getStatus(request));
  }

  #attributesFor(
    request: HttpServletRequest,
    response: HttpServletResponse,
    mediaType: MediaType,
  ): Awaitable<MapLike> {
    const options = this.getErrorAttributeOptions(request, mediaType);
    const isOverridden = this.getErrorAttributes !== BasicErrorController.prototype.getErrorAttributes;
    return isOverridden
      ? this.getErrorAttributes(request, bothInOne(response, options))
      : askErrorAttributes(this.#errorAttributes, request, options, response);
  }

  /** Given the response in place of options, it uses those of `getErrorAttributeOptions`. */
  protected override getErrorAttributes<R extends HttpServletResponse>(
    request: HttpServletRequest,
    response: R,
  ): Awaitable<MapLike>;
  /** Spring's signature. Each is generic only so that an override of the other compiles. */
  protected override getErrorAttributes<O extends ErrorAttributeOptions, M extends ModelMap = ModelMap>(
    request: HttpServletRequest,
    options: O,
  ): Awaitable<M>;
  protected override getErrorAttributes(
    request: HttpServletRequest,
    given: HttpServletResponse | ErrorAttributeOptions,
  ): Awaitable<MapLike> {
    if (given instanceof ErrorAttributeOptions) return super.getErrorAttributes(request, given);
    const options = OPTIONS_WITHIN.get(given) ?? this.getErrorAttributeOptions(request, MediaType.ALL);
    return askErrorAttributes(this.#errorAttributes, request, options, given);
  }

  /** The details that this request may see. `mediaType` is `text/html` for the page, and any type for the body. */
  protected getErrorAttributeOptions(
    request: HttpServletRequest,
    mediaType = MediaType.ALL,
  ): ErrorAttributeOptions {
    const includes: Include[] = ['STATUS', 'ERROR'];
    if (this.#properties.includeException) includes.push('EXCEPTION');
    if (this.isIncludeStackTrace(request, mediaType)) includes.push('STACK_TRACE');
    if (this.isIncludeMessage(request, mediaType)) includes.push('MESSAGE');
    if (this.isIncludeBindingErrors(request, mediaType)) includes.push('BINDING_ERRORS');
    if (this.isIncludePath(request, mediaType)) includes.push('PATH');
    return ErrorAttributeOptions.of(...includes);
  }

  protected isIncludeStackTrace(request: HttpServletRequest, _produces: MediaType): boolean {
    return decides(this.getErrorProperties().includeStacktrace) ?? this.getTraceParameter(request);
  }

  protected isIncludeMessage(request: HttpServletRequest, _produces: MediaType): boolean {
    return decides(this.getErrorProperties().includeMessage) ?? this.getMessageParameter(request);
  }

  protected isIncludeBindingErrors(request: HttpServletRequest, _produces: MediaType): boolean {
    return decides(this.getErrorProperties().includeBindingErrors) ?? this.getErrorsParameter(request);
  }

  protected isIncludePath(request: HttpServletRequest, _produces: MediaType): boolean {
    return decides(this.getErrorProperties().includePath) ?? this.getPathParameter(request);
  }

  protected getErrorProperties(): ErrorProperties {
    return this.#properties;
  }
}

/** Null leaves it to the request. */
function decides(setting: IncludeAttribute): boolean | null {
  return setting === 'on_param' ? null : setting === 'always';
}

const OPTIONS_WITHIN = new WeakMap<HttpServletResponse, ErrorAttributeOptions>();

/** An override of `getErrorAttributes` expects the response or the options, and nothing tells which. This is both. */
function bothInOne(response: HttpServletResponse, options: ErrorAttributeOptions): HttpServletResponse {
  const both = new Proxy(response, {
    get(_, key) {
      const owner = key in response ? response : options;
      const member: unknown = Reflect.get(owner, key);
      return typeof member === 'function' && key !== 'constructor' ? member.bind(owner) : member;
    },
  });
  OPTIONS_WITHIN.set(both, options);
  return both;
}
