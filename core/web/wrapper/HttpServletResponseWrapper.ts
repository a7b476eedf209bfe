import type { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpServletResponse } from '../HttpServletResponse.js';
import { outputOf } from '../response/ResponseOutput.js';
import { delegateInheritedMethods } from './delegate.js';

/**
 * A response that passes every call on to another. A filter extends it, overrides what it wants to see or change,
 * and hands it to `chain.doFilter`. Message converters write to its `getOutputStream`, and views to its `getWriter`.
 */
export class HttpServletResponseWrapper extends HttpServletResponse {
  readonly #response: HttpServletResponse;

  static {
    delegateInheritedMethods(this.prototype, (wrapper) => wrapper.#response);
  }

  constructor(response: HttpServletResponse) {
    if (!(response instanceof HttpServletResponse)) throw new TypeError('A wrapper needs a response to wrap');
    super(outputOf(response));
    this.#response = response;
    // Java has a status here as an `int`, so an override compares it with numbers, whatever its caller has passed.
    const { setStatus, sendError } = this;
    this.setStatus = (status) => setStatus.call(this, Number(status));
    this.sendError = (status, ...message) => sendError.call(this, Number(status), ...message);
  }

  getResponse(): HttpServletResponse {
    return this.#response;
  }

  /** Java has no such method, so a subclass that watches `addHeader` must see these too. */
  override addHeaders(headers: HttpHeaders): void {
    super.addHeaders(headers);
  }
}
