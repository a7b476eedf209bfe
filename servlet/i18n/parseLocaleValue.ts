import { Locale } from '../../core/lang/Locale.js';

/**
 * Reads a locale that a client chose: `de-CH`, `de_CH` or `de CH`. Empty text is null, for "no choice". Words
 * that name no language give `Locale.ROOT`.
 * @throws RangeError for a character that no locale has
 */
export function parseLocaleValue(value: string): Locale | null {
  if (value === '') return null;
  if (/[^\p{L}\p{Nd} _#-]/u.test(value))
    throw new RangeError(`Locale part "${value}" contains invalid characters`);
  // Java writes a script last, as in `zh_CN_#Hans`.
  const [, language, country, script] = /^([a-z]+)_(\w*)_#([a-z]{4})$/i.exec(value) ?? [];
  return Locale.forLanguageTag(
    script ? [language, script, country].filter(Boolean).join('-') : value.replaceAll(' ', '-'),
  );
}
