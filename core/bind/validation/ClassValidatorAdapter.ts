import { createRequire } from 'node:module';
import type { MetadataStorage, ValidationError } from 'class-validator';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { type Class, classOf, isPlainObject } from '../../lang/types.js';
import { readProperty } from '../beans/readProperty.js';
import type { BindingResult } from './BindingResult.js';
import type { Validator } from './Validator.js';
import { type Constraint, constraint, lowerBound, named, size, upperBound, wrongType } from './Constraint.js';

type Translation = (value: unknown, given: readonly unknown[]) => Constraint;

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
  ['minLength', (value, [min]) => size(value, min)],
  ['arrayMinSize', (value, [min]) => size(value, min)],
  ['maxLength', (value, [max]) => size(value, 0, max)],
  ['arrayMaxSize', (value, [max]) => size(value, 0, max)],
  ['isLength', (value, [min, max]) => size(value, min, max)],
  ['min', (_, [bound]) => lowerBound(bound, true)],
  ['max', (_, [bound]) => upperBound(bound, true)],
  ['isPositive', () => lowerBound(0, false)],
  ['isNegative', () => upperBound(0, false)],
  ['isEmail', () => named('email')],
  ['matches', () => named('regex')],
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
    if (constraints.unknownValue) {
      if (isPlainObject(target)) throw untypedNestedField(base, result);
      continue;
    }
    const keys = [...base, property];
    const place = { ...readProperty(result.getTarget(), keys), value };
    const failures = Object.entries(constraints);
    if (value == null && failures.length > 0) {
      // Every constraint fails on a missing value. Like the schemas, report that once.
      const message = constraints.isDefined ?? constraints.isNotEmpty ?? failures[0]![1];
      result.addViolation(place, wrongType(value), message);
      continue;
    }
    for (const [name, message] of failures) {
      const rule = rulesOf(classOf(target!)).find(
        (each) => each.propertyName === property && each.name === name,
      );
      const found = TRANSLATIONS.get(name)?.(value, rule?.constraints ?? []) ?? constraint(name);
      result.addViolation(place, found, message);
    }
    report(children, keys, result);
  }
}

function untypedNestedField(keys: readonly PropertyKey[], result: BindingResult): ConfigurationError {
  return new ConfigurationError(
    'DS_UNKNOWN_FIELD_TYPE',
    `${result.getObjectName()}.${keys.join('.')}: @ValidateNested() found plain data, which has no constraints. ` +
      'Name its class, as in @Field(Address) or @Field([Item]).',
  );
}
