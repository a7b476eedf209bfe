import type { Limits } from '../../lang/Limits.js';
import { andThen } from '../../lang/types.js';
import { isUntyped, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { Pace } from '../../lang/Pace.js';
import { literalsOf, mayBeLarge, restoreLargeNumbers } from './exactNumbers.js';
import { JsonReadException } from './JsonReadException.js';
import { JsonScanner } from './JsonScanner.js';
import { mapData, type MappingSettings } from './mapData.js';

const SHORT = 64 * 1024;
const LONG_NUMBER = /\d(?:[eE]|\d{14})/;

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
  const data = andThen(scanned, () =>
    hasLargeNumber ? restoreLargeNumbers(json, parse(json), limits, pace) : parse(json),
  );
  if (isUntyped(type)) return data;
  return andThen(data, (whole) => mapData(whole, type, settings, pace, literalsOf(json, limits, pace)));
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

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new JsonReadException((cause as Error).message, undefined, cause);
  }
}
