import { isAscii, isUtf8 } from 'node:buffer';
import { FrameworkError } from '../lang/FrameworkError.js';
import libraries from '../lang/libraries.cjs';

export const UTF_8 = 'UTF-8';
export const ISO_8859_1 = 'ISO-8859-1';
const ISO_2022_JP = 'ISO-2022-JP';

/** Bytes that mean nothing in the charset they were said to be in. */
export class MalformedInputException extends FrameworkError {
  protected static override readonly capturesStack = false;
}

/** Names that `TextDecoder` lacks, or that it takes for another charset, as it does Latin-1 for Windows-1252. */
const KNOWN_NAMES = new Map([
  ['utf8', UTF_8],
  ['iso88591', ISO_8859_1],
  ['latin1', ISO_8859_1],
  ['usascii', 'US-ASCII'],
  ['ascii', 'US-ASCII'],
  ['iso2022jp', ISO_2022_JP],
  ['xmacroman', 'MACINTOSH'],
  ['macroman', 'MACINTOSH'],
  ...['16', '16BE', '16LE', '32', '32BE', '32LE'].map(
    (form) => [`utf${form.toLowerCase()}`, `UTF-${form}`] as const,
  ),
]);

/** The usual spelling of a charset's name, or null when it is not a charset that can be read and written. */
export function canonicalCharset(name: string): string | null {
  if (name === UTF_8) return name;
  const known = KNOWN_NAMES.get(name.toLowerCase().replace(/[-_]/g, ''));
  if (known) return known;
  const codePage = /^(?:ibm|cp)-?(\d{3})$/i.exec(name)?.[1];
  if (codePage && libraries.iconv().encodingExists(`IBM${codePage}`)) return `IBM${codePage}`;
  try {
    new TextDecoder(name);
  } catch {
    return null;
  }
  if (!libraries.iconv().encodingExists(name)) return null;
  return /^windows-/i.test(name) ? name.toLowerCase() : name.toUpperCase();
}

/** Decodes strictly: invalid bytes are an error and never a replacement character. `charset` is canonical. */
export function decodeText(bytes: Buffer, charset: string): string {
  const text = decodeOrNull(bytes, charset);
  if (text === null)
    throw new MalformedInputException(`The input holds bytes that are invalid in ${charset}`);
  return text;
}

function decodeOrNull(bytes: Buffer, charset: string): string | null {
  if (charset === UTF_8) return isUtf8(bytes) ? bytes.toString() : null;
  if (charset === ISO_8859_1) return bytes.toString('latin1');
  if (charset === 'US-ASCII') return isAscii(bytes) ? bytes.toString('latin1') : null;
  if (charset === 'UTF-16') charset = bytes[0] === 0xff && bytes[1] === 0xfe ? 'UTF-16LE' : 'UTF-16BE';

  if (charset.startsWith('UTF-16') || charset === ISO_2022_JP) {
    try {
      return new TextDecoder(charset, { fatal: true }).decode(bytes);
    } catch {
      return null;
    }
  }
  // iconv-lite has no strict mode, and Node 20's TextDecoder misreads Windows-1252.
  const text = libraries.iconv().decode(bytes, charset);
  return text.includes('\uFFFD') ? null : text;
}

export function encodeText(text: string, charset: string): Buffer {
  if (charset === UTF_8) return Buffer.from(text);
  if (charset === ISO_2022_JP) return encodeIso2022Jp(text);
  // Java writes plain UTF-16 big-endian after a byte-order mark; iconv-lite would choose little-endian.
  return charset === 'UTF-16'
    ? libraries.iconv().encode(text, 'UTF-16BE', { addBOM: true })
    : libraries.iconv().encode(text, charset);
}

/** iconv-lite lacks it. It has the pairs of EUC-JP without their high bits, between escapes that no text may hold. */
function encodeIso2022Jp(text: string): Buffer {
  const shift = (pairs: string): string =>
    `\x1b$B${pairs.replace(/./gs, (byte) => String.fromCharCode(byte.charCodeAt(0) & 0x7f))}\x1b(B`;
  const bytes = libraries
    .iconv()
    .encode(text, 'EUC-JP')
    .toString('latin1')
    // eslint-disable-next-line no-control-regex
    .replace(/[\x0e\x0f\x1b]|\x8e.|\x8f../gs, '?')
    .replace(/[\xa1-\xfe]+/g, shift);
  return Buffer.from(bytes, 'latin1');
}

/**
 * Decodes a document (JSON, a template) without its byte-order mark. The mark, or the zero bytes that ASCII
 * leaves in UTF-16 and UTF-32, say more about the encoding than a declaration does.
 */
export function decodeDocument(bytes: Buffer, declaredCharset: string = UTF_8): string {
  const text = decodeText(bytes, detectUnicode(bytes) ?? declaredCharset);
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

function detectUnicode(bytes: Buffer): string | null {
  if (bytes.length < 2) return null;
  const start = bytes.readUInt16BE(0);
  if (start === 0xefbb && bytes[2] === 0xbf) return UTF_8;
  if (start === 0) return 'UTF-32BE';
  if (start === 0xfeff || bytes[0] === 0) return 'UTF-16BE';
  if (start === 0xfffe || bytes[1] === 0) return bytes[2] === 0 && bytes[3] === 0 ? 'UTF-32LE' : 'UTF-16LE';
  return null;
}
