import type { Locale } from '../lang/Locale.js';

/** Something that can be put into words by a `MessageSource`, such as a field error. */
export interface MessageSourceResolvable {
  /** The codes to try, most specific first. */
  getCodes(): readonly string[];
  getArguments(): readonly unknown[];
  getDefaultMessage(): string | null;
}

/** Looks up texts by code and locale. It is also the type to ask for in a constructor. */
export abstract class MessageSource {
  /** The text for `code` with `{0}`, `{1}`… filled in, or `defaultMessage` when there is none. */
  abstract getMessage(
    code: string,
    args: readonly unknown[] | null,
    defaultMessage: string | null,
    locale: Locale,
  ): string | null;
}
