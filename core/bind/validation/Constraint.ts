/** A Bean Validation constraint: its name, and the values that its message can use as `{1}` and `{2}`. */
export interface Constraint {
  readonly code: string;
  readonly args: readonly unknown[];
}

const JAVA_INT_MAX = 2 ** 31 - 1;

export function constraint(code: string, ...args: unknown[]): Constraint {
  return { code, args };
}

/** The maximum comes first, as in Spring. "At least one" is what Java writes as `@NotBlank` or `@NotEmpty`. */
export function size(value: unknown, min: unknown = 0, max: unknown = JAVA_INT_MAX): Constraint {
  if (min === 1 && max === JAVA_INT_MAX)
    return constraint(typeof value === 'string' ? 'NotBlank' : 'NotEmpty');
  return constraint('Size', max, min);
}

export function lowerBound(bound: unknown, inclusive: boolean): Constraint {
  if (inclusive) return constraint('Min', bound);
  return bound === 0 ? constraint('Positive') : constraint('DecimalMin', false, bound);
}

export function upperBound(bound: unknown, inclusive: boolean): Constraint {
  if (inclusive) return constraint('Max', bound);
  return bound === 0 ? constraint('Negative') : constraint('DecimalMax', false, bound);
}

/** A value of the wrong type, of which a missing value is a special case. */
export function wrongType(value: unknown): Constraint {
  return constraint(value == null ? 'NotNull' : 'typeMismatch');
}

const FORMATS = new Map([
  ['email', 'Email'],
  ['regex', 'Pattern'],
  ['url', 'URL'],
  ['uuid', 'UUID'],
]);

/** A check that Bean Validation has no name for keeps the name that its library gives it. */
export function named(name: string): Constraint {
  return constraint(FORMATS.get(name) ?? name);
}
