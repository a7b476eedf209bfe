import { ByteCollector } from '../../lang/ByteCollector.js';
import { type Exchange, exchangeOf } from '../exchange/Exchange.js';
import { ContentTooLargeException } from '../exceptions/inputExceptions.js';
import { HttpServletRequest, type RequestHost } from '../HttpServletRequest.js';
import { delegateInheritedMethods } from './delegate.js';

/**
 * A request that passes every call on to another. A filter extends it, overrides what the rest of the chain is to
 * see differently, and hands it to `chain.doFilter`. As in Java, each method is passed on by itself: to change a
 * header, override both `getHeader` and `getHeaders`.
 */
export class HttpServletRequestWrapper extends HttpServletRequest {
  readonly #request: HttpServletRequest;
  #replacedBody: Promise<Buffer> | undefined;

  static {
    delegateInheritedMethods(this.prototype, (wrapper) => wrapper.#request);
  }

  constructor(request: HttpServletRequest) {
    if (!(request instanceof HttpServletRequest)) throw new TypeError('A wrapper needs a request to wrap');
    super(exchangeOf(request) as Exchange<RequestHost>);
    this.#request = request;
  }

  getRequest(): HttpServletRequest {
    return this.#request;
  }

  /** If a subclass overrides `getInputStream`, what that yields is the body. */
  override readAllBytes(): Promise<Buffer> {
    if (this.getInputStream === HttpServletRequestWrapper.prototype.getInputStream)
      return this.#request.readAllBytes();
    return (this.#replacedBody ??= this.#readInputStream());
  }

  async #readInputStream(): Promise<Buffer> {
    const { bodySize } = this.getServletContext().limits;
    const bytes = new ByteCollector();
    let size = 0;
    // The stream may be Node's request, and destroying that would close the socket that a refusal has to travel on.
    for await (const piece of this.getInputStream().iterator({ destroyOnReturn: false })) {
      const chunk = Buffer.from(piece as Uint8Array | string);
      if ((size += chunk.length) > bodySize) throw new ContentTooLargeException(bodySize);
      bytes.add(chunk);
    }
    return bytes.take();
  }
}
