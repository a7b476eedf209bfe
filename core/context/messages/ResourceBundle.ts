import { readdirSync } from 'node:fs';
import { basename as nameOf, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BoundedCache } from '../../lang/BoundedCache.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { requireDirectory } from '../../lang/files.js';
import { Locale } from '../../lang/Locale.js';
import { readProperties } from './readProperties.js';

type Messages = ReadonlyMap<string, string>;

const FILE_SUFFIX = /^(?:[_-]([a-z]{2,3}(?:[_-][a-z]{4})?(?:[_-](?:[a-z]{2}|\d{3}))?))?\.properties$/i;
const QUALIFIED_PROBLEM_CODE =
  /^(problemDetail\.(?:type\.|title\.|(?!type\.|title\.)))(?:[a-z_]\w*\.)+(?:\w+\$)*([A-Z].*)$/;

/**
 * The files that share a base name: `messages.properties`, `messages_de.properties`, `messages_de_CH.properties`.
 * All are read at once, so a locale from a client only ever selects among them and never names a file.
 */
export class ResourceBundle {
  /** By language tag. The file without a locale is under `und`. */
  readonly #files = new Map<string, Messages>();
  readonly #fallback: Locale | null;
  readonly #chains = new BoundedCache((tag) => this.#chainFor(Locale.forLanguageTag(tag)));

  /** `fallback` stands in for a locale that has no file at all. */
  constructor(basename: string | URL, charset: string, fallback: Locale | null) {
    const isUrl = basename instanceof URL || basename.startsWith('file://');
    const path = (isUrl ? fileURLToPath(basename) : basename).replace(/\.properties$/, '');
    const directory = requireDirectory(dirname(path), `The message basename "${path}"`);
    const name = nameOf(path);

    for (const file of readdirSync(directory).filter((each) => each.startsWith(name))) {
      const suffix = FILE_SUFFIX.exec(file.slice(name.length));
      if (!suffix) continue;
      const tag = Locale.forLanguageTag(suffix[1] ?? '').toLanguageTag();
      if (this.#files.has(tag)) {
        const message = `${join(directory, file)}: another file is for the same locale. Merge the two.`;
        throw new ConfigurationError('DS_INVALID_MESSAGES', message);
      }
      this.#files.set(tag, withShortProblemCodes(readProperties(join(directory, file), charset)));
    }
    if (this.#files.size === 0) {
      throw new ConfigurationError(
        'DS_NO_MESSAGES',
        `${directory} has no ${name}.properties and no ${name}_<locale>.properties. Correct the basename.`,
      );
    }
    this.#fallback = fallback;
  }

  get(code: string, locale: Locale): string | undefined {
    return this.#chains
      .get(locale.toLanguageTag())
      .find((messages) => messages.has(code))
      ?.get(code);
  }

  /** The files to look in, most specific first. */
  #chainFor(locale: Locale): Messages[] {
    const filesOf = (tags: string[]): Messages[] => tags.flatMap((tag) => this.#files.get(tag) ?? []);
    const own = filesOf(candidateTags(locale));
    const chosen = own.length > 0 || !this.#fallback ? own : filesOf(candidateTags(this.#fallback));
    return [...chosen, ...filesOf(['und'])];
  }
}

const CHINESE_SCRIPTS: Readonly<Record<string, string>> = {
  CN: 'Hans',
  SG: 'Hans',
  TW: 'Hant',
  HK: 'Hant',
  MO: 'Hant',
};
const NORWEGIAN = new Map([
  ['nb', ['nb', 'no']],
  ['no', ['no', 'nb']],
  ['nn', ['nn', 'no']],
]);

/** Java's order of search, with its two special cases: Chinese scripts and regions imply each other, and so do Norwegian's codes. */
function candidateTags(locale: Locale): string[] {
  const language = locale.getLanguage();
  let [script, country] = [locale.getScript(), locale.getCountry()];
  if (language === 'zh') {
    script ||= CHINESE_SCRIPTS[country] ?? '';
    country ||= Object.keys(CHINESE_SCRIPTS).find((each) => CHINESE_SCRIPTS[each] === script) ?? '';
  }
  const endings = [...(script ? [[script, country], [script]] : []), [country], []];
  const languages = NORWEGIAN.get(language) ?? [language];
  return endings.flatMap((ending) => languages.map((each) => [each, ...ending].filter(Boolean).join('-')));
}

/** Classes have no packages here, so `problemDetail.org.example.OutOfStock` also answers to `problemDetail.OutOfStock`. */
function withShortProblemCodes(messages: Map<string, string>): Messages {
  for (const [code, text] of [...messages]) {
    const short = code.replace(QUALIFIED_PROBLEM_CODE, '$1$2');
    if (!messages.has(short)) messages.set(short, text);
  }
  return messages;
}
