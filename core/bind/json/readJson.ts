import type { Limits } from '../../lang/Limits.js';
import { MOST_DIGITS } from '../convert/parsers.js';
import type { TypeDescriptor } from '../convert/TypeDescriptor.js';
import { checkStructure } from './checkStructure.js';
import { type DataKey, mapData, type MappingSettings } from './mapData.js';
import { JsonReadException } from './JsonReadException.js';

type Data = Record<DataKey, unknown>;

const [QUOTE, BACKSLASH, PLUS, MINUS, POINT, ZERO, NINE, UPPER_E, LOWER_E] = [
  0x22, 0x5c, 0x2b, 0x2d, 0x2e, 0x30, 0x39, 0x45, 0x65,
];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/**
 * Reads JSON text as an instance of `type`, or as plain data for `Object` and `Array`. In plain data, a whole
 * number that a `number` cannot hold exactly is a `bigint`. Every failure is a `JsonReadException`.
 */
export function readJson(
  text: string,
  type: TypeDescriptor,
  settings: MappingSettings & { readonly limits: Limits },
): unknown {
  const json = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  const { limits } = settings;
  if (hasMoreBrackets(json, Math.min(limits.jsonDepth, limits.bodyNodes))) scan(json, limits, () => {});

  let data = parse(json);
  // Node 20 does not show a reviver the source of a number, so a second parse reads the numbers as text.
  let literals: unknown;
  const getLiterals = (): unknown => (literals ??= parse(quoteNumbers(json, limits)));
  if (hasLargeNumber(data)) data = restoreLargeNumbers(data, getLiterals());

  if (type.getType() === Object) return data;
  return mapData(
    data,
    type,
    settings,
    (path) => path.reduce((node, key) => (node as Data)[key], getLiterals()) as string,
  );
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new JsonReadException((cause as Error).message, undefined, cause);
  }
}

/** Counting brackets is far quicker than a scan, and clears most bodies. */
function hasMoreBrackets(json: string, most: number): boolean {
  if (json.length <= most) return false;
  let count = 0;
  for (const bracket of '[{') {
    for (let at = json.indexOf(bracket); at >= 0; at = json.indexOf(bracket, at + 1)) {
      if (++count > most) return true;
    }
  }
  return false;
}

/** Checks the limits before anything is built, and reports each number outside a string. */
function scan(json: string, limits: Limits, onNumber: (start: number, end: number) => void): void {
  for (let position = 0, depth = 0, nodes = 0; position < json.length; position++) {
    const code = json.charCodeAt(position);
    if (code === QUOTE) {
      position = endOfString(json, position);
    } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      checkStructure(++depth, ++nodes, limits);
    } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
      depth--;
    } else if (code === MINUS || (code >= ZERO && code <= NINE)) {
      const start = position;
      while (continuesNumber(json.charCodeAt(position + 1))) position++;
      onNumber(start, position + 1);
    }
  }
}

function continuesNumber(code: number): boolean {
  if (code >= ZERO && code <= NINE) return true;
  return code === POINT || code === LOWER_E || code === UPPER_E || code === PLUS || code === MINUS;
}

function endOfString(json: string, start: number): number {
  for (let end = json.indexOf('"', start + 1); end >= 0; end = json.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (json.charCodeAt(end - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return json.length;
}

function hasLargeNumber(data: unknown): boolean {
  if (typeof data === 'number') return Math.abs(data) > Number.MAX_SAFE_INTEGER;
  if (typeof data !== 'object' || data === null) return false;
  if (Array.isArray(data)) return data.some(hasLargeNumber);
  for (const key in data) if (hasLargeNumber((data as Data)[key])) return true;
  return false;
}

/** Joined in batches, because a string that grows by `+` keeps an object for each of its pieces. */
function quoteNumbers(json: string, limits: Limits): string {
  const batches: string[] = [];
  const pieces: string[] = [];
  let copied = 0;
  scan(json, limits, (start, end) => {
    if (pieces.push(json.slice(copied, start), json.slice(start, end)) >= 4096)
      batches.push(pieces.splice(0).join('"'));
    copied = end;
  });
  return [...batches, ...pieces, json.slice(copied)].join('"');
}

/** Walks the data beside its twin, in which every number is still text. */
function restoreLargeNumbers(data: unknown, literals: unknown): unknown {
  if (typeof data === 'number') {
    if (Math.abs(data) <= Number.MAX_SAFE_INTEGER) return data;
    const digits = /^(-?\d+)(?:\.0+)?$/.exec(literals as string)?.[1];
    if (digits && digits.length <= MOST_DIGITS) return BigInt(digits);
    if (!Number.isFinite(data)) throw new JsonReadException('A number in the body is too large to read');
  } else if (typeof data === 'object' && data !== null) {
    for (const key of Array.isArray(data) ? data.keys() : Object.keys(data)) {
      (data as Data)[key] = restoreLargeNumbers((data as Data)[key], (literals as Data)[key]);
    }
  }
  return data;
}
