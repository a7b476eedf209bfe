import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { canonicalCharset, UTF_8 } from '../../http/charsets.js';
import type { Limits } from '../../lang/Limits.js';
import type { WatchedPromise } from '../../lang/WatchedPromise.js';
import type { Logger } from '../../lang/Logger.js';
import { OpenStreams } from '../response/OpenStreams.js';
import { BodyAccount, BodyBudgets } from '../budget/BodyAccount.js';
import type { Connection } from './Connection.js';
import { InvalidParameterException } from '../exceptions/inputExceptions.js';
import type { MultipartRequest } from '../multipart/MultipartRequest.js';
import type { Principal } from '../request/Principal.js';
import type { ForwardedOrigin } from '../request/ForwardedOrigin.js';
import { AttributeList } from '../request/AttributeList.js';
import { RequestContent } from '../request/RequestContent.js';
import { type BodyParameters, RequestParameters } from '../request/RequestParameters.js';
import type { RequestPath } from '../request/RequestPath.js';
import { EXCEPTION_ATTRIBUTE } from '../request/requestAttributes.js';
import type { ResponseOutput } from '../response/ResponseOutput.js';
import type { DispatcherType, ServletContext } from './ServletContext.js';
import type { SessionAccess } from '../session/SessionAccess.js';
import type { Boot3 } from './Boot3.js';

/** The part of a request that changes when it is forwarded or sent to an error page. */
export interface Dispatch {
  readonly type: DispatcherType;
  readonly method: string;
  readonly path: RequestPath;
  /** The query strings in force, the latest forward's first. */
  readonly queries: readonly string[];
  /** The forward that it has begun, in case its caller does not wait for that. */
  forward?: WatchedPromise;
}

/** What all the exchanges of one container share. */
export interface ExchangeContext extends ServletContext {
  readonly limits: Required<Limits>;
  readonly openStreams: OpenStreams;
  readonly budgets: BodyBudgets;
  readonly boot3?: Boot3 | undefined;
}

export function createExchangeContext(limits: Required<Limits>, logger: Logger): ExchangeContext {
  return { limits, logger, openStreams: new OpenStreams(), budgets: new BodyBudgets(limits) };
}

/**
 * The container's own record of one request and its answer. `HttpServletRequest` and `HttpServletResponse` are the
 * views of it that an application sees, and may wrap. The framework reaches it from any of them with `exchangeOf`.
 */
export class Exchange<Context extends ExchangeContext = ExchangeContext> {
  readonly raw: IncomingMessage;
  /** Kept, because Node clears `raw.socket` when a pipeline destroys the request. */
  readonly socket: Socket;
  readonly output: ResponseOutput;
  readonly context: Context;
  readonly attributes = new AttributeList();

  connection: Connection | undefined;
  /** The outcome of asking the `MultipartResolver`, and the parts that it gave. */
  multipartResolution: Promise<void> | undefined;
  multipart: MultipartRequest | undefined;
  /** Absent until the request shows a session cookie or asks for a session. */
  sessionAccess: SessionAccess | undefined;
  principal: Principal | null = null;
  /** The prefix that a host has mounted the application under. */
  mountPath = '';
  /** Set once forwarded headers have been believed. */
  forwarded: ForwardedOrigin | undefined;
  /** A `DispatchObserver`, which is a layer above this. */
  observer: object | undefined;

  #dispatch: Dispatch;
  #account: BodyAccount | undefined;
  #content: RequestContent | undefined;
  #bodyParameters: BodyParameters | undefined;
  #parameters: Map<string, string[]> | undefined;

  constructor(raw: IncomingMessage, output: ResponseOutput, context: Context, dispatch: Dispatch) {
    this.raw = raw;
    this.socket = raw.socket;
    this.output = output;
    this.context = context;
    this.#dispatch = dispatch;
  }

  get dispatch(): Dispatch {
    return this.#dispatch;
  }

  set dispatch(dispatch: Dispatch) {
    this.#dispatch = dispatch;
    this.#parameters = undefined;
  }

  /** Of this connection itself, whatever a proxy says. */
  get isOverTls(): boolean {
    return (this.socket as TLSSocket).encrypted === true;
  }

  get isClientGone(): boolean {
    return this.socket.destroyed && !this.output.raw.writableFinished;
  }

  /** Also true if the client has only closed its sending side, which is all that shows of most who leave. */
  get mayHaveLeft(): boolean {
    return (
      this.isClientGone ||
      (this.connection !== undefined && this.socket.readableEnded && !this.output.raw.writableFinished)
    );
  }

  /** Calls back once, when the response has been sent or the client may have left. */
  watchClient(listener: () => void): void {
    this.connection?.watchClient();
    this.output.onClosed(listener);
  }

  /**
   * Whether the request is with the exception resolvers or an error page. Those must make do without an input that
   * cannot be read, such as an upload, since reading it may be the very thing that failed.
   */
  get isAnsweringError(): boolean {
    return this.#dispatch.type === 'ERROR' || this.attributes.get(EXCEPTION_ATTRIBUTE) !== null;
  }

  get content(): RequestContent {
    return (this.#content ??= new RequestContent(this.raw, this.context.limits.bodySize, this.account));
  }

  get account(): BodyAccount {
    return (this.#account ??= new BodyAccount(this.context.budgets));
  }

  /** Once the answer has left: gives back what the body took from the budgets, and leaves the connection. */
  release(): void {
    this.connection?.settle(this.output.raw);
    this.#account?.close();
  }

  /** The charset that `Content-Type` declares, else UTF-8. */
  get charset(): string {
    return /;\s*charset\s*=\s*["']?([^\s;"']+)/i.exec(this.raw.headers['content-type'] ?? '')?.[1] ?? UTF_8;
  }

  get parameters(): Map<string, string[]> {
    if (this.#parameters) return this.#parameters;

    const parameters = new RequestParameters(this.context.limits.parameters);
    try {
      for (const query of this.#dispatch.queries) parameters.addQuery(query);
      this.#bodyParameters?.(parameters);
    } catch (error) {
      if (this.#dispatch.type !== 'ERROR') throw error;
    }
    return (this.#parameters = parameters.values);
  }

  /** Reads a form body ahead of time, so that `getParameter` need not wait. A failure is kept for it. */
  async loadForm(): Promise<void> {
    try {
      const charset = canonicalCharset(this.charset);
      if (!charset)
        throw new InvalidParameterException(`The form's charset [${this.charset}] is not supported.`);
      const body = await this.content.read();
      this.setBodyParameters((parameters) => parameters.addForm(body, charset));
    } catch (error) {
      this.setBodyParameters(() => {
        throw error;
      });
    }
  }

  setBodyParameters(bodyParameters: BodyParameters): void {
    this.#bodyParameters = bodyParameters;
    this.#parameters = undefined;
  }
}

/** An `HttpServletRequest`, as far as the layers below that class can say. */
export interface AnyRequest {
  readonly raw: IncomingMessage;
}

/** A property, and no private field, since an injected request is a proxy. */
const EXCHANGE = Symbol('exchange');

type Attached = AnyRequest & { [EXCHANGE]?: Exchange };

export function attachExchange(request: AnyRequest, exchange: Exchange): void {
  (request as Attached)[EXCHANGE] = exchange;
}

/** The same for a request and for each of its wrappers. */
export function exchangeOf(request: AnyRequest): Exchange {
  return (request as Attached)[EXCHANGE]!;
}

/** How Boot 3 differs, if the request's application is to answer like it. */
export function boot3Of(request: AnyRequest): Boot3 | undefined {
  return exchangeOf(request).context.boot3;
}
