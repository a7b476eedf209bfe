import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';

const IDLE_SWEEP_MILLISECONDS = 20;

/** An HTTP server that can be started and stopped with promises. */
export class WebServer {
  readonly http: Server;

  constructor(listener: RequestListener) {
    this.http = createServer(listener);
  }

  /** Rejects if the port cannot be had. */
  async start(port: number, host: string | undefined): Promise<void> {
    await once(this.http.listen(port, host), 'listening');
  }

  /** Takes no more connections, lets requests in flight finish, and cuts whatever is left at the deadline. */
  async stop(timeout: number): Promise<void> {
    // Node closes only the connections that are idle at this moment, not those that become so.
    const sweep = setInterval(() => this.http.closeIdleConnections(), IDLE_SWEEP_MILLISECONDS);
    const deadline = setTimeout(() => this.http.closeAllConnections(), timeout);
    await new Promise((resolve) => this.http.close(resolve));
    clearInterval(sweep);
    clearTimeout(deadline);
  }
}
