import { entriesOf, listOf, type MapLike } from '../lang/types.js';
import type { CacheControl } from './CacheControl.js';
import { ContentDisposition } from './ContentDisposition.js';
import { formatHttpDate, parseHttpDate, quoteETag } from './headerValues.js';
import { MediaType } from './MediaType.js';
import { toAsciiUri } from './uri/uriEncoding.js';

/** Headers in any of the forms that the API accepts. */
export type HeadersInit = HttpHeaders | MapLike<string | readonly string[] | undefined>;

interface Header {
  readonly name: string;
  readonly values: string[];
}

/** HTTP headers. Names match in any letter case, and each can have several values. */
export class HttpHeaders implements Iterable<[name: string, values: readonly string[]]> {
  static readonly ACCEPT = 'Accept';
  static readonly ACCEPT_CHARSET = 'Accept-Charset';
  static readonly ACCEPT_ENCODING = 'Accept-Encoding';
  static readonly ACCEPT_LANGUAGE = 'Accept-Language';
  static readonly ACCEPT_PATCH = 'Accept-Patch';
  static readonly ACCEPT_RANGES = 'Accept-Ranges';
  static readonly ACCESS_CONTROL_ALLOW_CREDENTIALS = 'Access-Control-Allow-Credentials';
  static readonly ACCESS_CONTROL_ALLOW_HEADERS = 'Access-Control-Allow-Headers';
  static readonly ACCESS_CONTROL_ALLOW_METHODS = 'Access-Control-Allow-Methods';
  static readonly ACCESS_CONTROL_ALLOW_ORIGIN = 'Access-Control-Allow-Origin';
  static readonly ACCESS_CONTROL_EXPOSE_HEADERS = 'Access-Control-Expose-Headers';
  static readonly ACCESS_CONTROL_MAX_AGE = 'Access-Control-Max-Age';
  static readonly ACCESS_CONTROL_REQUEST_HEADERS = 'Access-Control-Request-Headers';
  static readonly ACCESS_CONTROL_REQUEST_METHOD = 'Access-Control-Request-Method';
  static readonly AGE = 'Age';
  static readonly ALLOW = 'Allow';
  static readonly AUTHORIZATION = 'Authorization';
  static readonly CACHE_CONTROL = 'Cache-Control';
  static readonly CONNECTION = 'Connection';
  static readonly CONTENT_DISPOSITION = 'Content-Disposition';
  static readonly CONTENT_ENCODING = 'Content-Encoding';
  static readonly CONTENT_LANGUAGE = 'Content-Language';
  static readonly CONTENT_LENGTH = 'Content-Length';
  static readonly CONTENT_LOCATION = 'Content-Location';
  static readonly CONTENT_RANGE = 'Content-Range';
  static readonly CONTENT_TYPE = 'Content-Type';
  static readonly COOKIE = 'Cookie';
  static readonly DATE = 'Date';
  static readonly ETAG = 'ETag';
  static readonly EXPECT = 'Expect';
  static readonly EXPIRES = 'Expires';
  static readonly FROM = 'From';
  static readonly HOST = 'Host';
  static readonly IF_MATCH = 'If-Match';
  static readonly IF_MODIFIED_SINCE = 'If-Modified-Since';
  static readonly IF_NONE_MATCH = 'If-None-Match';
  static readonly IF_RANGE = 'If-Range';
  static readonly IF_UNMODIFIED_SINCE = 'If-Unmodified-Since';
  static readonly LAST_MODIFIED = 'Last-Modified';
  static readonly LINK = 'Link';
  static readonly LOCATION = 'Location';
  static readonly ORIGIN = 'Origin';
  static readonly PRAGMA = 'Pragma';
  static readonly PROXY_AUTHENTICATE = 'Proxy-Authenticate';
  static readonly PROXY_AUTHORIZATION = 'Proxy-Authorization';
  static readonly RANGE = 'Range';
  static readonly REFERER = 'Referer';
  static readonly RETRY_AFTER = 'Retry-After';
  static readonly SERVER = 'Server';
  static readonly SET_COOKIE = 'Set-Cookie';
  static readonly TRANSFER_ENCODING = 'Transfer-Encoding';
  static readonly UPGRADE = 'Upgrade';
  static readonly USER_AGENT = 'User-Agent';
  static readonly VARY = 'Vary';
  static readonly VIA = 'Via';
  static readonly WARNING = 'Warning';
  static readonly WWW_AUTHENTICATE = 'WWW-Authenticate';

  readonly #headers = new Map<string, Header>();

  constructor(initial?: HeadersInit | null) {
    if (initial) this.putAll(initial);
  }

  get(name: string): readonly string[] | null {
    return this.#headers.get(keyOf(name))?.values ?? null;
  }

  getFirst(name: string): string | null {
    return this.get(name)?.[0] ?? null;
  }

  containsHeader(name: string): boolean {
    return this.#headers.has(keyOf(name));
  }

  add(name: string, value: string): void {
    const header = this.#headers.get(keyOf(name));
    if (header) header.values.push(value);
    else this.set(name, value);
  }

  set(name: string, value: string): void {
    this.#headers.set(keyOf(name), { name, values: [value] });
  }

  put(name: string, values: readonly string[]): void {
    this.#headers.set(keyOf(name), { name, values: [...values] });
  }

  /** Replaces each header that `headers` has, and keeps the others. */
  putAll(headers: HeadersInit): void {
    for (const [name, values] of headers instanceof HttpHeaders ? headers : entriesOf(headers)) {
      if (values !== undefined) this.put(name, listOf(values));
    }
  }

  remove(name: string): void {
    this.#headers.delete(keyOf(name));
  }

  clear(): void {
    this.#headers.clear();
  }

  isEmpty(): boolean {
    return this.#headers.size === 0;
  }

  headerNames(): string[] {
    return Array.from(this.#headers.values(), ({ name }) => name);
  }

  forEach(action: (name: string, values: readonly string[]) => void): void {
    for (const { name, values } of this.#headers.values()) action(name, values);
  }

  *[Symbol.iterator](): Iterator<[name: string, values: readonly string[]]> {
    for (const { name, values } of this.#headers.values()) yield [name, values];
  }

  getAccept(): MediaType[] {
    return MediaType.parseMediaTypes(this.get('accept')?.join() ?? '');
  }

  setAccept(mediaTypes: readonly MediaType[]): void {
    this.set(HttpHeaders.ACCEPT, mediaTypes.join(', '));
  }

  setAllow(methods: Iterable<string>): void {
    this.set(HttpHeaders.ALLOW, [...methods].join(','));
  }

  setCacheControl(cacheControl: CacheControl | string): void {
    const value = typeof cacheControl === 'string' ? cacheControl : cacheControl.getHeaderValue();
    if (value === null) this.remove(HttpHeaders.CACHE_CONTROL);
    else this.set(HttpHeaders.CACHE_CONTROL, value);
  }

  getContentDisposition(): ContentDisposition {
    const value = this.getFirst('content-disposition');
    return value ? ContentDisposition.parse(value) : ContentDisposition.empty();
  }

  setContentDisposition(disposition: ContentDisposition): void {
    this.set(HttpHeaders.CONTENT_DISPOSITION, disposition.toString());
  }

  setContentDispositionFormData(name: string, filename: string | null): void {
    this.setContentDisposition(ContentDisposition.formData().name(name).filename(filename).build());
  }

  /** The length in bytes, or -1 when it is not given. */
  getContentLength(): number {
    return Number(this.getFirst('content-length') ?? -1);
  }

  setContentLength(length: number): void {
    this.set(HttpHeaders.CONTENT_LENGTH, String(length));
  }

  getContentType(): MediaType | null {
    const value = this.getFirst('content-type');
    return value ? MediaType.parseMediaType(value) : null;
  }

  setContentType(mediaType: MediaType | string): void {
    this.set(HttpHeaders.CONTENT_TYPE, MediaType.valueOf(mediaType).toString());
  }

  getETag(): string | null {
    return this.getFirst('etag');
  }

  /** Adds the quotes if they are missing. */
  setETag(tag: string): void {
    this.set(HttpHeaders.ETAG, quoteETag(tag));
  }

  /** Milliseconds since the epoch, or -1 when it is not given. */
  getLastModified(): number {
    return parseHttpDate(this.getFirst('last-modified'));
  }

  setLastModified(time: Date | number): void {
    this.set(HttpHeaders.LAST_MODIFIED, formatHttpDate(time));
  }

  getLocation(): string | null {
    return this.getFirst('location');
  }

  /** Characters that a header cannot carry are escaped, as UTF-8. */
  setLocation(location: URL | string): void {
    this.set(HttpHeaders.LOCATION, toAsciiUri(String(location).normalize()));
  }

  toJSON(): Record<string, readonly string[]> {
    return Object.fromEntries(this);
  }
}

/** Every answer asks for this one several times, and a text that is made anew has to be hashed anew. */
function keyOf(name: string): string {
  return name === HttpHeaders.CONTENT_TYPE ? 'content-type' : name.toLowerCase();
}
