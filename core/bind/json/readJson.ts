import type { Limits } from '../../lang/Limits.js';
import { andThen } from '../../lang/types.js';
import { isUntyped, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { Pace } from '../../lang/Pace.js';
import { literalsOf, mayBeLarge, restoreLargeNumbers } from './exactNumbers.js';
import { JsonReadException } from './JsonReadException.js';
import { JsonScanner } from './JsonScanner.js';
import { DEFAULT_JSON_SETTINGS } from './JsonSettings.js';
import { mapData, type MappingSettings } from './mapData.js';

const SHORT = 64 * 1024;
/** Spelt out, since a search can skip ahead only as far as it knows a match to be long. */
const LONG_NUMBER = /\d[eE][-+\d]|\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d/;

/**
 * Reads JSON text as an instance of `type`, or as plain data for `Object` and `Array`. In plain data, a whole
 * number that a `number` cannot hold exactly is a `bigint`. Every failure is a `JsonReadException`.
 * The result is a promise if a converter returns one, or if the pace calls for a pause.
 */
export function readJson(
  text: string,
  type: TypeDescriptor,
  settings: MappingSettings,
  pace = Pace.UNBROKEN,
): unknown {
  const json = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  const { limits } = settings;
  let hasLargeNumber = false;
  const scanner = new JsonScanner(
    json,
    limits,
    (start, end) => (hasLargeNumber ||= mayBeLarge(json, start, end)),
  );
  // The limits are checked before anything is built.
  const scanned = needsScan(json, limits)
    ? pace.through(json, (_start, end) => scanner.scanTo(end))
    : undefined;
  return andThen(scanned, () => {
    const parsed = parse(json, settings.json);
    if (parsed instanceof Trailing) return readJson(json.slice(0, parsed.start), type, settings, pace);
    const data = hasLargeNumber ? restoreLargeNumbers(json, parsed, limits, pace) : parsed;
    if (isUntyped(type)) return data;
    return andThen(data, (whole) => mapData(whole, type, settings, pace, literalsOf(json, limits, pace)));
  });
}

/** Looking for long numbers and counting brackets is far quicker than a scan, and clears most short bodies. */
function needsScan(json: string, { jsonDepth, bodyNodes }: Limits): boolean {
  if (json.length > SHORT || LONG_NUMBER.test(json)) return true;
  let room = Math.min(jsonDepth, bodyNodes);
  if (json.length <= room) return false;
  for (const bracket of '[{') {
    for (let at = json.indexOf(bracket); at >= 0; at = json.indexOf(bracket, at + 1))
      if (--room < 0) return true;
  }
  return false;
}

/** Text after the first value, which is to be ignored. */
class Trailing {
  constructor(readonly start: number) {}
}

function parse(json: string, { features } = DEFAULT_JSON_SETTINGS): unknown {
  try {
    return JSON.parse(json);
  } catch (cause) {
    const { message } = cause as Error;
    const start = features.FAIL_ON_TRAILING_TOKENS
      ? undefined
      : /^Unexpected non-whitespace character after JSON at position (\d+)/.exec(message)?.[1];
    if (start) return new Trailing(Number(start));
    throw new JsonReadException(message, undefined, cause);
  }
}
