import { detach } from '../lang/text.js';
import { decodeText, MalformedInputException } from './charsets.js';

const [SPACE, PERCENT, PLUS] = [0x20, 0x25, 0x2b];
const DIGITS = Array.from({ length: 0x80 }, (_, code) => parseInt(String.fromCharCode(code), 16));

/**
 * Reads a query string or a form body pair by pair. `encoded` holds one character for each byte. Node's own
 * parsers know only UTF-8 and pass over bad input, where this one must refuse it.
 */
export function parseFormEncoded(
  encoded: string,
  charset: string,
  add: (name: string, value: string) => void,
): void {
  for (let start = 0; start < encoded.length;) {
    let end = encoded.indexOf('&', start);
    if (end < 0) end = encoded.length;
    const pair = encoded.slice(start, end);
    start = end + 1;

    if (pair === '') continue;
    const equals = pair.indexOf('=');
    if (equals === 0) throw new MalformedInputException('A parameter has a value but no name');
    const name = equals < 0 ? pair : pair.slice(0, equals);
    const value = equals < 0 ? '' : pair.slice(equals + 1);
    try {
      add(percentDecode(name, charset, SPACE), percentDecode(value, charset, SPACE));
    } catch (cause) {
      if (!(cause instanceof MalformedInputException)) throw cause;
      throw new MalformedInputException(
        `Parameter [${name.slice(0, 100)}] cannot be decoded. ${cause.message}`,
      );
    }
  }
}

/**
 * `plus` is the byte that a `+` stands for, which in a form is a space.
 * @throws MalformedInputException for a broken escape, or bytes that are invalid in the charset
 */
export function percentDecode(encoded: string, charset: string, plus: number = PLUS): string {
  if (!/[%+\x80-\xff]/.test(encoded)) return detach(encoded);

  const bytes = Buffer.allocUnsafe(encoded.length);
  let length = 0;
  for (let position = 0; position < encoded.length; position++) {
    let byte = encoded.charCodeAt(position);
    if (byte === PLUS) {
      byte = plus;
    } else if (byte === PERCENT) {
      byte = hexDigit(encoded.charCodeAt(++position)) * 16 + hexDigit(encoded.charCodeAt(++position));
      if (Number.isNaN(byte))
        throw new MalformedInputException('A "%" is not followed by two hexadecimal digits');
    }
    bytes[length++] = byte;
  }
  return decodeText(bytes.subarray(0, length), charset);
}

function hexDigit(code: number): number {
  return DIGITS[code] ?? NaN;
}
