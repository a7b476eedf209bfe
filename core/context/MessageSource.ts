import { FrameworkError } from '../lang/FrameworkError.js';
import type { Locale } from '../lang/Locale.js';
import type { MessageSourceResolvable } from '../lang/MessageSourceResolvable.js';

/** A message was asked for without a default, and there is none. */
export class NoSuchMessageException extends FrameworkError {
  constructor(code: string, locale: Locale) {
    super(`No message found under code '${code}' for locale '${locale.toString()}'.`);
  }
}

/**
 * Looks up texts by code and locale. It is the type to ask for in a constructor. To write one, extend
 * `AbstractMessageSource`.
 */
export abstract class MessageSource {
  /** The text for `code` with `{0}`, `{1}`… filled in, or `defaultMessage` when there is none. */
  abstract getMessage(
    code: string,
    args: readonly unknown[] | null,
    defaultMessage: string | null,
    locale: Locale,
  ): string | null;
  /** @throws NoSuchMessageException */
  abstract getMessage(code: string, args: readonly unknown[] | null, locale: Locale): string;
  /** The text for the first code that has one, else the default message. @throws NoSuchMessageException */
  abstract getMessage(resolvable: MessageSourceResolvable, locale: Locale): string;
}

/** The text for the first of the codes that has one, leaving the caller to choose what stands in for none. */
export function findMessage(
  messages: MessageSource,
  resolvable: MessageSourceResolvable,
  locale: Locale,
): string | null {
  for (const code of resolvable.getCodes()) {
    const text = messages.getMessage(code, resolvable.getArguments(), null, locale);
    // A source that answers an unknown code with the code itself must not end the search.
    if (text !== null && text !== code) return text;
  }
  return null;
}
