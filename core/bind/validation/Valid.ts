import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type AnnotationType, createAnnotation } from '../../lang/annotations.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';

/** What `@Valid` and `@Validated` ask for. */
export interface ValidAttributes {
  readonly schema?: StandardSchemaV1 | undefined;
  readonly groups?: readonly string[];
}

/**
 * Validates an argument: with a Standard Schema such as zod's or valibot's if one is given, and with the
 * binder's validators, which include a class's class-validator decorators.
 */
export const Valid = createAnnotation('Valid', (...args: [schema?: StandardSchemaV1]) =>
  toAttributes('Valid', args, []),
);

/** `@Valid` with the names of validation groups: `@Validated('create')`. */
export const Validated = createAnnotation('Validated', (...args: (string | StandardSchemaV1)[]) =>
  toAttributes(
    'Validated',
    args.filter((each) => typeof each !== 'string'),
    args.filter((each) => typeof each === 'string'),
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
  groups: string[],
): ValidAttributes {
  const [schema] = schemas;
  if (schemas.length > 1 || (schemas.length === 1 && typeof schema?.['~standard']?.validate !== 'function')) {
    throw new ConfigurationError(
      'DS_INVALID_SCHEMA',
      `@${name}(): its argument is not a Standard Schema. Pass one schema that is already defined, or none.`,
    );
  }
  return { schema, groups };
}
