import type { IncomingMessage } from 'node:http';
import type { Http2ServerRequest } from 'node:http2';
import { Readable } from 'node:stream';
import { ByteCollector } from '../../lang/ByteCollector.js';
import type { Awaitable } from '../../lang/types.js';
import { type BodyAccount, FREE_BYTES } from '../budget/BodyAccount.js';
import { heapCostOf, heapCostOfForm } from '../budget/heapCostOf.js';
import { ClientAbortException, ContentTooLargeException } from '../exceptions/inputExceptions.js';
import { RequestTimeoutException } from '../exceptions/pressureExceptions.js';
import { decoderFor, decompress } from './decompress.js';
import { hostParsedBody } from './hostParsedBody.js';

const NOTHING = Buffer.alloc(0);
const FORM = /^application\/x-www-form-urlencoded/i;

/** Whether a request announces a body. */
export function hasContent(raw: IncomingMessage): boolean {
  const { 'content-length': length, 'transfer-encoding': encoding } = raw.headers;
  if (encoding !== undefined) return true;
  if (length !== undefined) return Number(length) > 0;
  // HTTP/2 needs neither header: there is a body unless the stream ended with its head.
  return raw.httpVersionMajor === 2 && !(raw as unknown as Http2ServerRequest).stream.endAfterHeaders;
}

/**
 * A request's body. It is either read whole (decompressed, within the limits, and then kept for any later
 * reader) or handed over as a stream.
 */
export class RequestContent {
  readonly #raw: IncomingMessage;
  readonly #limit: number;
  readonly #account: BodyAccount;
  #whole: Promise<Buffer> | undefined;
  #isHandedOver = false;

  constructor(raw: IncomingMessage, limit: number, account: BodyAccount) {
    this.#raw = raw;
    this.#account = account;
    this.#limit = limit;
  }

  read(): Promise<Buffer> {
    return (this.#whole ??= this.#readWhole());
  }

  /** The bytes as they arrive, with no limit; or a replay, if they have been read whole already. */
  stream(): Readable {
    if (!this.#whole && (this.#isHandedOver ||= !this.#raw.readableDidRead)) return this.#raw;
    const read = (): Promise<Buffer> => this.read();
    return Readable.from(
      (async function* () {
        yield await read();
      })(),
      { objectMode: false },
    );
  }

  async #readWhole(): Promise<Buffer> {
    const raw = this.#raw;
    if (!hasContent(raw)) return NOTHING;
    try {
      const decoder = raw.readableDidRead ? undefined : decoderFor(raw.headers['content-encoding']);
      let body = raw.readableDidRead ? this.#recover() : await this.#collect();
      if (decoder && body.length > 0) body = await decompress(body, decoder, this.#limit, this.#account);
      const isForm = FORM.test(raw.headers['content-type'] ?? '');
      const waiting = this.#account.parse(isForm ? heapCostOfForm(body) : heapCostOf(body));
      if (waiting) await waiting;
      return body;
    } catch (error) {
      this.#account.dropReceived();
      // The caller may be busy with something else. A bad body must not end the process meanwhile.
      queueMicrotask(() => void this.#whole!.catch(() => {}));
      throw error;
    }
  }

  #collect(): Awaitable<Buffer> {
    const raw = this.#raw;
    if (raw.readableEnded) return NOTHING;
    const length = Number(raw.headers['content-length']);
    if (length > this.#limit) throw new ContentTooLargeException(this.#limit);
    if (raw.destroyed) return this.#salvage();
    // Most bodies come with their heads.
    if (raw.readableLength === length && length <= FREE_BYTES && !raw.readableFlowing)
      return raw.read() as Buffer;

    return new Promise((resolve, reject) => {
      const bytes = new ByteCollector();
      let size = 0;
      let waiting: Promise<void> | undefined;

      // The request itself is never destroyed: that would close the socket that the refusal has to travel on.
      const fail = (error: Error): void => {
        raw.off('data', collect).off('end', end).pause();
        bytes.clear();
        reject(error);
      };
      const collect = (chunk: Buffer): void => {
        if ((size += chunk.length) > this.#limit) return fail(new ContentTooLargeException(this.#limit));
        bytes.add(chunk);
        waiting = this.#account.receive(chunk.length)?.then(() => void raw.resume(), fail);
        if (waiting) raw.pause();
      };
      // A stream that is paused on its last chunk still ends.
      const end = (): void => resolve(waiting ? waiting.then(() => bytes.take()) : bytes.take());

      raw.on('data', collect).on('end', end).resume();
      raw.on('close', () => raw.readableEnded || fail(new ClientAbortException()));
      raw.on('error', (error) => error instanceof RequestTimeoutException && fail(error));
    });
  }

  /** A request that arrived whole is served, although its connection has closed since. */
  #salvage(): Buffer {
    const raw = this.#raw;
    const body = raw.complete && raw.httpVersionMajor === 1 ? (raw.read() as Buffer | null) : null;
    if (!body) throw new ClientAbortException();
    if (body.length > this.#limit) throw new ContentTooLargeException(this.#limit);
    return body;
  }

  #recover(): Buffer {
    if (this.#isHandedOver) throw new Error('The request body has already been consumed as a stream');
    const body = hostParsedBody(this.#raw);
    if (body.length > this.#limit) throw new ContentTooLargeException(this.#limit);
    return body;
  }
}
