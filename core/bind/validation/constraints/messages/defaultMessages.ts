const BY_CONSTRAINT = {
  AssertFalse: 'must be false',
  AssertTrue: 'must be true',
  DecimalMax: "must be less than ${inclusive ? 'or equal to ' : ''}{value}",
  DecimalMin: "must be greater than ${inclusive ? 'or equal to ' : ''}{value}",
  Digits: 'numeric value out of bounds (<{integer} digits>.<{fraction} digits> expected)',
  Email: 'must be a well-formed email address',
  Future: 'must be a future date',
  FutureOrPresent: 'must be a date in the present or in the future',
  Max: 'must be less than or equal to {value}',
  Min: 'must be greater than or equal to {value}',
  Negative: 'must be less than 0',
  NegativeOrZero: 'must be less than or equal to 0',
  NotBlank: 'must not be blank',
  NotEmpty: 'must not be empty',
  NotNull: 'must not be null',
  Null: 'must be null',
  Past: 'must be a past date',
  PastOrPresent: 'must be a date in the past or in the present',
  Pattern: 'must match "{regexp}"',
  Positive: 'must be greater than 0',
  PositiveOrZero: 'must be greater than or equal to 0',
  Size: 'size must be between {min} and {max}',
};

export type BuiltInName = keyof typeof BY_CONSTRAINT;

export function messageKeyOf(constraint: string): string {
  return `jakarta.validation.constraints.${constraint}.message`;
}

/** What a client of a Spring application reads, under the keys by which a message file replaces it. */
export const DEFAULT_MESSAGES: ReadonlyMap<string, string> = new Map(
  Object.entries(BY_CONSTRAINT).map(([constraint, text]) => [messageKeyOf(constraint), text]),
);
