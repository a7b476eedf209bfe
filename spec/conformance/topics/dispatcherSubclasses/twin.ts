import {
  ApplicationContext,
  Bean,
  Component,
  Configuration,
  ContentCachingRequestWrapper,
  ContentCachingResponseWrapper,
  Controller,
  DispatcherServlet,
  ExceptionHandler,
  type FilterChain,
  GetMapping,
  HandlerExecutionChain,
  type HandlerInterceptor,
  HttpServletRequest,
  HttpServletRequestWrapper,
  HttpServletResponse,
  HttpServletResponseWrapper,
  HttpStatus,
  Locale,
  Model,
  ModelAndView,
  MultipartFile,
  OncePerRequestFilter,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestHeader,
  RequestMapping,
  RequestParam,
  ResponseBody,
  ResponseEntity,
  ResponseStatus,
  RestController,
} from 'dispatcher-servlet';

class Handled extends Error {}

class Shown extends Error {}

class Escaped extends Error {}

@RestController()
class Calls {
  readonly #calls: string[] = [];

  add(request: HttpServletRequest | null, call: string) {
    if (request?.getRequestURI() !== '/calls') this.#calls.push(call);
  }

  @GetMapping('/calls') take() {
    return this.#calls.splice(0);
  }
}

@Controller()
class Shop {
  @RequestMapping('/text') @ResponseBody() text() {
    return 'text';
  }
  @RequestMapping({ path: '/options', method: 'OPTIONS' }) @ResponseBody() options() {}
  @GetMapping('/view') view(model: Model) {
    model.addAttribute('tea', 'Sencha');
    return 'page';
  }
  @GetMapping('/unnamed') unnamed() {}
  @GetMapping('/forward') forward() {
    return 'forward:/text';
  }
  @GetMapping('/redirect') redirect() {
    return 'redirect:/text';
  }
  @GetMapping('/handled') handled() {
    throw new Handled();
  }
  @GetMapping('/shown') shown() {
    throw new Shown();
  }
  @GetMapping('/escaped') escaped() {
    throw new Escaped();
  }
  @GetMapping('/sent') sent(response: HttpServletResponse) {
    response.sendError(409, 'Sold out');
  }
  @GetMapping('/written') written(response: HttpServletResponse) {
    response.setContentType('text/plain;charset=UTF-8');
    response.getWriter().write('thé');
    response.flushBuffer();
    response.setHeader('X-Late', 'yes');
  }
  @GetMapping('/created') created() {
    return ResponseEntity.status(201).header('X-Id', '7').body({ id: 7 });
  }
  @PostMapping('/json') @ResponseBody() json(@RequestBody() body: Record<string, unknown>) {
    return body;
  }
  @PostMapping('/form') @ResponseBody() form(@RequestParam() name: string) {
    return name;
  }
  @PostMapping('/upload') @ResponseBody() upload(@RequestParam() file: MultipartFile) {
    return file.getOriginalFilename();
  }
  @PostMapping('/uploadForward') uploadForward() {
    return 'forward:/upload';
  }
  @GetMapping('/tenant') @ResponseBody() tenant(@RequestHeader('X-Tenant') tenant: string) {
    return tenant;
  }
  @GetMapping({ path: '/gold', headers: 'X-Tenant=gold' }) @ResponseBody() gold() {
    return 'gold';
  }
  @GetMapping('/name') @ResponseBody() name(@RequestParam() name: string) {
    return name;
  }
  @GetMapping('/names') @ResponseBody() names(@RequestParam() all: Map<string, string>) {
    return all;
  }
  @GetMapping('/items/{id}') @ResponseBody() item(@PathVariable() id: string, request: HttpServletRequest) {
    return `${id} at ${request.getRequestURI()}`;
  }

  @ExceptionHandler(Handled) @ResponseBody() @ResponseStatus(HttpStatus.CONFLICT) onHandled() {
    return 'handled';
  }
  @ExceptionHandler(Shown) onShown() {
    return 'sorry';
  }
}

class ReportingServlet extends DispatcherServlet {
  constructor(private readonly calls: Calls) {
    super();
  }

  protected override onRefresh(context: ApplicationContext) {
    this.calls.add(null, 'onRefresh');
    super.onRefresh(context);
  }

  protected override initStrategies(context: ApplicationContext) {
    this.calls.add(null, 'initStrategies');
    super.initStrategies(context);
  }

  protected override initFrameworkServlet() {
    this.calls.add(
      null,
      `initFrameworkServlet ${this.getServletName()} ${this.getHandlerMappings().length > 0}`,
    );
  }

  override async service(request: HttpServletRequest, response: HttpServletResponse) {
    this.calls.add(
      request,
      `service ${request.getDispatcherType()} ${request.getMethod()} ${request.getRequestURI()}`,
    );
    await super.service(request, response);
  }

  protected override async doHead(request: HttpServletRequest, response: HttpServletResponse) {
    this.calls.add(request, 'doHead');
    await super.doHead(request, response);
  }

  protected override async doOptions(request: HttpServletRequest, response: HttpServletResponse) {
    this.calls.add(request, 'doOptions');
    await super.doOptions(request, response);
  }

  override async doService(request: HttpServletRequest, response: HttpServletResponse) {
    this.calls.add(request, 'doService');
    await super.doService(request, response);
  }

  protected override async doDispatch(request: HttpServletRequest, response: HttpServletResponse) {
    this.calls.add(request, 'doDispatch');
    try {
      await super.doDispatch(request, response);
      this.calls.add(request, `dispatched ${response.getStatus()}`);
    } catch (ex) {
      this.calls.add(request, `threw ${ex.constructor.name}`);
      throw ex;
    }
  }

  protected override checkMultipart(request: HttpServletRequest) {
    this.calls.add(request, 'checkMultipart');
    return super.checkMultipart(request);
  }

  protected override cleanupMultipart(request: HttpServletRequest) {
    this.calls.add(request, 'cleanupMultipart');
    return super.cleanupMultipart(request);
  }

  protected override async getHandler(request: HttpServletRequest) {
    this.calls.add(request, 'getHandler');
    if (request.getParameter('hidden') !== null) return null;
    const chain = await super.getHandler(request);
    if (request.getParameter('intercept') === null) return chain;
    const longer = new HandlerExecutionChain(chain, new Reporting('b', this.calls));
    longer.addInterceptors(new Reporting('c', this.calls), new Reporting('d', this.calls));
    longer.addInterceptor(0, new Reporting('a', this.calls));
    return longer;
  }

  protected override noHandlerFound(request: HttpServletRequest, response: HttpServletResponse) {
    this.calls.add(request, 'noHandlerFound');
    if (request.getParameter('hidden') === 'gone') response.setStatus(410);
    else super.noHandlerFound(request, response);
  }

  protected override async getDefaultViewName(request: HttpServletRequest) {
    this.calls.add(request, 'getDefaultViewName');
    return `pages/${await super.getDefaultViewName(request)}`;
  }

  protected override processHandlerException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ) {
    this.calls.add(request, `processHandlerException ${ex.constructor.name} ${handler !== null}`);
    return super.processHandlerException(request, response, handler, ex);
  }

  protected override async render(
    mv: ModelAndView,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ) {
    this.calls.add(request, `render ${mv.getViewName()}`);
    await super.render(mv, request, response);
  }

  protected override resolveViewName(
    viewName: string,
    model: Map<string, unknown>,
    locale: Locale,
    request: HttpServletRequest,
  ) {
    this.calls.add(
      request,
      `resolveViewName ${viewName} ${model.get('tea') ?? null} ${locale.getLanguage()}`,
    );
    return super.resolveViewName(viewName, model, locale, request);
  }
}

class Reporting implements HandlerInterceptor {
  constructor(
    readonly name: string,
    readonly calls: Calls,
  ) {}

  preHandle(request: HttpServletRequest) {
    this.calls.add(request, `preHandle ${this.name}`);
    return this.name !== request.getParameter('intercept');
  }

  postHandle(request: HttpServletRequest) {
    this.calls.add(request, `postHandle ${this.name}`);
  }

  afterCompletion(request: HttpServletRequest) {
    this.calls.add(request, `afterCompletion ${this.name}`);
  }
}

@Configuration()
class ReportingConfiguration {
  @Bean() dispatcherServlet(calls: Calls) {
    return new ReportingServlet(calls);
  }
}

@Component('dispatcherServlet')
class SelectiveServlet extends DispatcherServlet {
  constructor(private readonly calls: Calls) {
    super();
    this.setDetectAllHandlerMappings(false);
    this.setDispatchOptionsRequest(false);
  }

  protected override async getHandler(request: HttpServletRequest) {
    const chain = await super.getHandler(request);
    if (request.getParameter('intercept') !== null) chain.addInterceptor(new Reporting('e', this.calls));
    return chain;
  }

  protected override getHandlerAdapter(handler: object) {
    const adapter = super.getHandlerAdapter(handler);
    if (!String(handler).includes('Calls'))
      this.calls.add(null, `getHandlerAdapter ${adapter.constructor.name}`);
    return adapter;
  }
}

@Component()
class LoggingFilter extends OncePerRequestFilter {
  constructor(private readonly calls: Calls) {
    super();
  }

  protected override async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ) {
    const cachingRequest = new ContentCachingRequestWrapper(request, 32);
    const cachingResponse = new ContentCachingResponseWrapper(response);
    this.calls.add(request, `before <${cachingRequest.getContentAsString()}>`);
    try {
      await chain.doFilter(cachingRequest, cachingResponse);
    } finally {
      const body = cachingResponse.getContentAsByteArray().toString();
      this.calls.add(request, `request <${cachingRequest.getContentAsString()}>`);
      this.calls.add(
        request,
        `response ${cachingResponse.getStatus()} ${cachingResponse.getContentSize()} <${body}>`,
      );
      cachingResponse.setHeader('X-Logged', 'yes');
      if (request.getHeader('X-Copy') !== 'no') cachingResponse.copyBodyToResponse();
    }
  }
}

class TenantRequest extends HttpServletRequestWrapper {
  override getHeader(name: string) {
    return name.toLowerCase() === 'x-tenant' ? 'gold' : super.getHeader(name);
  }

  override getHeaders(name: string) {
    return name.toLowerCase() === 'x-tenant' ? ['gold'] : super.getHeaders(name);
  }
}

class ShoutingRequest extends HttpServletRequestWrapper {
  override getParameterValues(name: string) {
    const values = super.getParameterValues(name);
    return values === null ? null : values.map((value) => value.toUpperCase());
  }
}

class VersionlessRequest extends HttpServletRequestWrapper {
  override getRequestURI() {
    return super.getRequestURI().replace(/^\/v1\//, '/');
  }
}

class MildResponse extends HttpServletResponseWrapper {
  override setStatus(status: number) {
    super.setStatus(status === 201 ? 200 : status);
  }

  override sendError(status: number, message?: string) {
    super.sendError(status === 409 ? 410 : status, message);
  }
}

@Component()
class WrappingFilter extends OncePerRequestFilter {
  protected override doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ) {
    return chain.doFilter(
      new VersionlessRequest(new ShoutingRequest(new TenantRequest(request))),
      new MildResponse(response),
    );
  }
}

export const components = [Calls, Shop];

export const profiles = {
  reporting: [ReportingConfiguration],
  component: [SelectiveServlet],
  logging: [LoggingFilter],
  wrapping: [WrappingFilter],
};
