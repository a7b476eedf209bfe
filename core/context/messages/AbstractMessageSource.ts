import { BoundedCache } from '../../lang/BoundedCache.js';
import { Locale } from '../../lang/Locale.js';
import type { MessageSourceResolvable } from '../../lang/MessageSourceResolvable.js';
import { atOnce } from '../../lang/synchronous.js';
import { hasMethods } from '../../lang/types.js';
import { MessageSource, NoSuchMessageException } from '../MessageSource.js';
import { MessageFormat, MessageFormatException } from './MessageFormat.js';

type Arguments = readonly unknown[] | null;

export function isResolvable(value: unknown): value is MessageSourceResolvable {
  return hasMethods<MessageSourceResolvable>(value, 'getCodes', 'getArguments', 'getDefaultMessage');
}

/** All of a `MessageSource` but where its texts come from: arguments, defaults, and a parent to fall back on. */
export abstract class AbstractMessageSource extends MessageSource {
  readonly #formats = new BoundedCache((pattern) => new MessageFormat(pattern), 2048);
  #parent: MessageSource | null = null;
  #useCodeAsDefaultMessage = false;
  #alwaysUseMessageFormat = false;

  /** The text for a code, with its placeholders still in it. Null or undefined if there is none. */
  protected abstract resolveCode(code: string, locale: Locale): string | null | undefined;

  /** The source to ask for the codes that this one lacks. */
  setParentMessageSource(parent: MessageSource | null): void {
    this.#parent = parent;
  }

  /** True answers an unknown code with the code itself. That goes for the codes of problem details too. */
  setUseCodeAsDefaultMessage(useCode: boolean): void {
    this.#useCodeAsDefaultMessage = useCode;
  }

  /** By default a message without arguments is used as it stands. True applies the quoting rule to those too. */
  setAlwaysUseMessageFormat(always: boolean): void {
    this.#alwaysUseMessageFormat = always;
  }

  getMessage(code: string, args: Arguments, defaultMessage: string | null, locale: Locale): string | null;
  getMessage(code: string, args: Arguments, locale: Locale): string;
  getMessage(resolvable: MessageSourceResolvable, locale: Locale): string;
  getMessage(code: string | MessageSourceResolvable, ...rest: unknown[]): string | null {
    const locale = rest.find((each) => each instanceof Locale) ?? Locale.getDefault();
    if (isResolvable(code)) return this.#resolve(code, locale);

    const args = (rest[0] ?? []) as readonly unknown[];
    const text = this.#find(code, args, locale);
    if (text !== null) return text;
    if (typeof rest[1] === 'string') return this.#format(rest[1], args, locale);
    if (this.#useCodeAsDefaultMessage) return code;
    if (rest.length > 2) return null;
    throw new NoSuchMessageException(code, locale);
  }

  #resolve(resolvable: MessageSourceResolvable, locale: Locale): string {
    const codes = resolvable.getCodes();
    const args = resolvable.getArguments();
    for (const code of codes) {
      const text = this.#find(code, args, locale);
      if (text !== null) return text;
    }
    const fallback = resolvable.getDefaultMessage();
    if (fallback !== null) return this.#formatIfPattern(fallback, args, locale);
    if (this.#useCodeAsDefaultMessage && codes[0] !== undefined) return codes[0];
    throw new NoSuchMessageException(codes.at(-1) ?? '', locale);
  }

  #find(code: string, args: readonly unknown[], locale: Locale): string | null {
    const pattern = atOnce(this.resolveCode(code, locale), this, 'resolveCode');
    if (pattern != null) return this.#format(pattern, args, locale);
    if (!this.#parent) return null;
    const resolved = this.#resolveArguments(args, locale);
    return this.#parent instanceof AbstractMessageSource
      ? this.#parent.#find(code, resolved, locale)
      : this.#parent.getMessage(code, resolved, null, locale);
  }

  #format(pattern: string, args: readonly unknown[], locale: Locale): string {
    if (args.length === 0 && !this.#alwaysUseMessageFormat) return pattern;
    return this.#formats.get(pattern).format(this.#resolveArguments(args, locale), locale);
  }

  /** A validator's own words are finished text, and may quote the user's input, braces and all. */
  #formatIfPattern(text: string, args: readonly unknown[], locale: Locale): string {
    try {
      return /\{\d/.test(text) ? this.#format(text, args, locale) : text;
    } catch (error) {
      if (error instanceof MessageFormatException) return text;
      throw error;
    }
  }

  /** An argument can itself be a message, as a field's label is. */
  #resolveArguments(args: readonly unknown[], locale: Locale): unknown[] {
    return args.map((each) => (isResolvable(each) ? this.#resolve(each, locale) : each));
  }
}
