import { parsePropertyPath } from '../beans/PropertyPath.js';
import { type PropertyValue, readProperty } from '../beans/readProperty.js';
import type { TypeDescriptor } from '../type/TypeDescriptor.js';
import { ErrorRecorder, typeOf } from './ErrorRecorder.js';
import { type ErrorDetails, Errors, fullPath } from './Errors.js';
import { DefaultMessageCodesResolver, type MessageCodesResolver } from './MessageCodesResolver.js';
import { ObjectError } from './ObjectError.js';

const DEFAULT_CODES = new DefaultMessageCodesResolver();

/** The binder's way into a result. It is no method, where it could meet a subclass's own names. */
export let recorderOf: (result: BindingResult) => ErrorRecorder;

/** The outcome of binding and validating one object: the object itself, and what is wrong with it. */
export class BindingResult extends Errors {
  /** In a model, a result is kept under this prefix and its object's name. */
  static readonly MODEL_KEY_PREFIX = 'org.springframework.validation.BindingResult.';

  readonly #objectName: string;
  readonly #recorder: ErrorRecorder;
  #suppressed: Set<string> | undefined;

  static {
    recorderOf = (result) => result.#recorder;
  }

  constructor(target: unknown, objectName: string, codesResolver?: MessageCodesResolver) {
    super();
    this.#objectName = objectName;
    this.#recorder = new ErrorRecorder(objectName, codesResolver ?? DEFAULT_CODES, (error) =>
      this.addError(error),
    );
    this.#recorder.target = target;
  }

  getTarget(): unknown {
    return this.#recorder.target;
  }

  getObjectName(): string {
    return this.#objectName;
  }

  /** The two attributes that a view needs to show the form again. */
  getModel(): Map<string, unknown> {
    return new Map([
      [this.#objectName, this.#recorder.target],
      [BindingResult.MODEL_KEY_PREFIX + this.#objectName, this],
    ]);
  }

  getAllErrors(): readonly ObjectError[] {
    return this.#recorder.errors;
  }

  addError(error: ObjectError): void {
    this.#recorder.errors.push(error);
  }

  addAllErrors(errors: Errors): void {
    for (const error of [...errors.getAllErrors()]) this.addError(error);
  }

  reject(errorCode: string, ...details: ErrorDetails): void {
    if (this.#recorder.isFull) return;
    this.addError(
      new ObjectError(this.#objectName, this.resolveMessageCodes(errorCode), ...argumentsAndMessage(details)),
    );
  }

  rejectValue(field: string | null, errorCode: string, ...details: ErrorDetails): void {
    if (this.#recorder.isFull) return;
    const path = fullPath(this, field);
    if (!path) return this.reject(errorCode, ...details);
    this.#recorder.reject({ ...this.#read(path), path }, errorCode, ...argumentsAndMessage(details));
  }

  resolveMessageCodes(errorCode: string, field?: string): readonly string[] {
    if (!field) return this.#recorder.codes(errorCode);
    const path = fullPath(this, field);
    return this.#recorder.codes(errorCode, path, typeOf(this.#read(path)));
  }

  getFieldValue(field: string): unknown {
    const error = this.getFieldError(field);
    if (error?.bindingFailure) return error.rejectedValue;
    const path = fullPath(this, field);
    const property = this.#read(path);
    const value = (error ? error.rejectedValue : property.value) ?? null;
    return this.#recorder.format(path, value, typeOf(property));
  }

  /** The field's value in the target, unformatted. */
  getRawFieldValue(field: string): unknown {
    return this.#read(fullPath(this, field)).value ?? null;
  }

  getFieldType(field: string): TypeDescriptor | undefined {
    return typeOf(this.#read(fullPath(this, field)));
  }

  /** The fields that the request tried to set although they are not allowed. */
  getSuppressedFields(): string[] {
    return [...(this.#suppressed ?? [])];
  }

  recordSuppressedField(field: string): void {
    (this.#suppressed ??= new Set()).add(field);
  }

  /** A result in a model that is written as JSON shows its errors. */
  toJSON(): readonly ObjectError[] {
    return this.#recorder.errors;
  }

  override toString(): string {
    return [`BindingResult: ${this.#recorder.errors.length} errors`, ...this.#recorder.errors].join('\n');
  }

  #read(path: string): PropertyValue {
    return readProperty(
      this.#recorder.target,
      parsePropertyPath(path)?.map(({ key }) => key) ?? [path],
      this.#recorder.targetType,
    );
  }
}

function argumentsAndMessage([first = null, second = null]: ErrorDetails): [
  readonly unknown[] | null,
  string | null,
] {
  return typeof first === 'string' ? [null, first] : [first, second];
}
