import { Readable } from 'node:stream';
import { endToEndHeaders } from '../../http/endToEndHeaders.js';
import { ByteCollector } from '../../lang/ByteCollector.js';
import { heapCostOf } from '../../web/budget/heapCostOf.js';
import { HttpMessageNotReadableException } from '../../web/exceptions/HttpMessageConversionException.js';
import { ServletRequestBindingException } from '../../web/exceptions/ServletRequestBindingException.js';
import { exchangeOf } from '../../web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import type { Part } from '../../web/multipart/Part.js';
import { decoderFor } from '../../web/request/decompress.js';
import { hasContent } from '../../web/request/RequestContent.js';

const WHOLE_READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'] as const;

/**
 * A request as Fetch has it, fit to be passed on to `fetch`. Its `body` streams without a limit, as `getInputStream`
 * does. What holds it all in memory, as `json()` does, is subject to the limits, as `readAllBytes` is.
 */
export function toFetchRequest(request: HttpServletRequest): Request {
  const method = request.getMethod();
  const lines = request
    .getHeaderNames()
    .flatMap((name) => request.getHeaders(name).map((value) => [name, value] as const));
  const headers = new Headers(endToEndHeaders(lines));
  // The server has answered it, and `fetch` refuses it.
  headers.delete('expect');
  const init = { method, headers, signal: request.getSignal() };
  if (method === 'GET' || method === 'HEAD' || !hasContent(request.raw)) {
    headers.delete('content-length');
    return limited(new Request(urlOf(request), init), null);
  }

  const body = new FetchRequestBody(request, headers);
  return limited(new Request(urlOf(request), { ...init, body: body.stream, duplex: 'half' }), body);
}

function urlOf(request: HttpServletRequest): URL {
  const query = request.getQueryString();
  const text = request.getRequestURL() + (query === null ? '' : `?${query}`);
  // With one of these in it, the Host header would supply a path or a user.
  if (!/[/\\?#@]/.test(request.getServerName()) && URL.canParse(text)) return new URL(text);
  throw new ServletRequestBindingException('The Host header is no valid host');
}

function limited(request: Request, body: FetchRequestBody | null): Request {
  const own = (name: string, value: unknown): unknown =>
    Object.defineProperty(request, name, { value, configurable: true, writable: true });
  for (const name of WHOLE_READERS) {
    const read = Reflect.get(request, name) as (() => Promise<unknown>) | undefined;
    if (!read) continue;
    own(name, async () => {
      if (request.bodyUsed) return read.call(request);
      await body?.holdWhole();
      return read.call(request).catch((cause: Error) => {
        throw new HttpMessageNotReadableException(`request.${name}() failed: ${cause.message}`, { cause });
      });
    });
  }
  // What one of two copies has read stays in memory for the other.
  const { clone } = request;
  own('clone', () => {
    body?.holdWhole().catch(() => {});
    return limited(clone.call(request), body);
  });
  return request;
}

/** Nothing is read until the stream is, so that other parameters can still have the body. */
class FetchRequestBody {
  readonly stream: ReadableStream<Uint8Array>;
  readonly #request: HttpServletRequest;
  /** An upload has been taken apart before any handler is called. */
  readonly #parts: readonly Part[] | undefined;
  readonly #isCompressed: boolean;
  #whole: Promise<Buffer> | undefined;

  /** Takes from the headers what will not be true of the stream. */
  constructor(request: HttpServletRequest, headers: Headers) {
    const { multipart } = exchangeOf(request);
    this.#request = request;
    this.#parts = multipart?.isResolved() ? multipart.getParts() : undefined;
    this.#isCompressed = isDecodable(headers.get('content-encoding') ?? undefined);
    if (this.#isCompressed) headers.delete('content-encoding');
    if (this.#isCompressed || this.#parts || request.raw.readableDidRead) headers.delete('content-length');

    const chunks = this.#chunks();
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    };
    this.stream = new ReadableStream({ pull, cancel: () => void chunks.return(null) }, { highWaterMark: 0 });
  }

  holdWhole(): Promise<Buffer> {
    return (this.#whole ??= this.#parts ? this.#collectParts() : this.#request.readAllBytes());
  }

  async *#chunks(): AsyncGenerator<Uint8Array> {
    if (this.#whole || this.#isCompressed) yield await this.holdWhole();
    else if (this.#parts) yield* this.#joinParts();
    // Destroying the request would close the connection that the answer has to travel on.
    else yield* Readable.prototype.iterator.call(this.#request.getInputStream(), { destroyOnReturn: false });
  }

  async #collectParts(): Promise<Buffer> {
    const { account } = exchangeOf(this.#request);
    const bytes = new ByteCollector();
    for await (const chunk of this.#joinParts()) {
      await account.receive(chunk.length);
      bytes.add(chunk);
    }
    const whole = bytes.take();
    await account.parse(heapCostOf(whole));
    return whole;
  }

  async *#joinParts(): AsyncGenerator<Buffer> {
    const [, quoted, bare] = /;\s*boundary\s*=\s*(?:"([^"]*)"|([^\s;]*))/i.exec(
      this.#request.getContentType()!,
    )!;
    const delimiter = `--${quoted ?? bare}`;
    for (const part of this.#parts!) {
      const lines = [delimiter];
      part.getHeaders().forEach((name, values) => lines.push(...values.map((value) => `${name}: ${value}`)));
      yield Buffer.from(`${lines.join('\r\n')}\r\n\r\n`);
      yield* part.getInputStream();
      yield Buffer.from('\r\n');
    }
    yield Buffer.from(`${delimiter}--\r\n`);
  }
}

/** A body in any other coding is passed on as it came, and refused only by what would parse it. */
function isDecodable(contentEncoding: string | undefined): boolean {
  try {
    return decoderFor(contentEncoding) !== undefined;
  } catch {
    return false;
  }
}
