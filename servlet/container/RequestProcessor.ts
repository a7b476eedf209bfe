import type { IncomingMessage, ServerResponse } from 'node:http';
import { MalformedInputException } from '../../core/http/charsets.js';
import { HttpStatus } from '../../core/http/HttpStatus.js';
import { andThen, type Awaitable } from '../../core/lang/types.js';
import { Connection } from '../../core/web/exchange/Connection.js';
import { RequestBatcher } from '../../core/web/exchange/RequestBatcher.js';
import type { DispatchObserver } from '../../core/web/observe/DispatchObserver.js';
import { ServerBusyException } from '../../core/web/exceptions/pressureExceptions.js';
import { toError } from '../../core/web/exceptions/ServletException.js';
import { createExchangeContext, Exchange, exchangeOf } from '../../core/web/exchange/Exchange.js';
import { HttpServletRequest, type RequestHost } from '../../core/web/HttpServletRequest.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { logFailure } from '../../core/web/exchange/logFailure.js';
import { logMalformedRequest, logRefusal } from '../../core/web/exchange/logRefusal.js';
import { cleanupMultipart } from '../../core/web/exchange/requestParts.js';
import { holdBody } from '../../core/web/request/holdBody.js';
import { hasContent } from '../../core/web/request/RequestContent.js';
import { addObserver, observerOf } from '../../core/web/observe/observers.js';
import { outputOf, ResponseOutput } from '../../core/web/response/ResponseOutput.js';
import { LARGE_ANSWER } from '../../core/web/response/ResponseWriter.js';
import { SessionManager } from '../session/SessionManager.js';
import { ApplicationDispatcher } from './dispatch/ApplicationDispatcher.js';
import { ApplicationFilterChain, type Servlet } from './dispatch/ApplicationFilterChain.js';
import { SlowClients } from './connection/SlowClients.js';
import type { Transfer } from './connection/Transfer.js';
import { type ContainerOptions, resolveContainerOptions } from './ContainerOptions.js';
import { AbandonedRequests } from './connection/AbandonedRequests.js';
import { discardUnreadBody } from './connection/discardUnreadBody.js';
import { checkHostedPath } from './embedding/checkHostedPath.js';
import { Guest } from './embedding/Guest.js';
import { adaptHttp2, isCancelledStream } from './embedding/http2.js';
import type { Mount } from './embedding/Mount.js';
import { ErrorDispatcher } from './dispatch/ErrorDispatcher.js';
import { keepNextTickFast } from './keepNextTickFast.js';
import { type LastResort, startOver, writePlainText, writeProblem } from './dispatch/lastResort.js';
import { reportOutcome } from './dispatch/reportOutcome.js';
import { RequestsInFlight } from './connection/RequestsInFlight.js';
import { checkPrefix, RequestTargetParser } from './dispatch/RequestTargetParser.js';

keepNextTickFast();

const FORM_CONTENT_TYPE = /^application\/x-www-form-urlencoded\s*(;|$)/i;
const CACHE_HEADERS = ['cache-control', 'etag', 'expires', 'last-modified'];
const FORM_METHODS = ['POST', 'PUT', 'PATCH', 'DELETE'];

/** Takes each request of a `ServletContainer` from its arrival to its end. */
export class RequestProcessor {
  readonly host: RequestHost;
  readonly guest: Guest;
  readonly #inFlight: RequestsInFlight;
  readonly #pipelined: RequestsInFlight;
  readonly #slowClients: SlowClients;
  readonly #batcher = new RequestBatcher();
  readonly #contextSegments: readonly string[];
  readonly #relaxedHostPaths: boolean;
  readonly #targetParser: RequestTargetParser;
  readonly #applicationDispatcher: ApplicationDispatcher;
  readonly #lastResort: LastResort;
  readonly #errorDispatcher: ErrorDispatcher;
  readonly #sessions: SessionManager;

  constructor(servlet: Servlet, options: ContainerOptions = {}) {
    const settings = resolveContainerOptions(options);
    this.host = {
      ...createExchangeContext(settings.limits, settings.logger),
      boot3: settings.boot3,
      openSession: (request) =>
        this.#sessions.open(request, new HttpServletResponse(exchangeOf(request).output)),
      forward: (request, response, path) => this.#applicationDispatcher.forward(request, response, path),
    };
    this.#inFlight = new RequestsInFlight(settings.limits.requests);
    this.#pipelined = new RequestsInFlight(settings.limits.requests);
    this.#slowClients = new SlowClients(settings.limits, new AbandonedRequests(this.#inFlight));
    this.#contextSegments = settings.contextSegments;
    this.#sessions = new SessionManager(options.session ?? {}, settings);
    this.#relaxedHostPaths = options.relaxedHostPaths === true;
    this.#targetParser = new RequestTargetParser(options.relaxedQueryChars ?? '');
    this.#applicationDispatcher = new ApplicationDispatcher(
      new ApplicationFilterChain(settings.filters, servlet),
      settings.limits.forwards,
    );
    this.guest = new Guest(this, servlet, settings.contextSegments);
    this.#lastResort = options.problemDetails === 'everywhere' ? writeProblem : writePlainText;
    this.#errorDispatcher = new ErrorDispatcher(
      settings.errorPages,
      this.#applicationDispatcher,
      this.#lastResort,
    );
  }

  /** Answers one request, in its turn. It never rejects. */
  serve(
    raw: IncomingMessage,
    rawResponse: ServerResponse,
    mount?: Mount,
    observer?: DispatchObserver,
  ): Promise<void> {
    if (raw.httpVersionMajor === 2) adaptHttp2(raw, rawResponse);
    holdBody(raw);
    const connection = Connection.of(raw);
    const process = (): Promise<void> => this.#process(raw, rawResponse, connection, mount, observer);
    return connection?.isBusy(rawResponse) ? this.#inTurn(raw, rawResponse, connection, process) : process();
  }

  async #inTurn(
    raw: IncomingMessage,
    rawResponse: ServerResponse,
    connection: Connection,
    process: () => Promise<void>,
  ): Promise<void> {
    const weight = this.#pipelined.enter(raw);
    // It cannot be refused ahead of its turn. A client that pipelines has to be ready to send again.
    if (weight === 0) return connection.drop();
    const isOpen = await connection.whenFree(rawResponse);
    this.#pipelined.leave(weight);
    if (isOpen) await process();
  }

  async #process(
    raw: IncomingMessage,
    rawResponse: ServerResponse,
    connection: Connection | undefined,
    mount: Mount | undefined,
    observer: DispatchObserver | undefined,
  ): Promise<void> {
    const output = new ResponseOutput(rawResponse, this.host.logger);
    const weight = this.#inFlight.enter(raw);
    connection?.owe(rawResponse);
    let request: HttpServletRequest | null = null;
    let transfer: Transfer | undefined;
    try {
      // Even without a batch this leaves Node's callback for a microtask, where V8 throws far more cheaply.
      await this.#batcher.beforeDispatch(connection !== undefined);
      request = weight > 0 ? this.#admit(raw, output, mount) : this.#turnAway(raw, output);
      if (request) {
        const exchange = exchangeOf(request);
        exchange.connection = connection;
        transfer = this.#slowClients.watch(exchange, weight);
        if (observer) addObserver(request, observer);
        const response = new HttpServletResponse(output);
        let error: Error | null = null;
        try {
          await this.#dispatch(request, response);
        } catch (thrown) {
          error = toError(thrown);
        }
        const concluding = this.#conclude(request, response, transfer, error);
        if (concluding) await concluding;
        const mayWait = this.#inFlight.count > weight && output.heldSize < LARGE_ANSWER;
        const batch = mayWait && this.#batcher.beforeAnswer();
        if (batch) await batch;
      }
      output.finish();
    } catch (thrown) {
      this.host.logger.error({ err: toError(thrown) }, 'The response could not be sent');
      startOver(rawResponse, this.#lastResort, this.host.logger);
    }
    discardUnreadBody(raw);

    if (transfer) {
      // A request counts as in flight until its upload is deleted, so that closing waits for that too.
      if (transfer.exchange.multipartResolution) await cleanupMultipart(request!);
      this.#slowClients.release(transfer);
    }
    this.#inFlight.leave(weight);
  }

  /** An error page would be one more request to hold. */
  #turnAway(raw: IncomingMessage, output: ResponseOutput): null {
    const busy = new ServerBusyException('requests');
    logMalformedRequest(this.host.logger, raw, busy);
    this.#lastResort(output, 503);
    output.headers.putAll(busy.getHeaders());
    output.raw.shouldKeepAlive = false;
    return null;
  }

  /** The request, if it is well-formed and within the context path. Otherwise the response is written here. */
  #admit(raw: IncomingMessage, output: ResponseOutput, mount?: Mount): HttpServletRequest | null {
    if (isCancelledStream(raw)) return null;
    try {
      const target = this.#targetParser.parse(mount?.target ?? raw.url ?? '/');
      let path = target.path.within(this.#contextSegments);
      if (path && mount?.prefix) {
        checkPrefix(mount.prefix);
        path = path.withContextPath(mount.prefix + path.contextPath);
      }
      if (!path) this.#lastResort(output, 404);
      else {
        const dispatch = {
          type: 'REQUEST',
          method: raw.method ?? 'GET',
          path,
          queries: target.queries,
        } as const;
        const exchange = new Exchange(raw, output, this.host, dispatch);
        if (mount) exchange.mountPath = mount.prefix;
        const request = new HttpServletRequest(exchange);
        if (this.host.boot3) {
          output.locate = this.host.boot3.absoluteLocations(request);
          output.restate = this.host.boot3.restateHeader;
        }
        if (path.segments.length > 0) {
          if (mount && !this.#relaxedHostPaths) checkHostedPath(request, mount);
          return request;
        }
        new HttpServletResponse(output).sendRedirect([`${path.uri}/`, ...target.queries].join('?'));
      }
    } catch (error) {
      if (!(error instanceof MalformedInputException)) throw error;
      logMalformedRequest(this.host.logger, raw, error);
      this.#lastResort(output, 400, error.message);
    }
    return null;
  }

  /** A form and a stored session are read ahead, so that `getParameter` and `getSession` need not wait. */
  #dispatch(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const loading = hasFormBody(request.raw)
      ? exchangeOf(request)
          .loadForm()
          .then(() => this.#sessions.load(request, response))
      : this.#sessions.load(request, response);
    return loading ? loading.then(() => this.#invoke(request, response)) : this.#invoke(request, response);
  }

  #invoke(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    observerOf(request).started?.(request);
    if (request.getMethod() === 'TRACE') return refuseTrace(response);
    if (this.host.boot3?.isPrivatePath(exchangeOf(request).dispatch.path.normalized))
      return response.sendError(404);
    return this.#applicationDispatcher.invoke(request, response);
  }

  /** Makes the response ready to be sent. Most are ready already, and get no promise. */
  #conclude(
    request: HttpServletRequest,
    response: HttpServletResponse,
    transfer: Transfer,
    error: Error | null,
  ): Awaitable<void> {
    const { exchange } = transfer;
    observerOf(request).ended?.(request, error);
    reportOutcome(request, response, error);
    const owesPage = error !== null || exchange.output.sentError !== null;
    return andThen(owesPage ? this.#errorDispatcher.handle(request, response, error) : undefined, () => {
      const lacksRoom = exchange.output.heldSize > LARGE_ANSWER && !this.#hasRoomFor(transfer);
      return andThen(lacksRoom ? this.#refuseAnswer(request, response) : undefined, () =>
        exchange.sessionAccess?.isStored ? this.#saveSession(request, response) : undefined,
      );
    });
  }

  #hasRoomFor(transfer: Transfer): boolean {
    const { raw, output } = transfer.exchange;
    const isRefusable = raw.method === 'GET' && !output.isHeadSent;
    return !output.mayHaveBody || this.#slowClients.admitAnswer(transfer, output.heldSize, isRefusable);
  }

  #refuseAnswer(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const busy = new ServerBusyException('answerMemory');
    logRefusal(request, busy);
    for (const name of CACHE_HEADERS) outputOf(response).removeHeader(name);
    return this.#errorDispatcher.handle(request, response, busy);
  }

  /** Last of all, since filters and error pages may change the session too. A failure replaces the answer. */
  async #saveSession(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    try {
      await exchangeOf(request).sessionAccess!.commit();
    } catch (thrown) {
      const error = toError(thrown);
      logFailure(request, 'The session could not be saved', error);
      await this.#errorDispatcher.handle(request, response, error);
    }
  }

  /** Resolves when no request is left, or the time is up. Streams that are still open are then broken off. */
  async drain(timeout: number): Promise<void> {
    await this.#inFlight.drain(timeout);
    await this.host.openStreams.abort();
  }
}

function hasFormBody(raw: IncomingMessage): boolean {
  const type = raw.headers['content-type'];
  return (
    type !== undefined &&
    FORM_CONTENT_TYPE.test(type) &&
    FORM_METHODS.includes(raw.method!) &&
    hasContent(raw)
  );
}

/** TRACE would echo a request's credentials back to a script. */
function refuseTrace(response: HttpServletResponse): void {
  response.setHeader('Allow', 'HEAD, DELETE, POST, GET, OPTIONS, PUT');
  response.sendError(HttpStatus.METHOD_NOT_ALLOWED, 'TRACE method is not allowed');
}
