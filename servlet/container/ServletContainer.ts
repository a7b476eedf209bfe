import type { IncomingMessage, ServerResponse } from 'node:http';
import { MalformedInputException } from '../../core/http/charsets.js';
import { HttpStatus } from '../../core/http/HttpStatus.js';
import type { Limits } from '../../core/lang/Limits.js';
import type { Logger } from '../../core/lang/Logger.js';
import { OpenStreams } from '../../core/web/async/OpenStreams.js';
import type { DispatchObserver } from '../../core/web/DispatchObserver.js';
import { ServletException, toError } from '../../core/web/exceptions/ServletException.js';
import { type Dispatch, HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { logFailure } from '../../core/web/logFailure.js';
import { cleanupMultipart } from '../../core/web/multipart/requestParts.js';
import { hasContent } from '../../core/web/request/RequestContent.js';
import { RequestDispatcher } from '../../core/web/RequestDispatcher.js';
import type { ServletContext } from '../../core/web/ServletContext.js';
import type { SessionAccess } from '../../core/web/session/SessionAccess.js';
import { SessionManager } from '../session/SessionManager.js';
import { ApplicationFilterChain, type Servlet } from './ApplicationFilterChain.js';
import { type ContainerOptions, resolveContainerOptions } from './ContainerOptions.js';
import { discardUnreadBody } from './discardUnreadBody.js';
import { Guest } from './embedding/Guest.js';
import { adaptHttp2 } from './embedding/http2.js';
import { connectMount, type Mount } from './embedding/Mount.js';
import type { RequestListener } from './embedding/RequestListener.js';
import { ErrorDispatcher } from './ErrorDispatcher.js';
import { type LastResort, startOver, writePlainText, writeProblem } from './lastResort.js';
import { reportOutcome } from './reportOutcome.js';
import { RequestsInFlight } from './RequestsInFlight.js';
import { checkPrefix, RequestTargetParser, splitTarget } from './RequestTargetParser.js';
import { WatchedPromise } from './WatchedPromise.js';

const FORM_CONTENT_TYPE = /^application\/x-www-form-urlencoded\s*(;|$)/i;
const FORM_METHODS = ['POST', 'PUT', 'PATCH', 'DELETE'];
const FORWARD_COUNT_ATTRIBUTE = 'ServletContainer.forwards';
/** A loop of relative forwards can double the client's path each time, so a count alone does not bound it. */
const MAX_FORWARD_PATH_LENGTH = 65_536;

/**
 * Tomcat's part: it turns Node's request and response into a servlet's, runs the filters and the dispatcher,
 * sees that an error gets an error page, and sends the response. Whatever happens, every request is ended.
 */
export class ServletContainer implements ServletContext {
  readonly limits: Limits;
  readonly logger: Logger;
  /** @internal */
  readonly openStreams = new OpenStreams();
  /** @internal */
  readonly inFlight = new RequestsInFlight();
  /** @internal */
  readonly guest: Guest;
  readonly #contextSegments: readonly string[];
  readonly #targetParser: RequestTargetParser;
  readonly #chain: ApplicationFilterChain;
  readonly #lastResort: LastResort;
  readonly #errorDispatcher: ErrorDispatcher;
  readonly #sessions: SessionManager;
  /** The forward that each dispatch has begun, in case its caller does not wait for it. */
  readonly #forwards = new WeakMap<Dispatch, WatchedPromise>();

  constructor(servlet: Servlet, options: ContainerOptions = {}) {
    const settings = resolveContainerOptions(options);
    this.limits = settings.limits;
    this.logger = settings.logger;
    this.#contextSegments = settings.contextSegments;
    this.#sessions = new SessionManager(options.session ?? {}, settings);
    this.#targetParser = new RequestTargetParser(options.relaxedQueryChars ?? '');
    this.#chain = new ApplicationFilterChain(settings.filters, servlet);
    this.guest = new Guest(this, servlet, settings.contextSegments);
    this.#lastResort = options.problemDetails === 'everywhere' ? writeProblem : writePlainText;
    this.#errorDispatcher = new ErrorDispatcher(
      settings.errorPages,
      this.#lastResort,
      (request, response, path) => this.#redispatch('ERROR', request, response, path),
    );
  }

  /** A request listener for Node's servers, and middleware for Express. It is bound already. */
  readonly listener: RequestListener = (request, response, next) => {
    const raw = request as IncomingMessage;
    const rawResponse = response as ServerResponse;
    if (next) void this.guest.offer(raw, rawResponse, connectMount(raw), next);
    else void this.serve(raw, rawResponse, 'originalUrl' in raw ? connectMount(raw) : undefined);
  };

  /** @internal Answers one request. It never rejects. */
  async serve(
    raw: IncomingMessage,
    rawResponse: ServerResponse,
    mount?: Mount,
    observer?: DispatchObserver,
  ): Promise<void> {
    if (raw.httpVersionMajor === 2) adaptHttp2(raw, rawResponse);
    const response = new HttpServletResponse(rawResponse, this.logger);
    let request: HttpServletRequest | null = null;
    this.inFlight.enter();
    try {
      request = this.#admit(raw, response, mount);
      if (request) {
        const { dispatch } = request;
        let error: Error | null = null;
        try {
          if (hasFormBody(raw)) await request.loadForm();
          const loading = this.#sessions.load(request, response);
          if (loading) await loading;
          (request.observer = observer)?.started(request);
          if (raw.method === 'TRACE') refuseTrace(response);
          else await this.#chain.doFilter(request, response);
          if (this.#forwards.has(dispatch)) await this.#forwards.get(dispatch)!.join(request);
          if (response.hasOpenStream) await response.drainOutputStream();
        } catch (thrown) {
          error = toError(thrown);
        }
        observer?.ended(request, error);
        reportOutcome(request, response, error);
        if ((error || response.sentError) && rawResponse.headersSent) response.abort();
        else if (error || response.sentError) await this.#errorDispatcher.handle(request, response, error);
        if (request.sessionAccess?.isStored) await this.#saveSession(request, response);
      }
      response.finish();
    } catch (thrown) {
      this.logger.error({ err: toError(thrown) }, 'The response could not be sent');
      startOver(rawResponse, this.#lastResort, this.logger);
    }
    if (request?.multipartResolution) void cleanupMultipart(request).finally(() => this.inFlight.leave());
    else this.inFlight.leave();
    discardUnreadBody(raw);
  }

  /** The request, if it is well-formed and within the context path. Otherwise the response is written here. */
  #admit(raw: IncomingMessage, response: HttpServletResponse, mount?: Mount): HttpServletRequest | null {
    try {
      const target = this.#targetParser.parse(mount?.target ?? raw.url ?? '/');
      let path = target.path.within(this.#contextSegments);
      if (path && mount?.prefix) {
        checkPrefix(mount.prefix);
        path = path.withContextPath(mount.prefix + path.contextPath);
      }
      if (!path) this.#lastResort(response, 404);
      else if (path.segments.length === 0)
        response.sendRedirect([`${path.uri}/`, ...target.queries].join('?'));
      else {
        const dispatch = {
          type: 'REQUEST',
          method: raw.method ?? 'GET',
          path,
          queries: target.queries,
        } as const;
        const request = new HttpServletRequest(raw, response, this, dispatch);
        if (mount) request.mountPath = mount.prefix;
        return request;
      }
    } catch (error) {
      if (!(error instanceof MalformedInputException)) throw error;
      this.#lastResort(response, 400, error.message);
    }
    return null;
  }

  /** Last of all, since filters and error pages may change the session too. A failure replaces the answer. */
  async #saveSession(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    try {
      await request.sessionAccess!.commit();
    } catch (thrown) {
      const error = toError(thrown);
      logFailure(request, 'The session could not be saved', error);
      if (response.bare.headersSent) response.abort();
      else await this.#errorDispatcher.handle(request, response, error);
    }
  }

  /** @internal */
  openSession(request: HttpServletRequest, response: HttpServletResponse): SessionAccess {
    return this.#sessions.open(request, response);
  }

  forward(request: HttpServletRequest, response: HttpServletResponse, path: string): Promise<void> {
    const { dispatch } = request;
    const forward = WatchedPromise.of(() => this.#forward(request, response, path));
    this.#forwards.set(dispatch, forward);
    return forward;
  }

  async #forward(request: HttpServletRequest, response: HttpServletResponse, path: string): Promise<void> {
    const count = (request.getAttribute<number>(FORWARD_COUNT_ATTRIBUTE) ?? 0) + 1;
    if (count > this.limits.forwards) {
      request.removeAttribute(FORWARD_COUNT_ATTRIBUTE);
      throw new ServletException(
        `More than ${this.limits.forwards} forwards (limits.forwards), the last to ${path}`,
      );
    }
    if (splitTarget(path)[0].length > MAX_FORWARD_PATH_LENGTH) {
      throw new ServletException(
        `Forward ${count} is to a path of more than ${MAX_FORWARD_PATH_LENGTH} characters: ${path.slice(0, 80)}…`,
      );
    }
    request.setAttribute(FORWARD_COUNT_ATTRIBUTE, count);
    response.resetBuffer();
    await this.#redispatch('FORWARD', request, response, path);
  }

  /** Sends a request through the filters and the dispatcher again, under another path. */
  async #redispatch(
    type: 'FORWARD' | 'ERROR',
    request: HttpServletRequest,
    response: HttpServletResponse,
    target: string,
  ): Promise<void> {
    const outer = request.dispatch;
    if (request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) === null) {
      request.setAttribute(RequestDispatcher.FORWARD_REQUEST_URI, request.getRequestURI());
      request.setAttribute(RequestDispatcher.FORWARD_CONTEXT_PATH, request.getContextPath());
      request.setAttribute(RequestDispatcher.FORWARD_SERVLET_PATH, request.getServletPath());
      request.setAttribute(RequestDispatcher.FORWARD_QUERY_STRING, request.getQueryString());
    }
    const [path, query] = splitTarget(target);
    request.dispatch = {
      // Servlet 6.1 has an error page asked with GET, whatever the request was.
      method: type === 'ERROR' ? 'GET' : outer.method,
      type: outer.type === 'ERROR' ? 'ERROR' : type,
      path: outer.path.sibling(path),
      queries: query === undefined ? outer.queries : [query, ...outer.queries],
    };
    const inner = request.dispatch;
    try {
      await this.#chain.doFilter(request, response);
      await this.#forwards.get(inner)?.join(request);
      if (response.hasOpenStream) await response.drainOutputStream();
      response.close();
    } finally {
      request.dispatch = outer;
    }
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
