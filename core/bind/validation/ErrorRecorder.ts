import { atOnce } from '../../lang/synchronous.js';
import { abbreviate } from '../../lang/text.js';
import { showValue, valueTypeOfInstance } from '../../value/valueTypes.js';
import type { MissingMember, PropertyValue } from '../beans/readProperty.js';
import type { TypeConverter } from '../convert/TypeConverter.js';
import { TypeDescriptor } from '../type/TypeDescriptor.js';
import type { TypeMismatchException } from '../exceptions/TypeMismatchException.js';
import type { Constraint } from './Constraint.js';
import type { Group } from './constraints/groups.js';
import { ErrorBudget } from './ErrorBudget.js';
import { FieldError, fieldLabel } from './FieldError.js';
import type { MessageCodesResolver } from './MessageCodesResolver.js';
import { ObjectError } from './ObjectError.js';

const LONGEST_FIELD = 20_000;

/**
 * The errors behind a `BindingResult`, and the side of it that the binder writes to. It makes each error with
 * its codes, and stops when they are as many or as large as one request may cause.
 */
export class ErrorRecorder {
  readonly errors: ObjectError[] = [];
  /** A result that no binder made, such as one read back from a session store, has none. */
  printer: Pick<TypeConverter, 'print' | 'isCustomized'> | undefined;
  /** A record is replaced once its constructor can be called. */
  target: unknown;
  /** The declared type of a handler's argument. */
  targetType: TypeDescriptor | undefined;
  /** Whether the target was there before, was made for this request, or only stands in for one that is yet to be made. */
  origin: 'given' | 'new' | 'stand-in' = 'given';
  /** The required members that were not sent. They are reported after the constraints have had their say. */
  readonly missing: MissingMember[] = [];
  /** The groups that are asked for, of which a `Validator` is told only the names. */
  groups: readonly Group[] | undefined;
  /** Whether the constraints, and so the missing members, are left to the validation of the whole method. */
  isDeferred = false;
  /** Whether a record's argument did not convert. Spring then has no record, and shows its dates without their formats. */
  lacksArgument = false;
  readonly #objectName: string;
  readonly #codesResolver: MessageCodesResolver;
  readonly #add: (error: ObjectError) => void;
  #unbound: Set<string> | undefined;
  readonly #budget = new ErrorBudget();

  /** Each error goes through `add`, which a subclass of the result may have overridden. */
  constructor(objectName: string, codesResolver: MessageCodesResolver, add: (error: ObjectError) => void) {
    this.#add = add;
    this.#objectName = objectName;
    this.#codesResolver = codesResolver;
  }

  /** Whether there is no point in looking for more errors. */
  get isFull(): boolean {
    return this.#budget.isSpentAt(this.errors.length);
  }

  /** A value as its field would show it. */
  format(path: string, value: unknown, type: TypeDescriptor | undefined): unknown {
    if (this.lacksArgument && valueTypeOfInstance(value)) return showValue(value);
    return type && this.printer ? this.printer.print(value, type, path) : value;
  }

  codes(code: string, field?: string, type?: TypeDescriptor): readonly string[] {
    return atOnce(
      this.#codesResolver.resolveMessageCodes(code, this.#objectName, field, type),
      this.#codesResolver,
      'resolveMessageCodes',
    );
  }

  /** An empty path stands for the whole object. */
  reject(property: PropertyValue, code: string, args: readonly unknown[] | null, text: string | null): void {
    if (this.isFull) return;
    if (!property.path) {
      this.#add(new ObjectError(this.#objectName, this.codes(code), args, text));
      return;
    }
    const field = this.#admit(property, text);
    // Spring finds no type behind a set, whose elements have no index.
    const codes = this.codes(code, field, field.includes('[]') ? undefined : typeOf(property));
    this.#add(new FieldError(this.#objectName, field, property.value, false, codes, args, text));
  }

  isUnbound(path: string): boolean {
    return this.#unbound?.has(path) ?? false;
  }

  /** Records what a validation library found. A field that could not be bound has its error already. */
  addViolation(property: PropertyValue, { code, args }: Constraint, message: string): void {
    if (this.isUnbound(property.path)) return;
    const label = fieldLabel(this.#objectName, abbreviate(property.path, LONGEST_FIELD));
    this.reject(property, code, [label, ...args], message);
  }

  /** Records that the value which was sent could not be put into its field. */
  addBindingFailure(sent: PropertyValue, code: string, message: string, cause?: TypeMismatchException): void {
    if (this.isFull) return;
    const name = this.#objectName;
    const field = this.#admit(sent, message);
    const codes = this.codes(code, field, sent.type ?? TypeDescriptor.of(String));
    const args = [fieldLabel(name, field)];
    this.#add(new FieldError(name, field, sent.value, true, codes, args, message, cause));
    (this.#unbound ??= new Set()).add(sent.path);
  }

  #admit({ path, value }: PropertyValue, message: string | null): string {
    this.#budget.spend(path, value, message);
    return abbreviate(path, LONGEST_FIELD);
  }
}

/** The declared type of a property, or else that of its value. */
export function typeOf({ type, value }: PropertyValue): TypeDescriptor | undefined {
  return type ?? (value == null ? undefined : TypeDescriptor.forObject(value));
}
