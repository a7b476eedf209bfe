import { createAnnotation } from '../../core/lang/annotations.js';
import { rejectUnknownKeys } from '../../core/lang/ConfigurationError.js';
import { type Class, isPlainObject, listOf } from '../../core/lang/types.js';

type ErrorClass = Class<object>;

export interface ExceptionHandlerAttributes {
  /** The classes to handle, as `instanceof` tells them. By default, those of the method's error parameters. */
  readonly exception?: ErrorClass | readonly ErrorClass[];
  /** Another name for `exception`. */
  readonly value?: ErrorClass | readonly ErrorClass[];
  /** Handles only errors whose `code` property is one of these, such as `'ECONNREFUSED'`. */
  readonly code?: string | number | readonly (string | number)[];
  /** Handles only errors that pass this test. It must be quick and must not be async. */
  readonly when?: (error: Error) => boolean;
  /** Handles the error only for clients that accept one of these media types, and answers in that type. */
  readonly produces?: string | readonly string[];
}

/**
 * Marks a method that answers errors: those of its own controller or, in a `@ControllerAdvice`, those of many.
 * It matches the thrown error or any of its causes.
 */
export const ExceptionHandler = createAnnotation(
  'ExceptionHandler',
  (...args: [ExceptionHandlerAttributes] | (ErrorClass | readonly ErrorClass[])[]) => {
    const attributes: ExceptionHandlerAttributes = isPlainObject(args[0])
      ? args[0]
      : { exception: (args as ErrorClass[]).flat() };
    rejectUnknownKeys('@ExceptionHandler', attributes, ['exception', 'value', 'code', 'when', 'produces']);
    return {
      exceptions: [...listOf(attributes.exception), ...listOf(attributes.value)],
      codes: listOf(attributes.code),
      when: attributes.when,
      produces: listOf(attributes.produces),
    };
  },
);
