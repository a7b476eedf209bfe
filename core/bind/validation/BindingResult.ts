import { parsePropertyPath } from '../beans/PropertyPath.js';
import { type PropertyValue, readProperty } from '../beans/readProperty.js';
import type { TypeConverter } from '../convert/TypeConverter.js';
import { TypeDescriptor } from '../convert/TypeDescriptor.js';
import type { TypeMismatchException } from '../TypeMismatchException.js';
import type { Constraint } from './Constraint.js';
import { type ErrorDetails, Errors } from './Errors.js';
import { FieldError, fieldLabel } from './FieldError.js';
import { DefaultMessageCodesResolver, type MessageCodesResolver } from './MessageCodesResolver.js';
import { ObjectError } from './ObjectError.js';

/** An error is far larger than the `0,` in a JSON list that can cause it. Past this many, no more are kept. */
export const MOST_ERRORS = 10_000;

const DEFAULT_CODES = new DefaultMessageCodesResolver();

/** The outcome of binding and validating one object: the object itself, and what is wrong with it. */
export class BindingResult extends Errors {
  /** In a model, a result is kept under this prefix and its object's name. */
  static readonly MODEL_KEY_PREFIX = 'org.springframework.validation.BindingResult.';

  readonly #target: unknown;
  readonly #objectName: string;
  readonly #codesResolver: MessageCodesResolver;
  #printer: Pick<TypeConverter, 'print'> | undefined;
  readonly #errors: ObjectError[] = [];
  #unbound: Set<string> | undefined;
  #suppressed: Set<string> | undefined;

  constructor(target: unknown, objectName: string, codesResolver?: MessageCodesResolver);
  /** @internal With a printer, a field's value is shown as the binder would read it. */
  constructor(
    target: unknown,
    objectName: string,
    codesResolver: MessageCodesResolver | undefined,
    printer: Pick<TypeConverter, 'print'>,
  );
  constructor(
    target: unknown,
    objectName: string,
    codesResolver: MessageCodesResolver = DEFAULT_CODES,
    printer?: Pick<TypeConverter, 'print'>,
  ) {
    super();
    this.#target = target;
    this.#objectName = objectName;
    this.#codesResolver = codesResolver;
    this.#printer = printer;
  }

  getTarget(): unknown {
    return this.#target;
  }

  getObjectName(): string {
    return this.#objectName;
  }

  /** The two attributes that a view needs to show the form again. */
  getModel(): Map<string, unknown> {
    return new Map([
      [this.#objectName, this.#target],
      [BindingResult.MODEL_KEY_PREFIX + this.#objectName, this],
    ]);
  }

  getAllErrors(): readonly ObjectError[] {
    return this.#errors;
  }

  addError(error: ObjectError): void {
    this.#errors.push(error);
  }

  addAllErrors(errors: Errors): void {
    for (const error of [...errors.getAllErrors()]) this.addError(error);
  }

  reject(errorCode: string, ...details: ErrorDetails): void {
    this.addError(
      new ObjectError(this.#objectName, this.resolveMessageCodes(errorCode), ...argumentsAndMessage(details)),
    );
  }

  rejectValue(field: string | null, errorCode: string, ...details: ErrorDetails): void {
    const path = this.fullPath(field);
    if (!path) return this.reject(errorCode, ...details);
    const property = this.#read(path);
    const codes = this.#codes(errorCode, path, property);
    this.addError(
      new FieldError(this.#objectName, path, property.value, false, codes, ...argumentsAndMessage(details)),
    );
  }

  resolveMessageCodes(errorCode: string, field?: string): readonly string[] {
    if (!field) return this.#codesResolver.resolveMessageCodes(errorCode, this.#objectName);
    const path = this.fullPath(field);
    return this.#codes(errorCode, path, this.#read(path));
  }

  getFieldValue(field: string): unknown {
    const error = this.getFieldError(field);
    if (error?.bindingFailure) return error.rejectedValue;
    const path = this.fullPath(field);
    const property = this.#read(path);
    const value = (error ? error.rejectedValue : property.value) ?? null;
    return this.formatFieldValue(path, value, typeOf(property));
  }

  /** @internal False for a result that no binder made, such as one read back from a session store. */
  get hasFormats(): boolean {
    return this.#printer !== undefined;
  }

  /** @internal */
  adoptFormatsOf(other: BindingResult): void {
    this.#printer = other.#printer;
  }

  /** @internal A value as the field would show it. */
  formatFieldValue(path: string, value: unknown, type: TypeDescriptor | undefined): unknown {
    return type && this.#printer ? this.#printer.print(value, type, path) : value;
  }

  /** The field's value in the target, unformatted. */
  getRawFieldValue(field: string): unknown {
    return this.#read(this.fullPath(field)).value ?? null;
  }

  getFieldType(field: string): TypeDescriptor | undefined {
    return typeOf(this.#read(this.fullPath(field)));
  }

  /** The fields that the request tried to set although they are not allowed. */
  getSuppressedFields(): string[] {
    return [...(this.#suppressed ?? [])];
  }

  recordSuppressedField(field: string): void {
    (this.#suppressed ??= new Set()).add(field);
  }

  /** @internal */
  addBindingFailure(
    field: string,
    code: string,
    rejectedValue: unknown,
    message: string,
    cause?: TypeMismatchException,
  ): void {
    const type = cause?.getRequiredType() ?? typeOf(this.#read(field)) ?? TypeDescriptor.of(String);
    const codes = this.#codesResolver.resolveMessageCodes(code, this.#objectName, field, type);
    const args = [fieldLabel(this.#objectName, field)];
    this.addError(new FieldError(this.#objectName, field, rejectedValue, true, codes, args, message, cause));
    (this.#unbound ??= new Set()).add(field);
  }

  /** @internal Whether there is no point in reporting more violations. */
  get isFull(): boolean {
    return this.#errors.length >= MOST_ERRORS;
  }

  /**
   * Records what a validation library found. A field that could not be bound has its error already.
   * @internal
   */
  addViolation(property: PropertyValue, { code, args }: Constraint, message: string): void {
    const name = this.#objectName;
    const { path, value } = property;
    if (!path) return this.reject(code, [fieldLabel(name, ''), ...args], message);
    if (this.#unbound?.has(path)) return;
    const codes = this.#codes(code, path, property);
    this.addError(
      new FieldError(name, path, value, false, codes, [fieldLabel(name, path), ...args], message),
    );
  }

  /** A result in a model that is written as JSON shows its errors. */
  toJSON(): readonly ObjectError[] {
    return this.#errors;
  }

  override toString(): string {
    return [`BindingResult: ${this.#errors.length} errors`, ...this.#errors].join('\n');
  }

  #read(path: string): PropertyValue {
    return readProperty(this.#target, parsePropertyPath(path)?.map(({ key }) => key) ?? [path]);
  }

  #codes(errorCode: string, field: string, property: PropertyValue): readonly string[] {
    return this.#codesResolver.resolveMessageCodes(errorCode, this.#objectName, field, typeOf(property));
  }
}

function typeOf({ type, value }: PropertyValue): TypeDescriptor | undefined {
  return type ?? (value == null ? undefined : TypeDescriptor.forObject(value));
}

function argumentsAndMessage([first = null, second = null]: ErrorDetails): [
  readonly unknown[] | null,
  string | null,
] {
  return typeof first === 'string' ? [null, first] : [first, second];
}
