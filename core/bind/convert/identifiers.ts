import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';

const GROUP_WIDTHS = [8, 4, 4, 4, 12];
const SHORTENED = /^([\da-f]{1,8})-([\da-f]{1,4})-([\da-f]{1,4})-([\da-f]{1,4})-([\da-f]{1,12})$/i;
const BASE64 = /^[A-Za-z\d+/]{22}==$/;

export function requireLong(value: bigint): bigint {
  if (BigInt.asIntN(64, value) === value) return value;
  throw new ConversionFailedException(`For input string: "${value}" (out of the range of a Long)`);
}

/** As in Java, a group may leave out its leading zeros. */
export function parseUuid(text: string): string {
  const groups = SHORTENED.exec(text)?.slice(1);
  if (!groups) throw invalid(text);
  return groups.map((group, index) => group.toLowerCase().padStart(GROUP_WIDTHS[index]!, '0')).join('-');
}

/** Jackson wants all 36 characters, or the 16 bytes in Base64. */
export function readUuid(text: string): string {
  if (text.length === 36) return parseUuid(text);
  if (!BASE64.test(text)) throw invalid(text);
  return Buffer.from(text, 'base64')
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function invalid(text: string): ConversionFailedException {
  return new ConversionFailedException(`Invalid UUID string: ${text}`);
}
