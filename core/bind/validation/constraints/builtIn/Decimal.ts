import { isPlainObject } from '../../../../lang/types.js';
import { show } from '../../ObjectError.js';

/** A number as it is written: `sign × digits × 10^-scale`. Nothing is multiplied out, so no exponent is costly. */
export interface Decimal {
  readonly sign: number;
  /** Without leading zeros, and so empty for zero. */
  readonly digits: string;
  readonly scale: number;
}

const NUMERAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Reads a number, a bigint, a numeral or an instance of a decimal class. Anything else has no value. */
export function toDecimal(value: unknown): Decimal | undefined {
  if (Array.isArray(value) || isPlainObject(value)) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = NUMERAL.exec(show(value)) ?? [];
  const scale = fraction.length - Number(exponent);
  if ((!whole && !fraction) || Math.abs(scale) >= 2 ** 31) return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  return { sign: !digits ? 0 : sign === '-' ? -1 : 1, digits, scale };
}

/** Negative, zero or positive as `a` is less than, equal to or greater than `b`. */
export function compare(a: Decimal, b: Decimal): number {
  if (a.sign !== b.sign || a.sign === 0) return a.sign - b.sign;
  const magnitudes = a.digits.length - a.scale - (b.digits.length - b.scale);
  if (magnitudes !== 0) return a.sign * magnitudes;
  const [left, right] = [a.digits.padEnd(b.digits.length, '0'), b.digits.padEnd(a.digits.length, '0')];
  return left === right ? 0 : left < right ? -a.sign : a.sign;
}
