import type { Locale } from '../../../../lang/Locale.js';
import { show } from '../../ObjectError.js';
import { DEFAULT_MESSAGES } from './defaultMessages.js';
import { evaluate } from './evaluate.js';

/** What a template can refer to. */
export interface Sources {
  readonly attributes: Readonly<Record<string, unknown>>;
  findMessage(key: string): string | null;
  /** Without these, `${…}` stays as it is. */
  readonly expressions: { readonly validatedValue: unknown; locale(): Locale } | undefined;
}

const KEY = /\\.|\{([^{}]*)\}/gs;
const TERM = /\\([\\{}$])|(\$?)\{([^{}]*)\}/g;

/**
 * Fills a template in: first its messages, which are templates themselves, and then in one pass its attributes and
 * expressions. So no value is ever read as a template. What is unknown stays as it is written.
 */
export function interpolate(template: string, sources: Sources): string {
  const { attributes, expressions } = sources;
  return withMessages(template, sources, []).replace(
    TERM,
    (term, escaped?: string, dollar = '', name = '') => {
      if (escaped) return escaped;
      // As in Hibernate Validator, an attribute goes first: `${value}` is a dollar sign and a number.
      if (Object.hasOwn(attributes, name)) return dollar + print(attributes[name]);
      if (!dollar || !expressions) return term;
      const { validatedValue, locale } = expressions;
      const outcome = evaluate(name, { ...attributes, validatedValue }, locale);
      return outcome ? print(outcome.value ?? '') : term;
    },
  );
}

function withMessages(template: string, sources: Sources, outer: readonly string[]): string {
  return template.replace(KEY, (term, key?: string) => {
    if (key === undefined || outer.includes(key)) return term;
    const found = sources.findMessage(key);
    const text = found === null || found === key ? DEFAULT_MESSAGES.get(key) : found;
    return text === undefined ? term : withMessages(text, sources, [...outer, key]);
  });
}

function print(value: unknown): string {
  if (value instanceof RegExp) return value.source;
  return Array.isArray(value) || value instanceof Set
    ? `[${Array.from(value, show).join(', ')}]`
    : show(value);
}
