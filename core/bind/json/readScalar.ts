import { Locale } from '../../lang/Locale.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import { parseDate } from '../format/parseDate.js';
import {
  enumNames,
  parseBigInt,
  parseEnum,
  parseInteger,
  parseLocale,
  parseNumber,
  parseUrl,
} from '../convert/parsers.js';
import { type EnumType, Integer, type RawType, Long, UUID } from '../type/TypeDescriptor.js';
import { readUuid, requireLong } from '../convert/identifiers.js';

export type Scalar = string | number | bigint | boolean;

const BOOLEANS = new Map([
  ...['true', 'True', 'TRUE'].map((word) => [word, true] as const),
  ...['false', 'False', 'FALSE'].map((word) => [word, false] as const),
]);

/** Jackson's coercions, without those that lose something: 1.5 is no `Integer`, and 2 is no boolean. */
const READERS = new Map<RawType, (value: Scalar) => unknown>([
  [Number, (value) => (typeof value === 'number' ? value : parseNumber(String(value)))],
  [
    Integer,
    (value) =>
      typeof value === 'number' && (value | 0) === value ? value | 0 : parseInteger(wholeNumber(value)),
  ],
  [BigInt, (value) => parseBigInt(wholeNumber(value))],
  [Long, (value) => requireLong(parseBigInt(wholeNumber(value)))],
  [UUID, (value) => readUuid(String(value))],
  [Boolean, readBoolean],
  [Date, readDate],
  [Locale, (value) => parseLocale(String(value))],
  [URL, (value) => parseUrl(String(value))],
  [Buffer, readBytes],
  [Uint8Array, readBytes],
]);

/** Reads a scalar as a built-in type or an enum. For any other type the answer is `undefined`. */
export function readScalar(value: Scalar, type: RawType): unknown {
  if (typeof type === 'object') return readEnum(value, type);
  const reader = READERS.get(type);
  if (!reader || typeof value !== 'string' || reader === readBytes) return reader?.(value);
  const text = value.trim();
  return text === '' || text === 'null' ? null : reader(text);
}

function wholeNumber(value: Scalar): string {
  const text = String(value);
  if (/^[+-]?\d+$/.test(text) && (typeof value !== 'number' || Number.isSafeInteger(value))) return text;
  throw new ConversionFailedException('not an exact whole number');
}

function readBoolean(value: Scalar): boolean {
  if (typeof value === 'boolean') return value;
  if (value === 0 || value === 1) return value === 1;
  const word = BOOLEANS.get(String(value));
  if (word === undefined) throw new ConversionFailedException('only "true" or "false" recognized');
  return word;
}

/** A whole number counts milliseconds since 1970. */
function readDate(value: Scalar): Date {
  const isCount = Number.isSafeInteger(value) || /^-?\d+$/.test(String(value));
  const date = isCount ? new Date(Number(value)) : parseDate(String(value));
  if (Number.isNaN(date.getTime())) throw new ConversionFailedException('out of the range of a date');
  return date;
}

function readBytes(value: Scalar): Buffer {
  if (typeof value === 'string') {
    // Re-encoding is a far quicker proof than a pattern, and most text passes it.
    const bytes = Buffer.from(value, 'base64');
    if (bytes.toString('base64') === value || isWrappedBase64(value)) return bytes;
  }
  throw new ConversionFailedException('not Base64 text');
}

/** MIME encoders break the text into lines, each of whole groups of four. */
function isWrappedBase64(text: string): boolean {
  if (!/^[A-Za-z\d+/ \t\r\n]*(?:=[ \t\r\n]*){0,2}$/.test(text)) return false;
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) > 0x20) length++;
    else if (length % 4 !== 0) return false;
  }
  return length % 4 === 0;
}

/** A number is the value of a numeric constant, which is how JSON shows it, or else a position. */
function readEnum(value: Scalar, type: EnumType): string | number {
  const text = String(value).trim();
  if (/^-?\d+$/.test(text)) {
    const constants = enumNames(type).map((name) => type[name]!);
    const numeric = constants.some((constant) => typeof constant === 'number');
    const found =
      constants.find((constant) => String(constant) === text) ??
      (numeric ? undefined : constants[Number(text)]);
    if (found !== undefined) return found;
  }
  return parseEnum(text, type);
}
