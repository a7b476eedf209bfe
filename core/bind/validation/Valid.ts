import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type AnnotationType, createAnnotation, findOwnUses } from '../../lang/annotations.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import type { Class } from '../../lang/types.js';
import type { Group } from './constraints/groups.js';

/** What `@Valid` and `@Validated` ask for. */
export interface ValidAttributes {
  readonly schema?: StandardSchemaV1 | undefined;
  readonly groups?: readonly string[];
  /** The groups as they were given, if any is a class. `groups` has its name. */
  readonly givenGroups?: readonly Group[];
}

/**
 * Validates an argument: with a Standard Schema such as zod's or valibot's if one is given, and with the
 * binder's validators, which include a class's constraints and class-validator decorators. On a member, it
 * applies the constraints of what that holds.
 */
export const Valid = createAnnotation('Valid', (...args: [schema?: StandardSchemaV1]) =>
  toAttributes('Valid', args, []),
);

/**
 * `@Valid` with validation groups: `@Validated('create')`. On a handler method it gives the groups for constrained
 * parameters. On a controller it also makes their failure a `ConstraintViolationException`.
 */
export const Validated = createAnnotation('Validated', (...args: (string | Class | StandardSchemaV1)[]) =>
  toAttributes(
    'Validated',
    args.filter((each) => !isGroup(each)) as StandardSchemaV1[],
    args.filter(isGroup),
  ),
);

/** What either annotation on a parameter asks for. */
export function findValidAttributes(
  annotations: ReadonlyMap<AnnotationType, unknown>,
): ValidAttributes | undefined {
  return (annotations.get(Valid) ?? annotations.get(Validated)) as ValidAttributes | undefined;
}

/** An `undefined` schema, as an import cycle leaves it, must not switch validation off. */
function toAttributes(
  name: string,
  schemas: (StandardSchemaV1 | undefined)[],
  groups: Group[],
): ValidAttributes {
  const [schema] = schemas;
  if (schemas.length > 1 || (schemas.length === 1 && typeof schema?.['~standard']?.validate !== 'function')) {
    throw new ConfigurationError(
      'DS_INVALID_SCHEMA',
      `@${name}(): its argument is not a Standard Schema. Pass one schema that is already defined, or none.`,
    );
  }
  const names = groups.map((group) => (typeof group === 'string' ? group : group.name));
  return {
    schema,
    groups: names,
    ...(groups.some((group) => typeof group !== 'string') && { givenGroups: groups }),
  };
}

/** A schema may be a function too. A class with decorated members is data, and as a group would select no rule. */
function isGroup(value: unknown): value is Group {
  if (typeof value !== 'function') return typeof value === 'string';
  const isClass = value.prototype !== undefined && !('~standard' in value);
  return isClass && findOwnUses(value as Class).every(({ member }) => member === undefined);
}
