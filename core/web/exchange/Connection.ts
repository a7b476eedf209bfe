import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

/** With so many requests waiting their turn, no more are read from the connection. */
const MOST_WAITING = 32;

/** Node's, and this class's. */
const OWN_CLOSE_LISTENERS = 2;

/** What Node keeps on the socket of an HTTP/1 server, and has no public name for. */
interface HttpSocket extends Socket {
  readonly server?: Server & { httpAllowHalfOpen?: boolean };
  readonly _httpMessage?: ServerResponse | null;
  readonly parser?: { onIncoming: () => number } | null;
}

/**
 * One HTTP/1 connection, where Node treats it otherwise than Tomcat. Node starts pipelined requests all at once, and
 * takes the end of a client's sending for its leaving; Tomcat serves them in turn, and still answers.
 */
export class Connection {
  static readonly #all = new WeakMap<Socket, Connection>();

  onClose: (() => void) | undefined;
  readonly #socket: HttpSocket;
  readonly #waiting = new Set<(isOpen: boolean) => void>();
  /** The response for whose sake the connection stays open once the client has stopped sending. */
  #owed: ServerResponse | undefined;

  /** Undefined for HTTP/2, and for a request that no server of Node's has read. */
  static of({ socket, httpVersionMajor }: IncomingMessage): Connection | undefined {
    if (httpVersionMajor !== 1 || !(socket as HttpSocket | undefined)?.server) return undefined;
    return Connection.over(socket);
  }

  static over(socket: Socket): Connection {
    let connection = Connection.#all.get(socket);
    if (!connection) Connection.#all.set(socket, (connection = new Connection(socket)));
    return connection;
  }

  private constructor(socket: HttpSocket) {
    this.#socket = socket;
    // The server may be a host's, so its setting is changed only while Node's own listener reads it.
    const server = socket.server!;
    let setting: boolean | undefined;
    socket.prependOnceListener('end', () => {
      setting = server.httpAllowHalfOpen;
      if (!this.#isAnswerOwed()) return;
      // A TLS socket would close its own side too.
      server.httpAllowHalfOpen = socket.allowHalfOpen = true;
    });
    socket.once('end', () => (server.httpAllowHalfOpen = setting));
    socket.once('close', () => {
      this.#waiting.forEach((start) => start(false));
      this.onClose?.();
    });
    // Node resumes the socket after each request that it has parsed.
    socket.on('resume', () => this.#waiting.size >= MOST_WAITING && socket.pause());
  }

  /** Whether an earlier request on this connection has yet to be answered. */
  isBusy(response: ServerResponse): boolean {
    return response.socket === null && this.#socket._httpMessage != null;
  }

  /** Resolves to true when the response's turn has come, and to false if the connection closes first. */
  whenFree(response: ServerResponse): Promise<boolean> {
    if (this.#socket.destroyed) return Promise.resolve(false);
    return new Promise((resolve) => {
      const start = (isOpen: boolean): void => {
        if (this.#waiting.delete(start) && this.#waiting.size === MOST_WAITING - 1) this.#socket.resume();
        resolve(isOpen);
      };
      response.once('socket', () => start(true));
      if (this.#waiting.add(start).size >= MOST_WAITING) this.#socket.pause();
    });
  }

  /**
   * Closes it on a client that has sent too much ahead. Node would go on through all that it has read, and keep each
   * request until the end of this turn of the loop: megabytes for each connection.
   */
  drop(): void {
    const { parser } = this.#socket;
    if (parser) parser.onIncoming = () => 0;
    this.#socket.destroy();
  }

  owe(response: ServerResponse): void {
    this.#owed = response;
  }

  /** An idle connection must not keep its last request, and the body with it, in memory. */
  settle(response: ServerResponse): void {
    if (this.#owed === response) this.#owed = undefined;
  }

  /**
   * For a request that needs to know when its client leaves. Without sending to it, a client that has left cannot
   * be told from one that has only stopped sending, so from here on that counts as leaving.
   */
  watchClient(): void {
    this.#owed = undefined;
    if (this.#socket.readableEnded) this.#socket.end();
  }

  /** Whether some code may be waiting for the connection to close, which it never would while that code waits. */
  get isListenedTo(): boolean {
    const response = this.#owed;
    const others = this.#socket.listenerCount('close') - OWN_CLOSE_LISTENERS;
    return (
      others > 0 || !response || response.listenerCount('close') + response.req.listenerCount('close') > 0
    );
  }

  #isAnswerOwed(): boolean {
    return this.#owed !== undefined && (!this.#owed.headersSent || this.#owed.writableEnded);
  }
}
