import type { Annotation } from '../../../../lang/annotations.js';
import { isPlainObject } from '../../../../lang/types.js';
import type { ConstraintAttributes } from '../ConstraintValidator.js';
import { builtIn, requireCounts, type SimpleConstraint } from './builtIn.js';

/** Both bounds are included. */
export interface SizeAttributes extends ConstraintAttributes {
  readonly min?: number;
  readonly max?: number;
}

/** Anything but Java's white space, which leaves out the spaces that do not break. */
// eslint-disable-next-line no-control-regex
const VISIBLE = /[^\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

/** The value is neither `null` nor absent. */
export const NotNull: SimpleConstraint = builtIn('NotNull', { refusesNull: true, compile: () => () => true });

/** The value is `null` or absent. */
export const Null: SimpleConstraint = builtIn('Null', { compile: () => () => false });

/** A boolean is `true`, if it is present. */
export const AssertTrue: SimpleConstraint = builtIn('AssertTrue', {
  kinds: ['boolean'],
  compile: () => (value) => value === true,
});

/** A boolean is `false`, if it is present. */
export const AssertFalse: SimpleConstraint = builtIn('AssertFalse', {
  kinds: ['boolean'],
  compile: () => (value) => value === false,
});

/** A text is present, and has more than white space. */
export const NotBlank: SimpleConstraint = builtIn('NotBlank', {
  kinds: ['text'],
  refusesNull: true,
  compile: () => (value) => typeof value === 'string' && (startsVisibly(value) || VISIBLE.test(value)),
});

/** A text, list, set or map is present and not empty. */
export const NotEmpty: SimpleConstraint = builtIn('NotEmpty', {
  kinds: ['text', 'container'],
  refusesNull: true,
  compile: () => (value) => sizeOf(value) > 0,
});

/** The size of a text, list, set or map is within bounds, if it is present. */
export const Size: Annotation<[attributes?: SizeAttributes], SizeAttributes> = builtIn('Size', {
  kinds: ['text', 'container'],
  defaults: { min: 0, max: 2 ** 31 - 1 },
  compile({ min, max }: Required<SizeAttributes>) {
    requireCounts({ min, max });
    if (max < min) throw new RangeError('"max" is less than "min". Swap them');
    return (value) => {
      const size = sizeOf(value);
      return size >= min && size <= max;
    };
  },
});

function startsVisibly(text: string): boolean {
  return text !== '' && text.charCodeAt(0) > 0x20 && text.charCodeAt(0) < 0x1680;
}

/** What has no size is within no bounds. */
function sizeOf(value: unknown): number {
  if (typeof value === 'string' || Array.isArray(value) || value instanceof Uint8Array) return value.length;
  if (value instanceof Set || value instanceof Map) return value.size;
  return isPlainObject(value) ? Object.keys(value).length : NaN;
}
