import { type HeadersInit, HttpHeaders } from './HttpHeaders.js';

/** A body with its headers. As a parameter it receives the request's; returned, it becomes the response's. */
export class HttpEntity<T = unknown> {
  readonly #body: T | null;
  readonly #headers: HttpHeaders;

  constructor(body?: T | null, headers?: HeadersInit | null) {
    this.#body = body ?? null;
    this.#headers = headers instanceof HttpHeaders ? headers : new HttpHeaders(headers);
  }

  getBody(): T | null {
    return this.#body;
  }

  hasBody(): boolean {
    return this.#body !== null;
  }

  getHeaders(): HttpHeaders {
    return this.#headers;
  }
}

/** An `HttpEntity` parameter that also tells the request's method and URL. */
export class RequestEntity<T = unknown> extends HttpEntity<T> {
  readonly #method: string;
  readonly #url: URL;

  constructor(body: T | null, headers: HeadersInit | null, method: string, url: URL) {
    super(body, headers);
    this.#method = method;
    this.#url = url;
  }

  getMethod(): string {
    return this.#method;
  }

  getUrl(): URL {
    return this.#url;
  }
}
