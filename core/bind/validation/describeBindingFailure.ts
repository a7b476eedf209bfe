import { enumNames } from '../convert/parsers.js';
import { Integer, type TypeDescriptor, Long, UUID } from '../type/TypeDescriptor.js';
import { TypeMismatchException } from '../exceptions/TypeMismatchException.js';
import { type BindingResult, recorderOf } from './BindingResult.js';
import type { FieldError } from './FieldError.js';
import { choiceNamesOf } from '../convert/choices.js';
import { valueTypeOf } from '../../value/valueTypes.js';

const EXPECTATIONS = new Map<unknown, string>([
  [Number, 'must be a number'],
  [Integer, 'must be a whole number'],
  [Long, 'must be a whole number'],
  [UUID, 'must be a UUID'],
  [BigInt, 'must be a whole number'],
  [Boolean, 'must be yes or no'],
  [URL, 'must be a web address'],
]);

/** No two parts of it are alike, so it shows their order. */
const SAMPLE_DATE = Date.UTC(2030, 11, 31, 18, 45);

/**
 * Says what a field that could not be bound should have held, for the person who filled it in. The error's
 * default message is Spring's, which is written for programmers.
 */
export function describeBindingFailure(error: FieldError, result: BindingResult): string {
  const { field, rejectedValue } = error;
  if (typeof rejectedValue === 'string' && !rejectedValue.trim()) return 'is required';

  // An error that has been through a session store has lost its cause.
  const cause = error.getCause();
  const declared =
    cause instanceof TypeMismatchException ? cause.getRequiredType() : result.getFieldType(field);
  const descriptor = declared?.getElementTypeDescriptor() ?? declared;
  const type = descriptor?.getType();
  const valueType = valueTypeOf(type);
  const sample = type === Date ? new Date(SAMPLE_DATE) : valueType?.sample?.();
  if (sample)
    return `must be ${valueType?.description ?? 'a date'} such as ${String(recorderOf(result).format(field, sample, descriptor))}`;
  return describeExpectation(descriptor);
}

/** The same for a value of which only the type is known. */
export function describeExpectation(descriptor: TypeDescriptor | undefined): string {
  const single = descriptor?.getElementTypeDescriptor() ?? descriptor;
  const type = single?.getType();
  if (typeof type === 'object')
    return `must be one of ${(choiceNamesOf(single!) ?? enumNames(type)).join(', ')}`;
  const valueType = valueTypeOf(type);
  return valueType ? `must be ${valueType.description}` : (EXPECTATIONS.get(type) ?? 'is not valid');
}
