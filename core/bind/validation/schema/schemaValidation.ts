import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Awaitable, type Class, classOf, isPlainObject, isPromiseLike } from '../../../lang/types.js';
import { FORBIDDEN_NAMES, getBeanProperties, instantiate, isBeanClass } from '../../beans/BeanProperty.js';
import { readProperty } from '../../beans/readProperty.js';
import { TypeDescriptor } from '../../type/TypeDescriptor.js';
import { BindingResult, recorderOf } from '../BindingResult.js';
import type { FieldError } from '../FieldError.js';
import type { MessageCodesResolver } from '../MessageCodesResolver.js';
import { runSchema } from './runSchema.js';
import { constraintOf } from './schemaConstraints.js';
import { SchemaShape } from '../../type/SchemaShape.js';

/** Returns the schema's parsed value. If there are issues, they go to `result` and the target is returned. */
export function validateWithSchema(
  schema: StandardSchemaV1,
  target: unknown,
  result: BindingResult,
): Awaitable<unknown> {
  return run(schema, target, result, []);
}

/** The outcome for a simple parameter: the parsed value, or the value as it was and its errors. */
export interface ParameterValidation {
  readonly value: unknown;
  readonly errors: readonly FieldError[];
}

/** Validates a simple parameter. Its errors name it as a field of `objectName`, such as `users#find`. */
export function validateParameter(
  schema: StandardSchemaV1,
  value: unknown,
  objectName: string,
  parameterName: string,
  codesResolver?: MessageCodesResolver,
  type?: TypeDescriptor,
): Awaitable<ParameterValidation> {
  const result = new BindingResult({ [parameterName]: value }, objectName, codesResolver);
  const finish = (parsed: unknown): ParameterValidation => ({
    value: parsed,
    errors: result.getFieldErrors(),
  });
  const parsed = run(schema, value, result, [parameterName], type);
  return isPromiseLike(parsed) ? parsed.then(finish) : finish(parsed);
}

function run(
  schema: StandardSchemaV1,
  value: unknown,
  result: BindingResult,
  base: PropertyKey[],
  type?: TypeDescriptor,
): Awaitable<unknown> {
  const finish = (outcome: StandardSchemaV1.Result<unknown>): unknown => {
    if (!outcome.issues) return keepInstances(value, outcome.value);
    for (const issue of outcome.issues) {
      if (recorderOf(result).isFull) break;
      const keys = [...(issue.path ?? [])].map((step) =>
        typeof step === 'object' ? (step.key ?? '') : step,
      );
      const property = readProperty(result.getTarget(), [...base, ...keys]);
      const broken = constraintOf(schema['~standard'].vendor, issue, property.value, SchemaShape.of(schema).at(keys));
      recorderOf(result).addViolation(
        type && keys.length === 0 ? { ...property, type } : property,
        broken,
        issue.message,
      );
    }
    return value;
  };
  const outcome = runSchema(schema, value);
  return isPromiseLike(outcome) ? outcome.then(finish) : finish(outcome);
}

/**
 * A schema returns plain objects, but what is declared as a class must stay an instance of it. So the parsed
 * values are put into the bound instance. List elements are made anew, as the schema may have reordered them.
 */
function keepInstances(bound: unknown, parsed: unknown, type?: TypeDescriptor): unknown {
  if (Array.isArray(parsed)) {
    const first: unknown = Array.isArray(bound) ? bound.find(isBean) : undefined;
    const element = type?.getElementTypeDescriptor() ?? (first ? TypeDescriptor.forObject(first) : undefined);
    return element ? parsed.map((each) => keepInstances(undefined, each, element)) : parsed;
  }
  if (!isPlainObject(parsed)) return parsed;
  const declared = type?.getType();
  const bean = isBean(bound) ? bound : declared && isBeanClass(declared) && instantiate(declared);
  if (!bean) return parsed;

  const properties = getBeanProperties(classOf(bean) as Class<object>);
  for (const [name, value] of Object.entries(parsed)) {
    if (FORBIDDEN_NAMES.has(name) || value === bean[name]) continue;
    bean[name] = keepInstances(bean[name], value, properties.get(name)?.type);
  }
  return bean;
}

function isBean(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isPlainObject(value) && isBeanClass(classOf(value));
}
