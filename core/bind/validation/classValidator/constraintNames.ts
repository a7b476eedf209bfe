import {
  type Constraint,
  constraint,
  lowerBound,
  named,
  notEmpty,
  size,
  upperBound,
  wrongType,
} from '../Constraint.js';

/** The arguments of a field's decorators, by the name of each one's check. */
export type Rules = ReadonlyMap<string | undefined, readonly unknown[] | undefined>;

type Translation = (value: unknown, given: readonly unknown[], rules: Rules) => Constraint;

const TYPE_CHECKS = [
  'isDefined',
  'isString',
  'isNumber',
  'isInt',
  'isBoolean',
  'isDate',
  'isArray',
  'isObject',
  'isEnum',
  'isIn',
  'nestedValidation',
];

const TRANSLATIONS = new Map<string, Translation>([
  ...TYPE_CHECKS.map((name): [string, Translation] => [name, wrongType]),
  ['isNotEmpty', (value) => size(value, 1)],
  ['arrayNotEmpty', (value) => size(value, 1)],
  ['minLength', (value, [min], rules) => size(value, min, rules.get('maxLength')?.[0])],
  ['arrayMinSize', (value, [min], rules) => size(value, min, rules.get('arrayMaxSize')?.[0])],
  ['maxLength', (value, [max], rules) => size(value, rules.get('minLength')?.[0], max)],
  ['arrayMaxSize', (value, [max], rules) => size(value, rules.get('arrayMinSize')?.[0], max)],
  ['isLength', (value, [min, max]) => size(value, min, max)],
  ['min', (_, [bound]) => lowerBound(bound, true)],
  ['max', (_, [bound]) => upperBound(bound, true)],
  ['isPositive', () => lowerBound(0, false)],
  ['isNegative', () => upperBound(0, false)],
  ['isEmail', () => named('email')],
  ['matches', (_, [pattern]) => named('regex', pattern)],
  ['isUrl', () => named('url')],
  ['isUuid', () => named('uuid')],
]);

/** Bean Validation's name for a check of class-validator's that a value has failed. */
export function translate(name: string, value: unknown, rules: Rules): Constraint {
  return TRANSLATIONS.get(name)?.(value, rules.get(name) ?? [], rules) ?? constraint(name);
}

/** A field that must not be empty is reported as that, as by Java's `@NotBlank` and `@NotEmpty`. */
export function missing(rules: Rules, isDeclaredText: boolean): Constraint {
  const needsOne = (name: string): boolean => rules.get(name)?.[0] === 1;
  if (rules.has('arrayNotEmpty') || needsOne('arrayMinSize')) return notEmpty(false);
  const isText = isDeclaredText || rules.has('isString');
  const needsText = (isText && rules.has('isNotEmpty')) || needsOne('minLength') || needsOne('isLength');
  return needsText ? notEmpty(true) : constraint('NotNull');
}
