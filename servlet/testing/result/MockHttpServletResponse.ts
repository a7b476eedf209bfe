import type { OutgoingHttpHeaders } from 'node:http';
import { canonicalCharset, decodeText, UTF_8 } from '../../../core/http/charsets.js';
import { listOf } from '../../../core/lang/types.js';
import { Cookie } from '../../../core/web/Cookie.js';
import type { DispatchRecorder } from '../DispatchRecorder.js';

interface Answer {
  readonly statusCode: number;
  readonly headers: OutgoingHttpHeaders;
  readonly rawPayload: Buffer;
}

/** The answer as a client would have received it. */
export class MockHttpServletResponse {
  readonly #answer: Answer;
  readonly #body: Buffer;
  readonly #recorder: DispatchRecorder;

  /** @internal */
  constructor(method: string, answer: Answer, recorder: DispatchRecorder) {
    this.#answer = answer;
    // The injector keeps what Node would have dropped.
    const hasBody = method !== 'HEAD' && ![204, 304].includes(answer.statusCode);
    this.#body = hasBody ? answer.rawPayload : Buffer.alloc(0);
    this.#recorder = recorder;
  }

  getStatus(): number {
    return this.#answer.statusCode;
  }

  getHeader(name: string): string | null {
    return this.getHeaders(name)[0] ?? null;
  }

  getHeaders(name: string): string[] {
    const { headers } = this.#answer;
    return Object.hasOwn(headers, name.toLowerCase()) ? listOf(headers[name.toLowerCase()]).map(String) : [];
  }

  /** In lower case. */
  getHeaderNames(): string[] {
    return Object.keys(this.#answer.headers);
  }

  getContentType(): string | null {
    return this.getHeader('content-type');
  }

  /** The charset that `Content-Type` declares, or null. */
  getCharacterEncoding(): string | null {
    return /;\s*charset="?([^\s;"]+)/i.exec(this.getContentType() ?? '')?.[1] ?? null;
  }

  getContentAsByteArray(): Buffer {
    return this.#body;
  }

  /** In the declared charset, else UTF-8. */
  getContentAsString(): string {
    const charset = canonicalCharset(this.getCharacterEncoding() ?? UTF_8) ?? UTF_8;
    return charset === UTF_8 ? this.#body.toString() : decodeText(this.#body, charset);
  }

  /** The type argument is the caller's claim. */
  getContentAsJson<T = unknown>(): T {
    return JSON.parse(this.getContentAsString()) as T;
  }

  getCookies(): Cookie[] {
    return this.getHeaders('set-cookie').map(parseSetCookie);
  }

  getCookie(name: string): Cookie | null {
    return this.getCookies().findLast((cookie) => cookie.getName() === name) ?? null;
  }

  /** `Location`, if the status is a 3xx. */
  getRedirectedUrl(): string | null {
    return Math.floor(this.getStatus() / 100) === 3 ? this.getHeader('location') : null;
  }

  getForwardedUrl(): string | null {
    return this.#recorder.forwardedUrl;
  }

  /** The message given to `sendError`, such as the `reason` of a `@ResponseStatus`. */
  getErrorMessage(): string | null {
    return this.#recorder.errorMessage;
  }
}

function parseSetCookie(line: string): Cookie {
  const [pair, ...rest] = line.split(';').map((field) => /^\s*([^=]*?)\s*(?:=(.*))?$/.exec(field)!);
  const attributes = new Map(rest.map(([, name, value = '']) => [name!.toLowerCase(), value.trim()]));
  const cookie = new Cookie(pair![1]!, pair![2] ?? '');
  cookie.setPath(attributes.get('path') ?? null);
  cookie.setDomain(attributes.get('domain') ?? null);
  cookie.setSecure(attributes.has('secure'));
  cookie.setHttpOnly(attributes.has('httponly'));
  const untilExpiry = Math.round((Date.parse(attributes.get('expires') ?? '') - Date.now()) / 1000);
  const maxAge = Number(attributes.get('max-age') ?? untilExpiry);
  if (!Number.isNaN(maxAge)) cookie.setMaxAge(Math.max(maxAge, 0));
  return cookie;
}
