import { atOnce } from '../lang/synchronous.js';
import type { CacheControl } from './CacheControl.js';
import { HttpEntity } from './HttpEntity.js';
import { type HeadersInit, HttpHeaders } from './HttpHeaders.js';
import { HttpStatus, type HttpStatusCode } from './HttpStatus.js';
import type { MediaType } from './MediaType.js';
import { ProblemDetail } from './ProblemDetail.js';

/** A whole response as a return value: status, headers and a body for the message converters. */
export class ResponseEntity<T = unknown> extends HttpEntity<T> {
  readonly #status: HttpStatus;

  constructor(status: HttpStatusCode);
  constructor(headers: HttpHeaders, status: HttpStatusCode);
  constructor(body: T | null, status: HttpStatusCode);
  constructor(body: T | null, headers: HeadersInit | null, status: HttpStatusCode);
  constructor(...args: unknown[]) {
    const status = args.pop() as HttpStatusCode;
    const [body, headers] = args.length === 1 && args[0] instanceof HttpHeaders ? [null, args[0]] : args;
    super(body as T, headers as HeadersInit | undefined);
    this.#status = HttpStatus.valueOf(status);
  }

  static status(status: HttpStatusCode): BodyBuilder {
    return new BodyBuilder(status);
  }

  static ok(): BodyBuilder;
  static ok<T>(body: T): ResponseEntity<T>;
  static ok<T>(...body: T[]): BodyBuilder | ResponseEntity<T> {
    return body.length === 0 ? new BodyBuilder(200) : new ResponseEntity(body[0] as T, null, 200);
  }

  /** A builder with the problem as its body and the problem's status. */
  static of(problem: ProblemDetail): BodyBuilder<ProblemDetail>;
  /** 200 with the value, or 404 when there is none. */
  static of<T>(body: T | null | undefined): ResponseEntity<T>;
  static of<T>(body: T | null | undefined): BodyBuilder<ProblemDetail> | ResponseEntity<T> {
    return body instanceof ProblemDetail
      ? new BodyBuilder(body.getStatus(), body)
      : ResponseEntity.ofNullable(body);
  }

  /** 200 with the value, or 404 when there is none. */
  static ofNullable<T>(body: T | null | undefined): ResponseEntity<T> {
    return new ResponseEntity(body ?? null, null, body == null ? 404 : 200);
  }

  static created(location: URL | string): BodyBuilder {
    return new BodyBuilder(201).location(location);
  }

  static accepted(): BodyBuilder {
    return new BodyBuilder(202);
  }

  static noContent(): BodyBuilder {
    return new BodyBuilder(204);
  }

  static badRequest(): BodyBuilder {
    return new BodyBuilder(400);
  }

  static notFound(): BodyBuilder {
    return new BodyBuilder(404);
  }

  static unprocessableContent(): BodyBuilder {
    return new BodyBuilder(422);
  }

  static unprocessableEntity(): BodyBuilder {
    return new BodyBuilder(422);
  }

  static internalServerError(): BodyBuilder {
    return new BodyBuilder(500);
  }

  getStatusCode(): HttpStatus {
    return this.#status;
  }
}

/** Collects the headers of a `ResponseEntity`. Finish with `body(…)` or `build()`. */
export class BodyBuilder<Preset = never> {
  readonly #status: HttpStatusCode;
  readonly #headers = new HttpHeaders();
  readonly #preset: Preset | null;

  constructor(status: HttpStatusCode, preset: Preset | null = null) {
    this.#status = status;
    this.#preset = preset;
  }

  header(name: string, ...values: string[]): this {
    for (const value of values) this.#headers.add(name, value);
    return this;
  }

  headers(headers: HeadersInit | ((headers: HttpHeaders) => void) | null): this {
    if (typeof headers === 'function') atOnce(headers(this.#headers), 'The function given to headers(…)');
    else if (headers) this.#headers.putAll(headers);
    return this;
  }

  allow(...methods: string[]): this {
    return this.headers((headers) => headers.setAllow(methods));
  }

  cacheControl(cacheControl: CacheControl): this {
    return this.headers((headers) => headers.setCacheControl(cacheControl));
  }

  contentLength(length: number): this {
    return this.headers((headers) => headers.setContentLength(length));
  }

  contentType(mediaType: MediaType | string): this {
    return this.headers((headers) => headers.setContentType(mediaType));
  }

  eTag(tag: string): this {
    return this.headers((headers) => headers.setETag(tag));
  }

  lastModified(time: Date | number): this {
    return this.headers((headers) => headers.setLastModified(time));
  }

  location(location: URL | string): this {
    return this.headers((headers) => headers.setLocation(location));
  }

  varyBy(...requestHeaders: string[]): this {
    return this.headers((headers) => headers.set(HttpHeaders.VARY, requestHeaders.join(', ')));
  }

  body<T>(body: T | null): ResponseEntity<T> {
    return new ResponseEntity(body, this.#headers, this.#status);
  }

  build(): ResponseEntity<Preset> {
    return this.body(this.#preset);
  }
}
