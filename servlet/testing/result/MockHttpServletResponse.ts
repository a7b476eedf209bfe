import { IncomingMessage, type OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { canonicalCharset, decodeText, UTF_8 } from '../../../core/http/charsets.js';
import { createLogger } from '../../../core/log/createLogger.js';
import { listOf } from '../../../core/lang/types.js';
import { Cookie } from '../../../core/http/Cookie.js';
import { HttpServletResponse } from '../../../core/web/HttpServletResponse.js';
import { outputOf, ResponseOutput } from '../../../core/web/response/ResponseOutput.js';

/** Node's response, but what it would send is kept, with what a test may want to know besides. */
class KeptResponse extends ServerResponse {
  readonly sent: Buffer[] = [];
  forwardedUrl: string | null = null;
  redirectedUrl: string | null = null;
  errorMessage: string | null = null;

  override write(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
    if (!this.headersSent) this.writeHead(this.statusCode);
    this.sent.push(
      typeof chunk === 'string' ? Buffer.from(chunk, rest.find(isEncoding)) : Buffer.from(chunk),
    );
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  }

  override end(chunk?: unknown, ...rest: unknown[]): this {
    if (typeof chunk === 'string' || chunk instanceof Uint8Array) this.write(chunk, ...rest);
    return super.end();
  }
}

const isEncoding = (value: unknown): value is BufferEncoding => typeof value === 'string';
const keptBy = (response: HttpServletResponse): KeptResponse => outputOf(response).raw as KeptResponse;

/**
 * A response that goes nowhere and can be read back. Make one for calling a resolver, an interceptor or a filter
 * directly. That of an `MvcResult` holds the answer as a client would have received it.
 */
export class MockHttpServletResponse extends HttpServletResponse {
  constructor() {
    const request = Object.assign(new IncomingMessage(new Socket()), { method: 'GET', httpVersionMajor: 1 });
    super(new ResponseOutput(new KeptResponse(request), createLogger(undefined)));
  }

  override getHeaders(name: string): string[] {
    return [...super.getHeaders(name)];
  }

  /** The charset that `Content-Type` declares, or null. */
  override getCharacterEncoding(): string | null;
  override getCharacterEncoding(): string;
  override getCharacterEncoding(): string | null {
    return /;\s*charset="?([^\s;"]+)/i.exec(this.getContentType() ?? '')?.[1] ?? outputOf(this).charset;
  }

  getContentAsByteArray(): Buffer {
    return Buffer.concat([...keptBy(this).sent, outputOf(this).peekBuffer()]);
  }

  /** In the declared charset, else UTF-8. */
  getContentAsString(): string {
    const body = this.getContentAsByteArray();
    const charset = canonicalCharset(this.getCharacterEncoding() ?? outputOf(this).bodyCharset) ?? UTF_8;
    return charset === UTF_8 ? body.toString() : decodeText(body, charset);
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

  /** The target of a 3xx. As in Spring, it is as the handler gave it also where `Location` is made a whole URL. */
  getRedirectedUrl(): string | null {
    return Math.floor(this.getStatus() / 100) === 3
      ? (keptBy(this).redirectedUrl ?? this.getHeader('location'))
      : null;
  }

  getForwardedUrl(): string | null {
    return keptBy(this).forwardedUrl;
  }

  /** The message given to `sendError`, such as the `reason` of a `@ResponseStatus`. */
  getErrorMessage(): string | null {
    return outputOf(this).sentError?.message ?? keptBy(this).errorMessage;
  }
}

/** What `MockMvc`'s injector has received. */
interface Answer {
  readonly statusCode: number;
  readonly headers: OutgoingHttpHeaders;
  readonly rawPayload: Buffer;
}

export function responseFrom(
  method: string,
  { statusCode, headers, rawPayload }: Answer,
  {
    forwardedUrl,
    redirectedUrl,
    errorMessage,
  }: Pick<KeptResponse, 'forwardedUrl' | 'redirectedUrl' | 'errorMessage'>,
): MockHttpServletResponse {
  const response = new MockHttpServletResponse();
  const output = outputOf(response);
  output.status = statusCode;
  for (const [name, value] of Object.entries(headers)) output.headers.put(name, listOf(value).map(String));
  output.close();
  // The injector keeps what Node would have dropped.
  if (method !== 'HEAD' && output.mayHaveBody) keptBy(response).sent.push(rawPayload);
  Object.assign(keptBy(response), { forwardedUrl, redirectedUrl, errorMessage });
  return response;
}

export function noteForward(response: HttpServletResponse, path: string): void {
  keptBy(response).forwardedUrl = path;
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
