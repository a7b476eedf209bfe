import { BoundedCache } from '../../lang/BoundedCache.js';
import { Locale } from '../../lang/Locale.js';

const parsed = new BoundedCache<readonly Locale[]>((header) =>
  header
    .split(',')
    .map((entry) => {
      const [tag, quality = '1'] = entry.split(/;\s*q=/i);
      return { locale: Locale.forLanguageTag(tag!.trim()), quality: Number(quality) };
    })
    .filter(({ locale, quality }) => locale !== Locale.ROOT && quality > 0)
    .sort((a, b) => b.quality - a.quality)
    .map(({ locale }) => locale),
);

/** The locales of an `Accept-Language` header, best first. Entries that make no sense are passed over. */
export function parseAcceptLanguage(header: string | undefined): readonly Locale[] {
  return header ? parsed.get(header) : [];
}
