import type { TypeDescriptor } from '../bind/type/TypeDescriptor.js';
import {
  ConversionNotSupportedException,
  TypeMismatchException,
} from '../bind/exceptions/TypeMismatchException.js';
import type { MethodParameter } from './HandlerMethod.js';

/** 400: a path variable, parameter, header or cookie cannot be converted to the argument's type. */
export class MethodArgumentTypeMismatchException extends TypeMismatchException {
  readonly #parameter: MethodParameter;

  constructor(
    value: unknown,
    type: TypeDescriptor,
    name: string,
    parameter: MethodParameter,
    cause?: unknown,
  ) {
    super(value, type, cause);
    this.initPropertyName(name);
    this.message = `Method parameter '${name}': ${this.message}`;
    this.#parameter = parameter;
  }

  /** The name in the request. The `name` property is the error's own. */
  getName(): string {
    return this.getPropertyName()!;
  }

  getParameter(): MethodParameter {
    return this.#parameter;
  }
}

/** 500: no converter or editor produces the argument's type. */
export class MethodArgumentConversionNotSupportedException extends ConversionNotSupportedException {
  readonly #parameter: MethodParameter;

  constructor(
    value: unknown,
    type: TypeDescriptor,
    name: string,
    parameter: MethodParameter,
    cause?: unknown,
  ) {
    super(value, type, cause);
    this.initPropertyName(name);
    this.#parameter = parameter;
  }

  getParameter(): MethodParameter {
    return this.#parameter;
  }
}
