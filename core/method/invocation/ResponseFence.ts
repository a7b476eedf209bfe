import { ServerResponse } from 'node:http';
import { createLogger } from '../../log/createLogger.js';
import { HttpServletResponse } from '../../web/HttpServletResponse.js';
import { ResponseOutput } from '../../web/response/ResponseOutput.js';
import { ServletWebRequest } from '../../web/ServletWebRequest.js';

/**
 * Keeps a handler that has run out of time away from the response. A promise cannot be interrupted, so the handler
 * runs on while its error is being answered. It is therefore given proxies, and closing the fence points them at a
 * response that is over and has no connection.
 */
export class ResponseFence {
  readonly #webRequest: ServletWebRequest;
  readonly #proxies = new Map<object, object>();
  #deadEnd: ServletWebRequest | undefined;
  #isClosed = false;

  private constructor(webRequest: ServletWebRequest) {
    this.#webRequest = webRequest;
  }

  /** Replaces the arguments that lead to the response. Undefined if there are none. */
  static around(args: unknown[], webRequest: ServletWebRequest): ResponseFence | undefined {
    if (!args.some(leadsToResponse)) return undefined;
    const fence = new ResponseFence(webRequest);
    args.forEach((value, index) => (args[index] = fence.#guard(value)));
    return fence;
  }

  close(): void {
    this.#isClosed = true;
  }

  #guard(value: unknown): unknown {
    if (!leadsToResponse(value)) return value;
    if (!this.#proxies.has(value)) {
      const proxy = this.#createProxy(value);
      this.#proxies.set(value, proxy).set(proxy, proxy);
    }
    return this.#proxies.get(value);
  }

  #createProxy(real: object): object {
    const current = (): object => (this.#isClosed ? this.#standInFor(real) : real);
    return new Proxy(real, {
      get: (_, key) => {
        const member: unknown = Reflect.get(current(), key);
        if (typeof member !== 'function' || key === 'constructor') return this.#guard(member);
        return (...args: unknown[]) => {
          // Middleware may have replaced the method, so that of the real object is the one that was read.
          const method = this.#isClosed ? (Reflect.get(current(), key) ?? (() => {})) : member;
          return this.#guard(Reflect.apply(method, current(), args));
        };
      },
      set: (_, key, value) => Reflect.set(current(), key, value),
    });
  }

  #standInFor(real: object): object {
    const deadEnd = (this.#deadEnd ??= this.#createDeadEnd());
    if (real instanceof ServletWebRequest) return deadEnd;
    return real instanceof HttpServletResponse ? deadEnd.getResponse() : deadEnd.getResponse().raw;
  }

  #createDeadEnd(): ServletWebRequest {
    const request = this.#webRequest.getRequest();
    const raw = new ServerResponse(request.raw).end().destroy();
    const output = new ResponseOutput(raw, createLogger(false));
    return new ServletWebRequest(request, new HttpServletResponse(output));
  }
}

/** Writers need no proxy, since the response can drop them. */
function leadsToResponse(value: unknown): value is object {
  return (
    value instanceof HttpServletResponse ||
    value instanceof ServletWebRequest ||
    value instanceof ServerResponse
  );
}
