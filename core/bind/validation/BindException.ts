import { FrameworkError } from '../../lang/FrameworkError.js';
import type { BindingResult } from './BindingResult.js';
import type { FieldError } from './FieldError.js';
import type { ObjectError } from './ObjectError.js';

/**
 * An object did not bind or validate, and no handler parameter asked for its errors. The message lists them
 * all, so it is put together only when someone reads it; a subclass overrides `getMessage`.
 */
export class BindException extends FrameworkError {
  protected static override readonly capturesStack: boolean = false;

  readonly #result: BindingResult;

  constructor(bindingResult: BindingResult) {
    super();
    this.#result = bindingResult;
  }

  override getMessage(): string {
    return this.#result.toString();
  }

  override get message(): string {
    return this.getMessage();
  }

  /** The base class assigns an empty message, which must not hide the computed one. */
  override set message(value: string) {
    if (value) Object.defineProperty(this, 'message', { value, writable: true, configurable: true });
  }

  getBindingResult(): BindingResult {
    return this.#result;
  }

  getTarget(): unknown {
    return this.#result.getTarget();
  }

  getObjectName(): string {
    return this.#result.getObjectName();
  }

  getModel(): Map<string, unknown> {
    return this.#result.getModel();
  }

  hasErrors(): boolean {
    return this.#result.hasErrors();
  }

  getErrorCount(): number {
    return this.#result.getErrorCount();
  }

  getAllErrors(): readonly ObjectError[] {
    return this.#result.getAllErrors();
  }

  hasGlobalErrors(): boolean {
    return this.#result.hasGlobalErrors();
  }

  getGlobalErrors(): ObjectError[] {
    return this.#result.getGlobalErrors();
  }

  getGlobalError(): ObjectError | null {
    return this.#result.getGlobalError();
  }

  hasFieldErrors(field?: string): boolean {
    return this.#result.hasFieldErrors(field);
  }

  getFieldErrorCount(field?: string): number {
    return this.#result.getFieldErrorCount(field);
  }

  getFieldErrors(field?: string): FieldError[] {
    return this.#result.getFieldErrors(field);
  }

  getFieldError(field?: string): FieldError | null {
    return this.#result.getFieldError(field);
  }

  getFieldValue(field: string): unknown {
    return this.#result.getFieldValue(field);
  }
}
