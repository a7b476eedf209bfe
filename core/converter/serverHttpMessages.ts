import { types } from 'node:util';
import type { HttpInputMessage, HttpOutputMessage } from './HttpMessageConverter.js';
import { HttpHeaders } from '../http/HttpHeaders.js';
import type { HttpStatusCode } from '../http/HttpStatus.js';
import { MediaType } from '../http/MediaType.js';
import { classOf } from '../lang/types.js';
import type { HttpServletRequest } from '../web/HttpServletRequest.js';
import type { HttpServletResponse } from '../web/HttpServletResponse.js';
import { outputOf } from '../web/response/ResponseOutput.js';
import { writeBody } from '../web/wrapper/writeBody.js';

/** A request as body advice sees it. */
export class ServerHttpRequest {
  readonly #request: HttpServletRequest;
  #headers: HttpHeaders | undefined;

  /** @internal */
  constructor(request: HttpServletRequest) {
    this.#request = request;
  }

  getServletRequest(): HttpServletRequest {
    return this.#request;
  }

  getMethod(): string {
    return this.#request.getMethod();
  }

  getURI(): URL {
    const query = this.#request.getQueryString();
    return new URL(this.#request.getRequestURL() + (query === null ? '' : `?${query}`));
  }

  /** @internal The same as that of `getHeaders()`, without gathering every other header. */
  getContentType(): MediaType | null {
    if (this.#headers) return this.#headers.getContentType();
    const declared = this.#request.getContentType();
    return declared ? MediaType.parseMediaType(declared) : null;
  }

  getHeaders(): HttpHeaders {
    const request = this.#request;
    return (this.#headers ??= new HttpHeaders(
      new Map(request.getHeaderNames().map((name) => [name, request.getHeaders(name)])),
    ));
  }
}

/** A request's body as message converters see it. */
export class ServletInputMessage extends ServerHttpRequest implements HttpInputMessage {
  readonly #body: Buffer;

  constructor(request: HttpServletRequest, body: Buffer) {
    super(request);
    this.#body = body;
  }

  getBody(): Buffer {
    return this.#body;
  }
}

/** A part of a request, or what body advice has made of its body. */
export class DerivedInputMessage extends ServletInputMessage {
  readonly #source: HttpInputMessage;

  constructor(request: HttpServletRequest, source: HttpInputMessage) {
    super(request, source.getBody());
    this.#source = source;
  }

  override getContentType(): MediaType | null {
    return this.getHeaders().getContentType();
  }

  override getHeaders(): HttpHeaders {
    return this.#source.getHeaders();
  }
}

/** A response as message converters and body advice see it. What they write waits for the end of the dispatch. */
export class ServerHttpResponse implements HttpOutputMessage {
  readonly #response: HttpServletResponse;

  /** @internal */
  constructor(response: HttpServletResponse) {
    this.#response = response;
  }

  getServletResponse(): HttpServletResponse {
    return this.#response;
  }

  setStatusCode(status: HttpStatusCode): void {
    this.#response.setStatus(status);
  }

  getHeaders(): HttpHeaders {
    return outputOf(this.#response).headers;
  }

  getBody(): this {
    return this;
  }

  write(chunk: string | Uint8Array): void {
    // The body goes out when the dispatch is over, and it would then be too late for an error page.
    if (typeof chunk !== 'string' && !types.isUint8Array(chunk))
      throw new TypeError(
        `A body is written as text or bytes, but a converter wrote ${chunk == null ? chunk : classOf(chunk).name}`,
      );
    writeBody(this.#response, chunk);
  }
}

/** A response as message converters see it, with the request that it answers. */
export class ServletOutputMessage extends ServerHttpResponse {
  constructor(
    readonly request: HttpServletRequest,
    response: HttpServletResponse,
  ) {
    super(response);
  }
}
