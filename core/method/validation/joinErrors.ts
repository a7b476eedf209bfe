import { FieldError } from '../../bind/validation/FieldError.js';
import type { ObjectError } from '../../bind/validation/ObjectError.js';
import { findMessage, type MessageSource } from '../../context/MessageSource.js';
import { Locale } from '../../lang/Locale.js';

/** Errors as one sentence for a problem's `detail`: `name: must not be blank, and age: must be positive`. */
export function joinErrors(
  errors: readonly ObjectError[],
  messages?: MessageSource,
  locale = Locale.getDefault(),
): string {
  return errors
    .map((error) => {
      const text = messages ? findMessage(messages, error, locale) : null;
      if (text !== null) return text;
      return (
        (error instanceof FieldError && error.getField() ? `${error.getField()}: ` : '') +
        (error.getDefaultMessage() ?? '')
      );
    })
    .join(', and ');
}
