import {
  AbstractErrorController,
  BasicErrorController,
  Component,
  Controller,
  DefaultErrorAttributes,
  DefaultHandlerExceptionResolver,
  ErrorAttributeOptions,
  ErrorAttributes,
  ErrorProperties,
  type ErrorResponse,
  ExceptionHandler,
  ExceptionHandlerExceptionResolver,
  ExceptionHandlerMethodResolver,
  GetMapping,
  HandlerMethod,
  JsonHttpMessageConverter,
  type HandlerMethodArgumentResolver,
  type HttpMessageNotReadableException,
  HttpMessageNotWritableException,
  HttpServletRequest,
  type HttpServletResponse,
  HttpStatus,
  Integer,
  MediaType,
  type MethodParameter,
  type MissingServletRequestParameterException,
  ModelAndView,
  PostMapping,
  RequestBody,
  RequestHeader,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusException,
  ResponseStatusExceptionResolver,
  RestController,
  RestControllerAdvice,
  ServletInvocableHandlerMethod,
  type ServletRequestBindingException,
  type ServletWebRequest,
  SimpleMappingExceptionResolver,
  type TypeMismatchException,
  type WebRequest,
} from 'dispatcher-servlet';

const { Include } = ErrorAttributeOptions;

class StockFault extends Error {}

class ShelfEmpty extends StockFault {}

class Stray extends Error {
  constructor(cause: Error | null) {
    super('Nobody knows', { cause });
  }
}

@ResponseStatus({ code: HttpStatus.GONE, reason: 'tea.gone' })
class Gone extends Error {}

@RestController()
class Thrower {
  @GetMapping('/stock') stock() {
    throw new StockFault();
  }
  @GetMapping('/shelf') shelf() {
    throw new ShelfEmpty();
  }
  @GetMapping('/stray') stray() {
    throw new Stray(null);
  }
  @GetMapping('/gone') gone() {
    throw new Gone();
  }
  @GetMapping('/wrapped') wrapped() {
    throw new Stray(new Gone());
  }
  @GetMapping('/taken') taken() {
    throw new ResponseStatusException(HttpStatus.CONFLICT, 'tea.taken');
  }
  @GetMapping('/locked') locked() {
    throw new ResponseStatusException(HttpStatus.LOCKED);
  }
  @GetMapping('/unwritable') unwritable() {
    throw new HttpMessageNotWritableException('Out of ink');
  }
  @GetMapping('/number') number(@RequestParam('n', { type: Integer }) _n: number) {}
  @GetMapping('/header') header(@RequestHeader('X-Key') _key: string) {}
  @PostMapping({ path: '/body', consumes: 'application/json' }) body(
    @RequestBody({ type: Object }) _body: unknown,
  ) {}
}

@Component()
class Statuses extends DefaultHandlerExceptionResolver {
  constructor() {
    super();
    this.setOrder(-1);
    this.setPreventResponseCaching(true);
  }

  protected override preventCaching(response: HttpServletResponse) {
    response.setHeader('Cache-Control', 'no-cache');
  }

  protected override handleTypeMismatch(
    ex: TypeMismatchException,
    _request: HttpServletRequest,
    response: HttpServletResponse,
  ) {
    response.sendError(409, `No ${ex.getPropertyName()} like ${ex.getValue()}`);
    return new ModelAndView();
  }

  protected override handleHttpMessageNotReadable(
    ex: HttpMessageNotReadableException,
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
  ) {
    response.addHeader('X-Called', 'handleHttpMessageNotReadable');
    return super.handleHttpMessageNotReadable(ex, request, response, handler);
  }

  protected override handleMissingServletRequestParameter(ex: MissingServletRequestParameterException) {
    return new ModelAndView('missing', { name: ex.getParameterName() }, HttpStatus.BAD_REQUEST);
  }

  protected override handleServletRequestBindingException(
    ex: ServletRequestBindingException,
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
  ) {
    response.addHeader('X-Called', 'handleServletRequestBindingException');
    return super.handleServletRequestBindingException(ex, request, response, handler);
  }

  protected override handleNoResourceFoundException() {
    return new ModelAndView('redirect:/stock');
  }

  protected override handleHttpMediaTypeNotSupported(): ModelAndView {
    throw new Stray(null);
  }

  protected override handleErrorResponse(
    errorResponse: ErrorResponse,
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
  ) {
    response.addHeader('X-Called', `handleErrorResponse ${errorResponse.getBody().getStatus()}`);
    return super.handleErrorResponse(errorResponse, request, response, handler);
  }

  protected override sendServerError(
    _ex: Error,
    _request: HttpServletRequest,
    response: HttpServletResponse,
  ) {
    response.sendError(503);
  }
}

@Component()
class Reasons extends ResponseStatusExceptionResolver {
  constructor() {
    super();
    this.setOrder(-1);
  }

  protected override resolveResponseStatus(
    responseStatus: ResponseStatus,
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ) {
    response.addHeader('X-Called', `resolveResponseStatus ${responseStatus.reason} ${ex.constructor.name}`);
    return super.resolveResponseStatus(responseStatus, request, response, handler, ex);
  }

  protected override resolveResponseStatusException(
    ex: ResponseStatusException,
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
  ) {
    if (request.getParameter('fail') !== null) throw new Stray(null);
    response.addHeader('X-Called', 'resolveResponseStatusException');
    return super.resolveResponseStatusException(ex, request, response, handler);
  }

  protected override applyStatusAndReason(
    statusCode: number,
    reason: string | null,
    response: HttpServletResponse,
  ) {
    response.addHeader('X-Called', `applyStatusAndReason ${statusCode} ${reason}`);
    return super.applyStatusAndReason(statusCode === 410 ? 404 : statusCode, reason, response);
  }
}

@Component()
class Pages extends SimpleMappingExceptionResolver {
  constructor() {
    super();
    this.setExceptionMappings({ StockFault: 'stock', ShelfEmpty: 'shelf', caused: 'cause' });
    this.addStatusCode('stock', 409);
    this.setDefaultStatusCode(500);
    this.addMappedHandlerClass(HandlerMethod);
  }

  protected override getDepth(exceptionMapping: string, ex: Error) {
    if (exceptionMapping === 'caused') return ex.cause == null ? -1 : 0;
    return exceptionMapping === 'ShelfEmpty' ? -1 : super.getDepth(exceptionMapping, ex);
  }

  protected override findMatchingViewName(exceptionMappings: ReadonlyMap<string, string>, ex: Error) {
    return super.findMatchingViewName(exceptionMappings, ex) ?? `one-of-${exceptionMappings.size}`;
  }

  protected override applyStatusCodeIfPossible(
    request: HttpServletRequest,
    response: HttpServletResponse,
    statusCode: number,
  ) {
    response.addHeader('X-Called', `applyStatusCodeIfPossible ${statusCode}`);
    if (request.getParameter('ok') === null) super.applyStatusCodeIfPossible(request, response, statusCode);
  }

  protected override getModelAndView(viewName: string, ex: Error) {
    return super.getModelAndView(viewName, ex).addObject('statuses', this.getStatusCodesAsMap().get('stock'));
  }
}

class Ticket {
  constructor(readonly number: string) {}
}

class TicketResolver implements HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter) {
    return parameter.getParameterType() === Ticket;
  }
  resolveArgument() {
    return new Ticket('T-1');
  }
}

@RestControllerAdvice()
class StockAdvice {
  @ExceptionHandler() @ResponseStatus(HttpStatus.CONFLICT) stock(_ex: StockFault) {
    return { by: 'advice' };
  }
}

class LastResort {
  @ExceptionHandler() stray(_ex: Stray, ticket: Ticket) {
    return ResponseEntity.status(502).body({ ticket: ticket.number });
  }
}

@Component()
class Methods extends ExceptionHandlerExceptionResolver {
  private readonly handlers = new LastResort();
  private readonly methods = new ExceptionHandlerMethodResolver(LastResort);

  constructor() {
    super();
    this.setOrder(-1);
    this.setMessageConverters([new JsonHttpMessageConverter()]);
  }

  protected override getDefaultArgumentResolvers() {
    const resolvers = super.getDefaultArgumentResolvers();
    resolvers.push(new TicketResolver());
    return resolvers;
  }

  protected override getExceptionHandlerMethod(
    handlerMethod: HandlerMethod | null,
    exception: Error,
    webRequest: ServletWebRequest,
  ) {
    const found = super.getExceptionHandlerMethod(handlerMethod, exception, webRequest);
    webRequest
      .getResponse()
      .addHeader(
        'X-Found',
        `${found?.getMethod().getName() ?? 'nothing'} in ${this.getExceptionHandlerAdviceCache().size}`,
      );
    if (found) return found;
    const method = this.methods.resolveMethod(exception);
    return method && new ServletInvocableHandlerMethod(this.handlers, method);
  }
}

@Component()
class Problems extends ExceptionHandlerExceptionResolver {
  constructor() {
    super();
    this.setOrder(-1);
    this.setMessageConverters([new JsonHttpMessageConverter()]);
    this.setRenderUnhandledExceptionsAsProblemDetails(true);
    this.setErrorResponseViewResolver({
      resolveErrorView: (_request, problem) =>
        problem.getStatus() === 409 ? null : new ModelAndView('problem', { title: problem.getTitle() }),
    });
  }
}

@RestControllerAdvice()
class FailingAdvice {
  @ExceptionHandler() shelf(_ex: ShelfEmpty) {
    throw new Gone();
  }
}

@Component()
class Limited extends SimpleMappingExceptionResolver {
  constructor() {
    super();
    this.setDefaultErrorView('sorry');
    this.addMappedHandlerClass(Thrower);
  }
}

@Controller()
class Errors extends BasicErrorController {
  constructor(errorAttributes: ErrorAttributes) {
    super(errorAttributes, new ErrorProperties(), [
      {
        resolveErrorView: (_request, status, model) =>
          status.is4xxClientError() ? new ModelAndView('your-fault', { path: model.get('path') }) : null,
      },
    ]);
  }

  override async error(request: HttpServletRequest) {
    const entity = await super.error(request);
    return ResponseEntity.status(entity.getStatusCode()).header('X-Called', 'error').body(entity.getBody()!);
  }

  @RequestMapping({ produces: 'text/plain' })
  async errorText(request: HttpServletRequest) {
    const attributes = await this.getErrorAttributes(request, ErrorAttributeOptions.of(Include.MESSAGE));
    return ResponseEntity.status(this.getStatus(request)).body(
      `${attributes.get('message')} (${attributes.get('by')})`,
    );
  }

  protected override async getErrorAttributes(request: HttpServletRequest, options: ErrorAttributeOptions) {
    const attributes = await super.getErrorAttributes(request, options);
    attributes.delete('timestamp');
    attributes.set('by', options.isIncluded(Include.PATH) ? 'path' : 'no path');
    return attributes;
  }

  protected override getErrorAttributeOptions(request: HttpServletRequest, mediaType: MediaType) {
    const options = super.getErrorAttributeOptions(request, mediaType);
    return mediaType.equals(MediaType.TEXT_HTML) ? options.excluding(Include.ERROR) : options;
  }

  protected override isIncludeMessage(request: HttpServletRequest) {
    return this.getMessageParameter(request);
  }
  protected override getBooleanParameter(request: HttpServletRequest, parameterName: string) {
    return super.getBooleanParameter(request, `show-${parameterName}`);
  }
}

@RestController()
class BriefErrors extends AbstractErrorController {
  constructor(errorAttributes: ErrorAttributes) {
    super(errorAttributes);
  }

  @RequestMapping('/error')
  async error(request: HttpServletRequest) {
    const options = ErrorAttributeOptions.of(this.getPathParameter(request) ? Include.PATH : Include.STATUS);
    return ResponseEntity.status(this.getStatus(request)).body(
      await this.getErrorAttributes(request, options),
    );
  }
}

@Component()
class Attributes extends DefaultErrorAttributes {
  override resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ) {
    response.addHeader('X-Called', `resolveException ${ex.constructor.name}`);
    return super.resolveException(request, response, handler, ex.cause instanceof Gone ? ex.cause : ex);
  }

  override getErrorAttributes(webRequest: WebRequest, options: ErrorAttributeOptions) {
    const attributes = super.getErrorAttributes(webRequest, options.including(Include.MESSAGE));
    attributes.set('kind', this.getError(webRequest)!.constructor.name);
    return attributes;
  }

  protected override getMessage(webRequest: WebRequest, error: Error | null) {
    return super.getMessage(webRequest, error).toUpperCase();
  }
}

export const components = [Thrower];
export const profiles = {
  defaultResolver: [Statuses],
  statusResolver: [Reasons],
  mappingResolver: [Pages],
  methodResolver: [StockAdvice, Methods],
  problemResolver: [Problems, FailingAdvice],
  limitedResolver: [Limited],
  basicController: [Errors],
  abstractController: [BriefErrors],
  attributes: [Attributes],
};
