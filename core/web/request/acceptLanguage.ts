import { BoundedCache } from '../../lang/BoundedCache.js';
import { Locale } from '../../lang/Locale.js';

const parsed = new BoundedCache<readonly Locale[]>((header) =>
  header
    .split(',')
    .filter((entry) => entry.trim() !== '')
    .map((entry) => {
      const [tag, quality = '1'] = entry.split(/;\s*q=/i);
      return {
        locale: tag!.includes('_') ? Locale.ROOT : Locale.forLanguageTag(tag!.trim()),
        quality: Number(quality),
      };
    })
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality)
    .map(({ locale }) => locale),
);

/** The locales of an `Accept-Language` header, best first. `*`, and whatever else is no language tag, gives `Locale.ROOT`. */
export function parseAcceptLanguage(header: string | undefined): readonly Locale[] {
  return header ? parsed.get(header) : [];
}
