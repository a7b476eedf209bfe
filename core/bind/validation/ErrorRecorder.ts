import { atOnce } from '../../lang/synchronous.js';
import { abbreviate } from '../../lang/text.js';
import { isPlainObject } from '../../lang/types.js';
import type { MissingMember, PropertyValue } from '../beans/readProperty.js';
import type { TypeConverter } from '../convert/TypeConverter.js';
import { TypeDescriptor } from '../type/TypeDescriptor.js';
import type { TypeMismatchException } from '../exceptions/TypeMismatchException.js';
import type { Constraint } from './Constraint.js';
import { FieldError, fieldLabel } from './FieldError.js';
import type { MessageCodesResolver } from './MessageCodesResolver.js';
import { ObjectError } from './ObjectError.js';

/** An error is far larger than the `0,` in a JSON list that can cause it. Past this many, no more are kept. */
export const MOST_ERRORS = 10_000;
/** Nor past this many characters: thousands of errors can each repeat one long key or one large value. */
const MOST_CHARACTERS = 8_000_000;
/** About how often an error spells out its field, in its codes and its label. */
const SPELLINGS = 12;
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
  readonly #objectName: string;
  readonly #codesResolver: MessageCodesResolver;
  readonly #add: (error: ObjectError) => void;
  #unbound: Set<string> | undefined;
  #characters = 0;

  /** Each error goes through `add`, which a subclass of the result may have overridden. */
  constructor(objectName: string, codesResolver: MessageCodesResolver, add: (error: ObjectError) => void) {
    this.#add = add;
    this.#objectName = objectName;
    this.#codesResolver = codesResolver;
  }

  /** Whether there is no point in looking for more errors. */
  get isFull(): boolean {
    return this.errors.length >= MOST_ERRORS || this.#characters >= MOST_CHARACTERS;
  }

  /** A value as its field would show it. */
  format(path: string, value: unknown, type: TypeDescriptor | undefined): unknown {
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
    const codes = this.codes(code, field, typeOf(property));
    this.#add(new FieldError(this.#objectName, field, property.value, false, codes, args, text));
  }

  /** Records what a validation library found. A field that could not be bound has its error already. */
  addViolation(property: PropertyValue, { code, args }: Constraint, message: string): void {
    if (this.#unbound?.has(property.path)) return;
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
    this.#characters += path.length * SPELLINGS + (message?.length ?? 0);
    this.#count(value);
    return abbreviate(path, LONGEST_FIELD);
  }

  /** Roughly what it takes to write a rejected value out. */
  #count(value: unknown, ancestors?: Set<unknown>): void {
    this.#characters += typeof value === 'string' ? value.length + 1 : 1;
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
    if (ancestors?.has(value)) return;
    (ancestors ??= new Set()).add(value);
    for (const member of membersOf(value)) {
      if (this.isFull) break;
      this.#count(member, ancestors);
    }
    ancestors.delete(value);
  }
}

/** The declared type of a property, or else that of its value. */
export function typeOf({ type, value }: PropertyValue): TypeDescriptor | undefined {
  return type ?? (value == null ? undefined : TypeDescriptor.forObject(value));
}

function membersOf(value: object): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return value;
  return isPlainObject(value) ? [...Object.keys(value), ...Object.values(value)] : Object.values(value);
}
