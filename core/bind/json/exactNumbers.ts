import type { Limits } from '../../lang/Limits.js';
import { andThen } from '../../lang/types.js';
import { MOST_DIGITS } from '../convert/parsers.js';
import type { Pace } from '../../lang/Pace.js';
import { JsonReadException } from './JsonReadException.js';
import { JsonScanner, keyOf, type Level } from './JsonScanner.js';
import type { DataKey } from './DataWalk.js';
import type { LiteralSource } from './ScalarMapper.js';

// Node 20 does not show a reviver the source of a number, so what `JSON.parse` has rounded is read from the text.

type Data = Record<DataKey, unknown>;

const [POINT, LOWER_E] = [0x2e, 0x65];
const NOWHERE = {};

/** Whether the number between two positions has the digits, or the exponent, to be beyond the safe range. */
export function mayBeLarge(json: string, start: number, end: number): boolean {
  let wholeEnd = end;
  for (let at = start; at < end; at++) {
    const code = json.charCodeAt(at) | 0x20;
    if (code === LOWER_E) return true;
    if (code === POINT) wholeEnd = at;
  }
  return wholeEnd - start >= 16;
}

/** Puts a `bigint` in the place of each whole number that a `number` cannot hold exactly. */
export function restoreLargeNumbers(json: string, data: unknown, limits: Limits, pace: Pace): unknown {
  const root = [data];
  // Of a repeated key only the last value is there, so the text of an earlier one may lead nowhere.
  const holderOf = (level: Level): object =>
    (level.parsed ??= level.outer ? containerAt(holderOf(level.outer), keyOf(json, level.outer)) : root);

  const scanner = new JsonScanner(json, limits, (start, end, level) => {
    if (!mayBeLarge(json, start, end)) return;
    const literal = json.slice(start, end);
    const value = Number(literal);
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return;
    const holder = holderOf(level) as Data;
    const key = keyOf(json, level);
    const present = holder[key];
    if (present === value || (typeof present === 'bigint' && Number(present) === value))
      holder[key] = exactValueOf(literal, value);
  });
  return andThen(
    pace.through(json, (_start, end) => scanner.scanTo(end)),
    () => root[0],
  );
}

/** A single value may have been taken for a list of one. */
function stepInto(node: unknown, key: DataKey): unknown {
  return typeof key === 'number' && !Array.isArray(node) ? node : (node as Data)[key];
}

function containerAt(holder: object, key: DataKey): object {
  const member = Object.hasOwn(holder, key) ? (holder as Data)[key] : null;
  return typeof member === 'object' && member !== null ? member : NOWHERE;
}

function exactValueOf(literal: string, value: number): number | bigint {
  const digits = /^(-?\d+)(?:\.0+)?$/.exec(literal)?.[1];
  if (digits && digits.length <= MOST_DIGITS) return BigInt(digits);
  if (!Number.isFinite(value)) throw new JsonReadException('A number in the body is too large to read');
  return value;
}

/** When a spelling is first asked for, this parses a twin of the data in which the doubtful numbers are text. */
export function literalsOf(json: string, limits: Limits, pace: Pace): LiteralSource {
  let twin: { readonly data: unknown } | null | undefined;
  const literalAt = (path: readonly DataKey[], value: number): string =>
    String(twin ? path.reduce(stepInto, twin.data) : value);

  return (path, value) => {
    if (twin !== undefined) return literalAt(path, value);
    // Joined chunk by chunk, because a string that grows by `+` keeps an object for each of its pieces.
    const chunks: string[] = [];
    const pieces: string[] = [];
    let copied = 0;
    const scanner = new JsonScanner(json, limits, (start, end) => {
      pieces.push(json.slice(copied, start), json.slice(start, end));
      copied = end;
    });
    const waiting = pace.through(json, (_start, end) => {
      scanner.scanTo(end);
      if (pieces.length > 0) chunks.push(pieces.splice(0).join('"'));
    });
    const finish = (): string => {
      twin = copied > 0 ? { data: JSON.parse([...chunks, json.slice(copied)].join('"')) } : null;
      return literalAt(path, value);
    };
    return waiting ? waiting.then(finish) : finish();
  };
}
