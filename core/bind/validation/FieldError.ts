import { DefaultMessageSourceResolvable, ObjectError, show } from './ObjectError.js';

type Details = [
  rejectedValue: unknown,
  bindingFailure: boolean,
  codes: readonly string[] | null,
  args: readonly unknown[] | null,
  defaultMessage: string | null,
  cause?: unknown,
];

/** A reason to reject one field. It keeps the rejected value, so that a form can show it again. */
export class FieldError extends ObjectError {
  /** The path from the object, such as `items[0].name`. */
  readonly field: string;
  readonly rejectedValue: unknown;
  /** Whether the value could not be set at all, rather than failing validation. */
  readonly bindingFailure: boolean;
  readonly #cause: unknown;

  constructor(objectName: string, field: string, ...rest: [defaultMessage: string] | Details) {
    const details: Details = rest.length === 1 ? [null, false, null, null, rest[0]] : rest;
    super(objectName, details[2], details[3], details[4]);
    this.field = field;
    this.rejectedValue = details[0] ?? null;
    this.bindingFailure = details[1];
    this.#cause = details[5];
  }

  getField(): string {
    return this.field;
  }

  getRejectedValue(): unknown {
    return this.rejectedValue;
  }

  isBindingFailure(): boolean {
    return this.bindingFailure;
  }

  /** The `TypeMismatchException` behind a `typeMismatch`. */
  getCause(): unknown {
    return this.#cause;
  }

  override toJSON(): Record<string, unknown> {
    const { bindingFailure, code, codes, defaultMessage, field, objectName, rejectedValue } = this;
    return {
      arguments: this.arguments,
      bindingFailure,
      code,
      codes,
      defaultMessage,
      field,
      objectName,
      rejectedValue,
    };
  }

  override toString(): string {
    return (
      `Field error in object '${this.objectName}' on field '${this.field}': ` +
      `rejected value [${show(this.rejectedValue)}]; ${DefaultMessageSourceResolvable.prototype.toString.call(this)}`
    );
  }
}

/** Whether an error names a place and a value. That of a handler's parameter does, without being a `FieldError`. */
export function hasField(error: ObjectError): error is FieldError {
  return 'field' in error;
}

/** The first argument of the framework's own errors, so that `{0}` in a message is the field's label. */
export function fieldLabel(objectName: string, field: string): DefaultMessageSourceResolvable {
  return new DefaultMessageSourceResolvable(
    field ? [`${objectName}.${field}`, field] : [objectName],
    null,
    field,
  );
}
