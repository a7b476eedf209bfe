import type { ApplicationContext } from '../core/context/ApplicationContext.js';
import type { Awaitable } from '../core/lang/types.js';
import { type Dispatch, exchangeOf } from '../core/web/exchange/Exchange.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { outputOf } from '../core/web/response/ResponseOutput.js';
import { CorsUtils } from './cors/CorsUtils.js';

const routed = new WeakSet<Dispatch>();
const initialised = new WeakSet<FrameworkServlet>();

/** Whether the `init` of this class has been called, and not only a subclass's. */
export function isInitialised(servlet: FrameworkServlet): boolean {
  return initialised.has(servlet);
}

/** Whether this is an OPTIONS request whose caller has gone straight to `doService`, and so owes it `doOptions`. */
export function hasSkippedDoOptions(request: HttpServletRequest): boolean {
  return request.getMethod() === 'OPTIONS' && !routed.has(exchangeOf(request).dispatch);
}

/**
 * The servlet in the dispatcher: its life from `init` to `destroy`, and the way from `service` to `doService`. Here
 * it stands for `HttpServlet` and `HttpServletBean` too. Nothing on that way awaits, so that no frame of it is
 * left waiting for the handler.
 */
export abstract class FrameworkServlet {
  #context: ApplicationContext | null = null;
  #dispatchesOptions = true;

  /** The container's way in: once for the request, and again for each forward and for an error page. */
  service(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    switch (request.getMethod()) {
      case 'GET':
        return this.doGet(request, response);
      case 'POST':
        return this.doPost(request, response);
      case 'PUT':
        return this.doPut(request, response);
      case 'PATCH':
        return this.doPatch(request, response);
      case 'DELETE':
        return this.doDelete(request, response);
      case 'HEAD':
        return this.doHead(request, response);
      case 'OPTIONS':
        routed.add(exchangeOf(request).dispatch);
        return this.doOptions(request, response);
      case 'TRACE':
        return this.doTrace(request, response);
      default:
        return this.processRequest(request, response);
    }
  }

  protected doGet(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return this.processRequest(request, response);
  }

  protected doPost(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return this.processRequest(request, response);
  }

  protected doPut(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return this.processRequest(request, response);
  }

  protected doPatch(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return this.processRequest(request, response);
  }

  protected doDelete(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return this.processRequest(request, response);
  }

  /** The container leaves the body out. */
  protected doHead(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return this.doGet(request, response);
  }

  /** An OPTIONS request that got neither a body nor an `Allow` header is told what the servlet allows. */
  protected async doOptions(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    if (this.#dispatchesOptions || CorsUtils.isPreFlightRequest(request))
      await this.processRequest(request, response);
    if (outputOf(response).hasWholeBody || response.containsHeader('Allow')) return;
    response.setHeader('Allow', 'GET, HEAD, POST, PUT, DELETE, OPTIONS, PATCH');
  }

  /** The container refuses a client's TRACE, so only a request that a filter or a test has made comes here. */
  protected doTrace(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    // Or Boot 3's error page for that refusal, which has nothing to say.
    if (request.getDispatcherType() === 'ERROR') return Promise.resolve();
    return this.processRequest(request, response);
  }

  /** Where the methods meet again. */
  protected processRequest(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    if (request.getMethod() === 'OPTIONS') routed.add(exchangeOf(request).dispatch);
    return this.doService(request, response);
  }

  abstract doService(request: HttpServletRequest, response: HttpServletResponse): Promise<void>;

  /** False keeps OPTIONS requests from the handlers, CORS preflights aside. */
  setDispatchOptionsRequest(dispatchOptionsRequest: boolean): void {
    this.#dispatchesOptions = dispatchOptionsRequest;
  }

  getServletName(): string {
    return 'dispatcherServlet';
  }

  setApplicationContext(applicationContext: ApplicationContext): void {
    this.#context = applicationContext;
  }

  /** Null for a servlet that was put together by hand. */
  getWebApplicationContext(): ApplicationContext | null {
    return this.#context;
  }

  /** An application calls this once, before its first request. Whoever builds a servlet by hand may. */
  async init(): Promise<void> {
    initialised.add(this);
    await this.initServletBean();
  }

  protected async initServletBean(): Promise<void> {
    this.#context = await this.initWebApplicationContext();
    await this.initFrameworkServlet();
  }

  /** The context is always the application's, and complete, so all that is left is to announce it. */
  protected async initWebApplicationContext(): Promise<ApplicationContext | null> {
    if (this.#context) await this.onRefresh(this.#context);
    return this.#context;
  }

  /** Every bean of the context is there. */
  protected onRefresh(_context: ApplicationContext): Awaitable<void> {}

  /** The last step of `init`, for a subclass's own use. */
  protected initFrameworkServlet(): Awaitable<void> {}

  /** An application calls this when it closes: after the last request, and before its components are destroyed. */
  destroy(): Awaitable<void> {}
}
