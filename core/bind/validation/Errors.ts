import { canonicalPropertyPath } from '../beans/PropertyPath.js';
import { FieldError } from './FieldError.js';
import type { ObjectError } from './ObjectError.js';

/** The text of an error when no message has its code, optionally after the arguments for the message. */
export type ErrorDetails =
  [defaultMessage?: string | null] | [args: readonly unknown[] | null, defaultMessage?: string | null];

/**
 * The errors of one object: what a `Validator` reports to, and what a handler or a view asks. A field to look
 * for may end in `*`. As a parameter, it belongs to the argument just before it.
 */
export abstract class Errors {
  #nestedPath = '';
  #outerPaths: string[] | undefined;

  abstract getObjectName(): string;

  abstract getAllErrors(): readonly ObjectError[];

  /** What a form shows for a field: the rejected input after a failure, else the value, as text if it has any. */
  abstract getFieldValue(field: string): unknown;

  /** Rejects a field, or without one, the object at the nested path. */
  abstract rejectValue(field: string | null, errorCode: string, ...details: ErrorDetails): void;

  /** Rejects the object as a whole. */
  abstract reject(errorCode: string, ...details: ErrorDetails): void;

  hasErrors(): boolean {
    return this.getErrorCount() > 0;
  }

  getErrorCount(): number {
    return this.getAllErrors().length;
  }

  hasGlobalErrors(): boolean {
    return this.getGlobalErrorCount() > 0;
  }

  getGlobalErrorCount(): number {
    return this.getGlobalErrors().length;
  }

  getGlobalErrors(): ObjectError[] {
    return this.getAllErrors().filter((error) => !(error instanceof FieldError));
  }

  getGlobalError(): ObjectError | null {
    return this.getGlobalErrors()[0] ?? null;
  }

  hasFieldErrors(field?: string): boolean {
    return this.getFieldErrorCount(field) > 0;
  }

  getFieldErrorCount(field?: string): number {
    return this.getFieldErrors(field).length;
  }

  getFieldErrors(field?: string): FieldError[] {
    const errors = this.getAllErrors().filter((error) => error instanceof FieldError);
    if (field === undefined) return errors;
    const path = fullPath(this, field);
    return errors.filter((error) =>
      path.endsWith('*') ? error.field.startsWith(path.slice(0, -1)) : error.field === path,
    );
  }

  getFieldError(field?: string): FieldError | null {
    return this.getFieldErrors(field)[0] ?? null;
  }

  /** The prefix of every field name, such as `address.`, while a validator works on a nested object. */
  getNestedPath(): string {
    return this.#nestedPath;
  }

  setNestedPath(path: string): void {
    this.#nestedPath = path === '' || path.endsWith('.') ? path : `${path}.`;
  }

  pushNestedPath(subPath: string): void {
    (this.#outerPaths ??= []).push(this.#nestedPath);
    this.setNestedPath(this.#nestedPath + subPath);
  }

  popNestedPath(): void {
    const outer = this.#outerPaths?.pop();
    if (outer === undefined) throw new Error('popNestedPath() has no pushNestedPath() to undo');
    this.#nestedPath = outer;
  }
}

/** A field's path from the object itself. Without a field, that of the nested object. */
export function fullPath(errors: Errors, field: string | null): string {
  const nested = errors.getNestedPath();
  return canonicalPropertyPath(field ? nested + field : nested.slice(0, -1));
}
