import { once } from 'node:events';
import { type IncomingMessage, type RequestListener, Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Logger } from '../../../core/lang/Logger.js';
import { RefusalLog } from '../../../core/log/RefusalLog.js';
import { Connection } from '../../../core/web/exchange/Connection.js';
import { hasContent } from '../../../core/web/request/RequestContent.js';

const IDLE_SWEEP_MILLISECONDS = 20;
/** Tomcat's. After Node's own five seconds, a proxy that was set up for Tomcat would reuse closing connections. */
const KEEP_ALIVE_MILLISECONDS = 60_000;

/** A connection's latest response, or that it has had none, or that the latest is over. */
type Latest = ServerResponse | 'none' | 'over';

/** An HTTP server that can be started and stopped with promises. */
export class WebServer {
  readonly http: Server;
  readonly #connections = new Map<Socket, Latest>();
  #isStopping = false;

  constructor(listener: RequestListener, logger: Logger) {
    this.http = new Server({ keepAliveTimeout: KEEP_ALIVE_MILLISECONDS }, (request, response) => {
      this.#note(request, response);
      if (this.#isStopping) askToLeave(response);
      listener(request, response);
    });
    this.http.on('connection', (socket: Socket) => {
      this.#connections.set(socket, 'none');
      // Node has answered these by itself. A listener for `clientError` would have to do that in its place.
      socket.on('error', ({ code, message }: NodeJS.ErrnoException) => {
        if (code?.startsWith('HPE_') && code !== 'HPE_INVALID_EOF_STATE')
          RefusalLog.of(logger).warn(() => [
            { code },
            `Refused [${message}], which is no valid HTTP request`,
          ]);
      });
      Connection.over(socket).onClose = () => this.#connections.delete(socket);
    });
    // Node's own, which `close` calls, cuts off an answer that a slow client is still reading, and spares a
    // connection that has never been used.
    this.http.closeIdleConnections = () => {
      for (const [socket, latest] of this.#connections)
        if (!isUpgraded(socket) && isIdle(socket, latest)) socket.destroy();
    };
  }

  #note(request: IncomingMessage, response: ServerResponse): void {
    const { socket } = request;
    if (!this.#connections.has(socket)) return;
    this.#connections.set(socket, response);
    // A response leads to its request's body, which no budget counts while the connection idles.
    if (!hasContent(request)) return;
    response.on('finish', () => {
      if (request.complete && this.#connections.get(socket) === response)
        this.#connections.set(socket, 'over');
    });
  }

  /** Rejects if the port cannot be had. */
  async start(port: number, host: string | undefined): Promise<void> {
    await once(this.http.listen(port, host), 'listening');
  }

  /** Takes no more connections, lets requests in flight finish, and cuts whatever is left at the deadline. */
  async stop(timeout: number): Promise<void> {
    this.#isStopping = true;
    for (const latest of this.#connections.values()) if (typeof latest === 'object') askToLeave(latest);

    const sweep = setInterval(() => {
      this.http.closeIdleConnections();
      // A WebSocket is no request that will end. It may serve those that are left, and goes with the last of them.
      const sockets = [...this.#connections.keys()];
      if (sockets.every(isUpgraded)) for (const socket of sockets) socket.destroy();
    }, IDLE_SWEEP_MILLISECONDS);
    // Not `closeAllConnections`, which overlooks those that were upgraded.
    const deadline = setTimeout(() => this.#connections.forEach((_, socket) => socket.destroy()), timeout);
    await new Promise((resolve) => this.http.close(resolve));
    clearInterval(sweep);
    clearTimeout(deadline);
  }
}

/** A busy client would otherwise keep its connection going until the deadline, and lose a request there. */
function askToLeave(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader('Connection', 'close');
}

/** Node takes its parser off a socket that it hands to a listener for `upgrade` or `connect`. */
function isUpgraded(socket: Socket): boolean {
  return (socket as { parser?: object | null }).parser === null;
}

function isIdle(socket: Socket, latest: Latest): boolean {
  if (latest === 'none') return socket.bytesRead === 0;
  return latest === 'over' || (latest.writableFinished && latest.req.complete);
}
