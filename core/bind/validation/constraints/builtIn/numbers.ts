import type { Annotation } from '../../../../lang/annotations.js';
import type { ConstraintAttributes } from '../ConstraintValidator.js';
import type { BuiltInName } from '../messages/defaultMessages.js';
import { builtIn, requireCounts, type SimpleConstraint } from './builtIn.js';
import { compare, toDecimal } from './Decimal.js';

/** The bound is included. */
export interface BoundAttributes extends ConstraintAttributes {
  readonly value: number | bigint;
}

/** The bound is a numeral, and is included unless `inclusive` is `false`. */
export interface DecimalBoundAttributes extends ConstraintAttributes {
  readonly value: string;
  readonly inclusive?: boolean;
}

/** The most digits before and after the point. */
export interface DigitsAttributes extends ConstraintAttributes {
  readonly integer: number;
  readonly fraction: number;
}

type Bound<A extends { value: unknown }> = Annotation<[valueOrAttributes: A['value'] | A], A>;

const [ABOVE, BELOW] = [1, -1];
const kinds = ['number', 'text'] as const;

/** A number or a numeral is at least the bound, if it is present. */
export const Min: Bound<BoundAttributes> = bound('Min', ABOVE, {});
/** A number or a numeral is at most the bound, if it is present. */
export const Max: Bound<BoundAttributes> = bound('Max', BELOW, {});
/** A number or a numeral is above a decimal bound, if it is present. */
export const DecimalMin: Bound<DecimalBoundAttributes> = bound('DecimalMin', ABOVE, { inclusive: true });
/** A number or a numeral is below a decimal bound, if it is present. */
export const DecimalMax: Bound<DecimalBoundAttributes> = bound('DecimalMax', BELOW, { inclusive: true });

/** A number is greater than zero, if it is present. */
export const Positive: SimpleConstraint = sign('Positive', ABOVE, false);
/** A number is zero or more, if it is present. */
export const PositiveOrZero: SimpleConstraint = sign('PositiveOrZero', ABOVE, true);
/** A number is less than zero, if it is present. */
export const Negative: SimpleConstraint = sign('Negative', BELOW, false);
/** A number is zero or less, if it is present. */
export const NegativeOrZero: SimpleConstraint = sign('NegativeOrZero', BELOW, true);

/** A number or a numeral has no more digits than allowed, if it is present. A numeral's last zeros count. */
export const Digits: Annotation<[attributes: DigitsAttributes], DigitsAttributes> = builtIn('Digits', {
  kinds,
  defaults: { integer: undefined, fraction: undefined },
  compile({ integer, fraction }: DigitsAttributes) {
    requireCounts({ integer, fraction });
    return (value) => {
      const number = toDecimal(value);
      return !!number && (number.digits.length || 1) - number.scale <= integer && number.scale <= fraction;
    };
  },
});

function bound<A extends BoundAttributes | DecimalBoundAttributes>(
  name: BuiltInName,
  side: number,
  defaults: object,
): Bound<A> {
  return builtIn<[A['value'] | A], A>(name, {
    kinds,
    defaults: { value: undefined, ...defaults },
    compile: (given) => isBeyond(given.value, side, !('inclusive' in given) || given.inclusive !== false),
  });
}

function sign(name: BuiltInName, side: number, inclusive: boolean): SimpleConstraint {
  return builtIn(name, { kinds, compile: () => isBeyond(0, side, inclusive) });
}

function isBeyond(limit: unknown, side: number, inclusive: boolean): (value: unknown) => boolean {
  const exact = toDecimal(limit);
  if (!exact) throw new RangeError(`"${String(limit)}" is no number. Give one such as '9.5'`);
  const fitsDouble = exact.digits.length <= 15 && Math.abs(exact.scale) < 200;
  const nearest = Number(limit);
  const distanceOf = (value: unknown): number => {
    if (typeof value === 'number' && (fitsDouble || !Number.isFinite(value))) return value - nearest;
    const number = toDecimal(value);
    return number ? compare(number, exact) : NaN;
  };
  return (value) => (inclusive ? distanceOf(value) * side >= 0 : distanceOf(value) * side > 0);
}
