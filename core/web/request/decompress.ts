import { constants } from 'node:buffer';
import { promisify } from 'node:util';
import * as zlib from 'node:zlib';
import { canonicalCharset } from '../../http/charsets.js';
import { type BodyAccount, FREE_BYTES } from '../budget/BodyAccount.js';
import { HttpMessageNotReadableException } from '../exceptions/HttpMessageConversionException.js';
import {
  ContentTooLargeException,
  UnsupportedContentEncodingException,
} from '../exceptions/inputExceptions.js';

type Options = { maxOutputLength: number };

export interface Decoder {
  readonly now: (bytes: Buffer, options: Options) => Buffer;
  readonly inBackground: (bytes: Buffer, options: Options) => Promise<Buffer>;
}

const DECODERS = new Map<string, Decoder>([
  ['gzip', { now: zlib.gunzipSync, inBackground: promisify(zlib.gunzip) }],
  ['deflate', { now: zlib.inflateSync, inBackground: promisify(zlib.inflate) }],
  ['br', { now: zlib.brotliDecompressSync, inBackground: promisify(zlib.brotliDecompress) }],
]);

/** Some clients send `none` as the `Content-Encoding`, or the body's charset. `encoding` is in small letters. */
export function isUncompressed(encoding: string): boolean {
  return (
    encoding === 'identity' ||
    encoding === 'none' ||
    (!DECODERS.has(encoding) && canonicalCharset(encoding) !== null)
  );
}

/** Undefined for a body that is not compressed. */
export function decoderFor(contentEncoding: string | undefined): Decoder | undefined {
  const encoding = contentEncoding?.toLowerCase().replace(/^x-/, '');
  if (!encoding || isUncompressed(encoding)) return undefined;
  const decoder = DECODERS.get(encoding);
  if (!decoder) throw new UnsupportedContentEncodingException(encoding, [...DECODERS.keys()]);
  return decoder;
}

/**
 * Decompresses a body that has arrived whole; until then it takes no more than its own few bytes. Nothing tells how
 * large it will be, so unless it proves small, it first has to pay for the largest that is allowed.
 */
export async function decompress(
  bytes: Buffer,
  decoder: Decoder,
  limit: number,
  account: BodyAccount,
): Promise<Buffer> {
  const within = async (length: number, decode: Decoder[keyof Decoder]): Promise<Buffer | undefined> => {
    try {
      return await decode(bytes, { maxOutputLength: Math.max(Math.floor(length), 1) });
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      if (code === 'ERR_BUFFER_TOO_LARGE') return undefined;
      throw new HttpMessageNotReadableException(`The body cannot be decompressed: ${message}`, { cause });
    }
  };

  const small = bytes.length <= FREE_BYTES && (await within(Math.min(FREE_BYTES, limit), decoder.now));
  if (small) return small;
  const largest = Math.min(limit, constants.MAX_LENGTH);
  await account.receive(largest);
  const large = await within(largest, decoder.inBackground);
  if (!large) throw new ContentTooLargeException(limit);
  return large;
}
