import { ANY_MEDIA_TYPE } from '../../core/accept/ContentNegotiationManager.js';
import { causeChain } from '../../core/lang/errors.js';
import type { Class } from '../../core/lang/types.js';
import type { Method } from '../../core/method/Method.js';
import { ExceptionHandlerTable } from './ExceptionHandlerTable.js';

/** Finds the `@ExceptionHandler` method that one class has for an error, by the rules that the resolver follows. */
export class ExceptionHandlerMethodResolver {
  readonly #table: ExceptionHandlerTable;

  /** @throws ConfigurationError if two of its methods handle the same error */
  constructor(handlerType: Class) {
    // Nothing is called, so a blank instance does.
    this.#table = new ExceptionHandlerTable(Object.create(handlerType.prototype));
  }

  hasExceptionMappings(): boolean {
    return this.#table.mappings.length > 0;
  }

  /** The method for the error, else for the first of its causes that has one. */
  resolveMethod(exception: Error): Method | null {
    return (
      this.#table
        .resolveExceptionMapping(causeChain(exception), ANY_MEDIA_TYPE)
        ?.mapping.method.getMethod() ?? null
    );
  }

  /** The method for the nearest class. One with `code` or `when` needs an error to look at, and does not count. */
  resolveMethodByExceptionType(exceptionType: Class<Error>): Method | null {
    return (
      this.#table
        .mappingsFor(exceptionType)
        .find((each) => !each.isConditional)
        ?.method.getMethod() ?? null
    );
  }
}
