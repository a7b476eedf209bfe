import { once } from 'node:events';
import { type RequestListener, Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

const IDLE_SWEEP_MILLISECONDS = 20;
/** Tomcat's. After Node's own five seconds, a proxy that was set up for Tomcat would reuse closing connections. */
const KEEP_ALIVE_MILLISECONDS = 60_000;

/** An HTTP server that can be started and stopped with promises. */
export class WebServer {
  readonly http: Server;
  /** Each open connection, with its latest response. */
  readonly #connections = new Map<Socket, ServerResponse | null>();
  #isStopping = false;

  constructor(listener: RequestListener) {
    this.http = new Server({ keepAliveTimeout: KEEP_ALIVE_MILLISECONDS }, (request, response) => {
      if (this.#connections.has(request.socket)) this.#connections.set(request.socket, response);
      if (this.#isStopping) askToLeave(response);
      listener(request, response);
    });
    this.http.on('connection', (socket: Socket) => {
      this.#connections.set(socket, null);
      socket.once('close', () => this.#connections.delete(socket));
    });
    // Node's own, which `close` calls, cuts off an answer that a slow client is still reading, and spares a
    // connection that has never been used.
    this.http.closeIdleConnections = () => {
      for (const [socket, response] of this.#connections) if (isIdle(socket, response)) socket.destroy();
    };
  }

  /** Rejects if the port cannot be had. */
  async start(port: number, host: string | undefined): Promise<void> {
    await once(this.http.listen(port, host), 'listening');
  }

  /** Takes no more connections, lets requests in flight finish, and cuts whatever is left at the deadline. */
  async stop(timeout: number): Promise<void> {
    this.#isStopping = true;
    for (const response of this.#connections.values()) if (response) askToLeave(response);

    const sweep = setInterval(() => this.http.closeIdleConnections(), IDLE_SWEEP_MILLISECONDS);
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

function isIdle(socket: Socket, latest: ServerResponse | null): boolean {
  return latest ? latest.writableFinished && latest.req.complete : socket.bytesRead === 0;
}
