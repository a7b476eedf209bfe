import type { ServerResponse } from 'node:http';

/** Calls back once, when a response has been sent or its connection has closed. */
export function onceClosed(raw: ServerResponse, listener: () => void): void {
  const { socket } = raw.req;
  if (raw.closed || socket?.destroyed) return queueMicrotask(listener);
  if (raw.socket || !socket) return void raw.once('close', listener);

  // Node tells a pipelined response nothing while it waits for its turn, so the socket is watched until then.
  socket.setMaxListeners(0).once('close', listener);
  raw.once('socket', () => {
    socket.off('close', listener);
    raw.once('close', listener);
  });
}

/** Ends the connection in the middle of a response, in a way that the client can tell from a proper end. */
export function breakOff(raw: ServerResponse): void {
  const { socket } = raw;
  // Node holds this tick's writes back, and the client should learn what it was that broke off.
  while (socket?.writableCorked) socket.uncork();
  // An HTTP/1.0 body, which is what a proxy often asks for, ends where the connection does. Only a reset differs.
  if (raw.headersSent && raw.req.httpVersion === '1.0') {
    try {
      socket?.resetAndDestroy();
    } catch {
      // Only plain TCP can be reset. TLS shows the break by its missing closing message.
    }
  }
  raw.destroy();
}
