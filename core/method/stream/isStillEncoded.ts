import { brotliDecompressSync, constants, gunzipSync, inflateSync } from 'node:zlib';

/** Enough of a body for a decoder to object to. */
const SAMPLE = 512;

const partial = { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: 64 * 1024 };
const ZSTD_MAGIC = Buffer.from([0x28, 0xb5, 0x2f, 0xfd]);

/** The codings that every `fetch` undoes. Each throws if bytes are not the start of such a body. */
const DECODERS = new Map<string, (start: Uint8Array) => unknown>([
  ['gzip', (start) => gunzipSync(start, partial)],
  ['x-gzip', (start) => gunzipSync(start, partial)],
  ['deflate', (start) => inflateSync(start, partial)],
  [
    'br',
    (start) => brotliDecompressSync(start, { ...partial, finishFlush: constants.BROTLI_OPERATION_FLUSH }),
  ],
]);

/**
 * Whether the `Content-Encoding` of a response is true of its body. `fetch` decodes a body and leaves the header, and
 * `new Response(upstream.body, upstream)` copies it. In a copy, only the first bytes can tell.
 */
export function isStillEncoded(response: Response, start: Uint8Array | undefined): boolean {
  const codings = response.headers
    .get('content-encoding')!
    .toLowerCase()
    .split(/\s*,\s*/);
  if (response.url && codings.every((coding) => DECODERS.has(coding))) return false;
  if (!start) return true;

  const outermost = codings.at(-1)!;
  if (outermost === 'zstd') return start.subarray(0, 4).every((byte, index) => byte === ZSTD_MAGIC[index]);
  const sample = start.subarray(0, SAMPLE);
  // Brotli has no signature, and its decoder puts up with many a text.
  if (outermost === 'br' && isText(sample)) return false;
  try {
    DECODERS.get(outermost)?.(sample);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
  }
}

/** A single byte can be a whole body of Brotli. */
function isText(sample: Uint8Array): boolean {
  const text = new TextDecoder().decode(sample, { stream: true });
  return text.length > 1 && !/[^\t\n\r\x20-\ufffc]/.test(text);
}
