import { createRequire } from 'node:module';
import type { MetadataStorage, ValidationError } from 'class-validator';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { type Class, classOf, isPlainObject } from '../../lang/types.js';
import { readProperty } from '../beans/readProperty.js';
import { type BindingResult, recorderOf } from './BindingResult.js';
import type { Validator } from './Validator.js';
import {
  type Constraint,
  constraint,
  lowerBound,
  named,
  notEmpty,
  size,
  upperBound,
  wrongType,
} from './Constraint.js';

/** The arguments of a field's decorators, by the name of each one's check. */
type Rules = ReadonlyMap<string | undefined, readonly unknown[] | undefined>;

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

/**
 * Applies class-validator's decorators, where Spring would apply Bean Validation. The package is an optional
 * peer, and is not loaded until a class turns out to use it.
 */
export class ClassValidatorAdapter implements Validator {
  #library: typeof import('class-validator') | undefined;

  supports(type: Class): boolean {
    return type !== Object && rulesOf(type).length > 0;
  }

  /** A list is validated element by element. */
  appliesTo(target: object): boolean {
    const sample: unknown = Array.isArray(target) ? target.find((each) => each != null) : target;
    return sample != null && this.supports(classOf(sample));
  }

  async validate(target: unknown, result: BindingResult, ...groups: string[]): Promise<void> {
    const { validate } = (this.#library ??= createRequire(import.meta.url)(
      'class-validator',
    ) as typeof import('class-validator'));
    const isList = Array.isArray(target);
    for (const [index, each] of (isList ? target : [target]).entries()) {
      if (recorderOf(result).isFull) return;
      if (each == null || !this.supports(classOf(each))) continue;
      // As in Java, a constraint that names groups applies only when one of them is asked for.
      const errors = await validate(each as object, { groups, strictGroups: true });
      report(errors, isList ? [index] : [], result);
    }
  }
}

/** Its decorators keep their records in a global, which can be read without loading the package. */
function rulesOf(type: Class): ReturnType<MetadataStorage['getTargetValidationMetadatas']> {
  const storage = (globalThis as { classValidatorMetadataStorage?: MetadataStorage })
    .classValidatorMetadataStorage;
  return storage?.getTargetValidationMetadatas(type, '', true, false) ?? [];
}

function report(
  errors: readonly ValidationError[],
  base: readonly PropertyKey[],
  result: BindingResult,
): void {
  for (const { target, property, value, constraints = {}, children = [] } of errors) {
    if (recorderOf(result).isFull) return;
    if (constraints.unknownValue) {
      if (isPlainObject(target)) throw untypedNestedField(base, result);
      continue;
    }
    const keys = [...base, property];
    const place = { ...readProperty(result.getTarget(), keys), value };
    const failures = Object.entries(constraints);
    const own = rulesOf(classOf(target!)).filter(({ propertyName }) => propertyName === property);
    const rules: Rules = new Map(own.map((rule) => [rule.name, rule.constraints]));
    if (value == null && failures.length > 0) {
      // Every constraint fails on a missing value. Like the schemas, report that once.
      const message = constraints.isDefined ?? constraints.isNotEmpty ?? failures[0]![1];
      recorderOf(result).addViolation(place, missing(rules, place.type?.getType() === String), message);
      continue;
    }
    for (const [name, message] of failures) {
      const found = TRANSLATIONS.get(name)?.(value, rules.get(name) ?? [], rules) ?? constraint(name);
      recorderOf(result).addViolation(place, found, message);
    }
    report(children, keys, result);
  }
}

/** A field that must not be empty is reported as that, as by Java's `@NotBlank` and `@NotEmpty`. */
function missing(rules: Rules, isDeclaredText: boolean): Constraint {
  const needsOne = (name: string): boolean => rules.get(name)?.[0] === 1;
  if (rules.has('arrayNotEmpty') || needsOne('arrayMinSize')) return notEmpty(false);
  const isText = isDeclaredText || rules.has('isString');
  const needsText = (isText && rules.has('isNotEmpty')) || needsOne('minLength') || needsOne('isLength');
  return needsText ? notEmpty(true) : constraint('NotNull');
}

function untypedNestedField(keys: readonly PropertyKey[], result: BindingResult): ConfigurationError {
  return new ConfigurationError(
    'DS_UNKNOWN_FIELD_TYPE',
    `${result.getObjectName()}.${keys.join('.')}: @ValidateNested() found plain data, which has no constraints. ` +
      'Name its class, as in @Field(Address) or @Field([Item]).',
  );
}
