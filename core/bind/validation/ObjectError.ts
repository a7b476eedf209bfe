import type { MessageSourceResolvable } from '../../lang/MessageSourceResolvable.js';
import { showValue } from '../../value/valueTypes.js';

/** Codes to look up, with their arguments and a text to fall back on. Templates read its fields directly. */
export class DefaultMessageSourceResolvable implements MessageSourceResolvable {
  readonly codes: readonly string[];
  readonly arguments: readonly unknown[] | null;
  readonly defaultMessage: string | null;

  constructor(
    codes: readonly string[] | null,
    args: readonly unknown[] | null,
    defaultMessage: string | null,
  ) {
    this.codes = codes ?? [];
    this.arguments = args;
    this.defaultMessage = defaultMessage;
  }

  /** The most general code, such as `NotBlank`. */
  get code(): string | null {
    return this.codes.at(-1) ?? null;
  }

  getCode(): string | null {
    return this.code;
  }

  getCodes(): readonly string[] {
    return this.codes;
  }

  getArguments(): readonly unknown[] {
    return this.arguments ?? [];
  }

  getDefaultMessage(): string | null {
    return this.defaultMessage;
  }

  toJSON(): Record<string, unknown> {
    return {
      arguments: this.arguments,
      code: this.code,
      codes: this.codes,
      defaultMessage: this.defaultMessage,
    };
  }

  toString(): string {
    return `codes [${this.codes.join()}]; arguments [${this.getArguments().map(show).join()}]; default message [${this.defaultMessage}]`;
  }
}

/** A reason to reject an object as a whole. */
export class ObjectError extends DefaultMessageSourceResolvable {
  readonly objectName: string;

  constructor(objectName: string, defaultMessage: string | null);
  constructor(
    objectName: string,
    codes: readonly string[] | null,
    args: readonly unknown[] | null,
    defaultMessage: string | null,
  );
  constructor(
    objectName: string,
    codes: readonly string[] | string | null,
    args: readonly unknown[] | null = null,
    defaultMessage: string | null = null,
  ) {
    super(typeof codes === 'string' ? null : codes, args, typeof codes === 'string' ? codes : defaultMessage);
    this.objectName = objectName;
  }

  getObjectName(): string {
    return this.objectName;
  }

  override toJSON(): Record<string, unknown> {
    return { ...super.toJSON(), objectName: this.objectName };
  }

  override toString(): string {
    return `Error in object '${this.objectName}': ${super.toString()}`;
  }
}

/** A client's data can have a `toString` key of its own, which would make `String(value)` throw. */
export function show(value: unknown): string {
  try {
    return String(showValue(value));
  } catch {
    return '[object Object]';
  }
}
