import { causeChain, classNameOf, describeThrown, messageOf } from '../lang/errors.js';
import { FrameworkError } from '../lang/FrameworkError.js';
import { hasMethods } from '../lang/types.js';
import { Redactor } from '../log/Redactor.js';
import { ConversionFailedException } from './exceptions/ConversionFailedException.js';
import { rejectedValueOf } from './exceptions/rejectedValues.js';
import { JsonReadException } from './json/JsonReadException.js';
import { TypeMismatchException } from './exceptions/TypeMismatchException.js';
import { BindException } from './validation/BindException.js';
import { ConstraintViolationException } from './validation/constraints/ConstraintViolation.js';
import { hasField } from './validation/FieldError.js';
import { type ObjectError, show } from './validation/ObjectError.js';

/** More than fit into the part of a message that is logged. */
const MOST_VALUES = 100;
const MOST_LISTED_ERRORS = 10;
const LONGEST_DESCRIPTION = 1000;

/**
 * The client's values that the messages of an error and its causes may quote. Any of them can be a password, whatever its field is called,
 * so the log gets none.
 */
export function rejectedInputOf(error: Error): string[] {
  try {
    return causeChain(error).flatMap(valuesIn);
  } catch {
    // An error that cannot be examined is none of ours.
    return [];
  }
}

/** One short line that names an error, without the input that it rejected. */
export function describeForLog(error: Error): string {
  return new Redactor(rejectedInputOf(error)).redact(summaryOf(error), LONGEST_DESCRIPTION);
}

function valuesIn(error: Error): string[] {
  if (error instanceof TypeMismatchException) return spellingsOf(error.getValue());
  if (error instanceof ConversionFailedException)
    return quotedIn(messageOf(error), /"([^]*)"|\[([^]*?)\](?: among|$)/);
  if (error instanceof JsonReadException && rejectedValueOf(error) === undefined)
    return quotedIn(
      messageOf(error),
      / from (?:String "([^]{0,100}?)…?"(?=: | \(field '|$)|(-?\d[\d.e+-]*))/,
    );
  const values = rejectedBy(error).slice(0, MOST_VALUES);
  return [...values, ...textsWithin(values)].flatMap(spellingsOf);
}

/** The values of the fields at fault, and any object that was rejected as a whole. */
function rejectedBy(error: Error): unknown[] {
  if (error instanceof JsonReadException) return [rejectedValueOf(error)];
  if (error instanceof ConstraintViolationException)
    return Array.from(error.getConstraintViolations(), (each) => each.getInvalidValue());
  const errors = bindingErrorsOf(error);
  const values = errors.flatMap((each) => (hasField(each) ? [each.getRejectedValue()] : []));
  return error instanceof BindException && values.length < errors.length
    ? [error.getTarget(), ...values]
    : values;
}

/** The first texts inside some values, outermost first. A message about an object may quote a member. */
function textsWithin(values: readonly unknown[]): string[] {
  const found = [...values];
  for (const value of found) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    const isContainer = Array.isArray(value) || value instanceof Set || value instanceof Map;
    for (const member of isContainer ? value.values() : Object.values(value)) {
      if (found.length >= values.length + MOST_VALUES) break;
      found.push(member);
    }
    if (found.length >= values.length + MOST_VALUES) break;
  }
  return found.slice(values.length).filter((each) => typeof each === 'string');
}

/** A failed validation is told by its first fields: its message may be huge, or name none. */
function summaryOf(error: Error): string {
  const errors = bindingErrorsOf(error);
  if (errors.length === 0) return describeThrown(error);
  const listed = errors.slice(0, MOST_LISTED_ERRORS).map((each) => {
    const place = hasField(each) ? `field '${each.getField()}'` : `object '${each.getObjectName()}'`;
    return `[${place}: ${each.getDefaultMessage() ?? each.getCode()}]`;
  });
  if (errors.length > listed.length) listed.push(`and ${errors.length - listed.length} more`);
  return `${classNameOf(error)}: Validation failed for ${listed.join(' ')}`;
}

function bindingErrorsOf(error: Error): readonly ObjectError[] {
  type ListsErrors = { getAllErrors(): readonly ObjectError[] };
  return error instanceof FrameworkError && hasMethods<ListsErrors>(error, 'getAllErrors')
    ? error.getAllErrors()
    : [];
}

function quotedIn(message: string, quotation: RegExp): string[] {
  const [, first, second] = quotation.exec(message) ?? [];
  return spellingsOf(first ?? second);
}

/** Conversion trims a value and splits it at commas, and a validator may quote it as JSON. */
function spellingsOf(value: unknown): string[] {
  if (value == null || typeof value === 'boolean') return [];
  const text = show(value);
  if (text === '[object Object]') return [];
  const pieces = text.split(',', MOST_LISTED_ERRORS).map((piece) => piece.trim());
  return [text, text.trim(), JSON.stringify(text.slice(0, 1000)).slice(1, -1), ...pieces];
}
