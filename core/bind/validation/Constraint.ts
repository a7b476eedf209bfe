import { DefaultMessageSourceResolvable } from './ObjectError.js';

/** A Bean Validation constraint: its name, and the values that its message can use as `{1}` and `{2}`. */
export interface Constraint {
  readonly code: string;
  readonly args: readonly unknown[];
}

const JAVA_INT_MAX = 2 ** 31 - 1;

export function constraint(code: string, ...args: unknown[]): Constraint {
  return { code, args };
}

/** A constraint's attribute that Java declares as text. Spring lets a message file translate it. */
export class TextAttribute extends DefaultMessageSourceResolvable {
  constructor(value: unknown) {
    super([String(value)], null, String(value));
  }

  override toJSON(): Record<string, unknown> {
    return { arguments: null, codes: this.codes, defaultMessage: this.defaultMessage };
  }

  override toString(): string {
    return this.defaultMessage!;
  }
}

/** The maximum comes first, as in Spring. "At least one" is what Java writes as `@NotBlank` or `@NotEmpty`. */
export function size(value: unknown, min: unknown = 0, max: unknown = JAVA_INT_MAX): Constraint {
  if (min !== 1 || max === 1) return constraint('Size', max, min);
  const { length, size: count = length } = (value ?? '') as { length?: number; size?: number };
  return count ? constraint('Size', max, 0) : notEmpty(typeof value === 'string');
}

export function notEmpty(isText: boolean): Constraint {
  return constraint(isText ? 'NotBlank' : 'NotEmpty');
}

export function lowerBound(bound: unknown, inclusive: boolean): Constraint {
  if (inclusive) return constraint('Min', bound);
  return bound === 0 ? constraint('Positive') : constraint('DecimalMin', false, new TextAttribute(bound));
}

export function upperBound(bound: unknown, inclusive: boolean): Constraint {
  if (inclusive) return constraint('Max', bound);
  return bound === 0 ? constraint('Negative') : constraint('DecimalMax', false, new TextAttribute(bound));
}

/** A value of the wrong type, of which a missing value is a special case. */
export function wrongType(value: unknown): Constraint {
  return constraint(value == null ? 'NotNull' : 'typeMismatch');
}

/** A check that Bean Validation has no name for keeps the name that its library gives it. */
export function named(name: string, pattern?: unknown): Constraint {
  // In Java, the flags come before the expression.
  if (name === 'email') return constraint('Email', [], new TextAttribute('.*'));
  if (name === 'regex') return constraint('Pattern', [], new TextAttribute(sourceOf(pattern)));
  return constraint(name === 'url' || name === 'uuid' ? name.toUpperCase() : name);
}

function sourceOf(pattern: unknown = '.*'): string {
  return String(pattern).replace(/^\/(.*)\/[a-z]*$/s, '$1');
}
