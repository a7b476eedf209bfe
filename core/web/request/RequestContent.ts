import type { IncomingMessage } from 'node:http';
import type { Http2ServerRequest } from 'node:http2';
import { Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { ByteCollector } from '../../lang/ByteCollector.js';
import { HttpMessageNotReadableException } from '../exceptions/HttpMessageConversionException.js';
import {
  ClientAbortException,
  ContentTooLargeException,
  UnsupportedContentEncodingException,
} from '../exceptions/inputExceptions.js';
import { hostParsedBody } from './hostParsedBody.js';

const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

const NOTHING = Buffer.alloc(0);

/** Whether a request announces a body. */
export function hasContent(raw: IncomingMessage): boolean {
  const { 'content-length': length, 'transfer-encoding': encoding } = raw.headers;
  if (encoding !== undefined) return true;
  if (length !== undefined) return Number(length) > 0;
  // HTTP/2 needs neither header: there is a body unless the stream ended with its head.
  return raw.httpVersionMajor === 2 && !(raw as unknown as Http2ServerRequest).stream.endAfterHeaders;
}

/**
 * A request's body. It is either read whole (decompressed, within the limit, and then kept for any later
 * reader) or handed over as a stream.
 */
export class RequestContent {
  readonly #raw: IncomingMessage;
  readonly #limit: number;
  #whole: Promise<Buffer> | undefined;
  #isHandedOver = false;

  constructor(raw: IncomingMessage, limit: number) {
    this.#raw = raw;
    this.#limit = limit;
  }

  read(): Promise<Buffer> {
    return (this.#whole ??= new Promise((resolve, reject) => this.#collect(resolve, reject)));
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

  #collect(resolve: (body: Buffer) => void, reject: (error: Error) => void): void {
    const raw = this.#raw;
    if (!hasContent(raw)) return resolve(NOTHING);
    if (raw.readableDidRead) return resolve(this.#recover());
    if (raw.readableEnded) return resolve(NOTHING);
    if (raw.destroyed) throw new ClientAbortException();
    if (Number(raw.headers['content-length']) > this.#limit) throw new ContentTooLargeException(this.#limit);

    const decompressor = this.#createDecompressor();
    const source: Readable = decompressor ? raw.pipe(decompressor) : raw;
    const bytes = new ByteCollector();
    let size = 0;
    let sent = 0;

    // The request itself is never destroyed: that would close the socket that the refusal has to travel on.
    const fail = (error: Error): void => {
      source.off('data', collect);
      raw.off('data', countSent).unpipe().pause();
      decompressor?.destroy();
      bytes.clear();
      reject(error);
    };
    const collect = (chunk: Buffer): void => {
      size += chunk.length;
      if (size > this.#limit) fail(new ContentTooLargeException(this.#limit));
      else bytes.add(chunk);
    };
    // Compressed data can go on for ever and yield nothing.
    const countSent = (chunk: Buffer): void => {
      if ((sent += chunk.length) > this.#limit) fail(new ContentTooLargeException(this.#limit));
    };

    source.on('data', collect).on('end', () => resolve(bytes.take()));
    if (decompressor) raw.on('data', countSent);
    source.resume();
    raw.on('close', () => raw.readableEnded || fail(new ClientAbortException()));
    decompressor?.on('error', (cause) =>
      fail(
        new HttpMessageNotReadableException(`The body cannot be decompressed: ${cause.message}`, { cause }),
      ),
    );
  }

  #recover(): Buffer {
    if (this.#isHandedOver) throw new Error('The request body has already been consumed as a stream');
    const body = hostParsedBody(this.#raw);
    if (body.length > this.#limit) throw new ContentTooLargeException(this.#limit);
    return body;
  }

  #createDecompressor(): Transform | undefined {
    const encoding = this.#raw.headers['content-encoding']?.toLowerCase().replace(/^x-/, '');
    if (!encoding || encoding === 'identity') return undefined;
    const create = DECOMPRESSORS.get(encoding);
    if (!create) throw new UnsupportedContentEncodingException(encoding, [...DECOMPRESSORS.keys()]);
    return create();
  }
}
