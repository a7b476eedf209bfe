import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Awaitable, type Class, classOf, isPlainObject, isPromiseLike } from '../../../lang/types.js';
import { FORBIDDEN_NAMES, isBeanClass } from '../../beans/BeanProperty.js';
import { BeanType } from '../../beans/BeanType.js';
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
    if (!outcome.issues) return keepInstances(value, outcome.value, recorderOf(result).targetType);
    for (const issue of outcome.issues) {
      if (recorderOf(result).isFull) break;
      const keys = [...(issue.path ?? [])].map((step) =>
        typeof step === 'object' ? (step.key ?? '') : step,
      );
      const property = readProperty(result.getTarget(), [...base, ...keys]);
      const broken = constraintOf(
        schema['~standard'].vendor,
        issue,
        property.value,
        SchemaShape.of(schema).at(keys),
      );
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
  const declared = type && isBeanClass(type.getType()) ? BeanType.of(type) : null;
  const beanType = isBean(bound) ? BeanType.ofClass(classOf(bound) as Class<object>) : declared;
  if (!beanType) return parsed;

  const given = Object.entries(parsed).filter(([name]) => !FORBIDDEN_NAMES.has(name));
  const instanceOf = (name: string, value: unknown, present?: unknown): unknown =>
    keepInstances(present, value, beanType.property(name)?.type);
  const isMade = !isBean(bound) && beanType.takesArguments;
  const bean = isBean(bound)
    ? bound
    : isMade
      ? beanType.construct(new Map(given.map(([name, value]) => [name, instanceOf(name, value)])), () => {})
      : beanType.create();
  for (const [name, value] of given) {
    const property = beanType.property(name);
    const present = property?.get ? property.get(bean) : bean[name];
    if (value === present || (isMade && property?.parameter)) continue;
    if (property?.set) property.set(bean, instanceOf(name, value, present));
    else bean[name] = instanceOf(name, value, present);
  }
  return bean;
}

function isBean(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isPlainObject(value) && isBeanClass(classOf(value));
}
