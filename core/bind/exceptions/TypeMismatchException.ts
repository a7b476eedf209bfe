import { FrameworkError } from '../../lang/FrameworkError.js';
import { qualifiedNameOf, TypeDescriptor } from '../type/TypeDescriptor.js';

/** A value could not be converted to the type that a parameter or field declares. The cause says why. */
export class TypeMismatchException extends FrameworkError {
  static readonly ERROR_CODE = 'typeMismatch';
  protected static override readonly capturesStack: boolean = false;

  readonly #value: unknown;
  readonly #requiredType: TypeDescriptor | undefined;
  #propertyName: string | undefined;

  constructor(
    value: unknown,
    requiredType: TypeDescriptor | undefined,
    cause?: unknown,
    propertyName?: string,
  ) {
    super(
      `Failed to convert ${propertyName ? 'property ' : ''}value of type '${typeNameOf(value)}'` +
        (requiredType ? ` to required type '${qualifiedNameOf(requiredType)}'` : '') +
        (propertyName ? ` for property '${propertyName}'` : '') +
        (cause instanceof Error ? `; ${cause.message}` : ''),
      { cause },
    );
    this.#value = value;
    this.#requiredType = requiredType;
    this.#propertyName = propertyName;
  }

  getValue(): unknown {
    return this.#value;
  }

  getRequiredType(): TypeDescriptor | undefined {
    return this.#requiredType;
  }

  getPropertyName(): string | undefined {
    return this.#propertyName;
  }

  /** Names the parameter or field, for a caller that knows more than the conversion did. */
  initPropertyName(propertyName: string): void {
    this.#propertyName = propertyName;
  }

  getErrorCode(): string {
    return TypeMismatchException.ERROR_CODE;
  }
}

/** Nothing converts to the required type at all: the application's mistake rather than the client's. */
export class ConversionNotSupportedException extends TypeMismatchException {
  protected static override readonly capturesStack: boolean = true;
}

function typeNameOf(value: unknown): string {
  if (value == null) return 'null';
  if (Array.isArray(value) && typeof value[0] === 'string') return 'java.lang.String[]';
  return qualifiedNameOf(TypeDescriptor.forObject(value));
}
