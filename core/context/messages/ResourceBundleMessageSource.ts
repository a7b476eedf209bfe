import { canonicalCharset, UTF_8 } from '../../http/charsets.js';
import { type Check, checkOptions, FLAG } from '../../lang/checkOptions.js';
import { Locale } from '../../lang/Locale.js';
import { listOf } from '../../lang/types.js';
import { AbstractMessageSource } from './AbstractMessageSource.js';
import { ResourceBundle } from './ResourceBundle.js';

/** Where an application's texts are, and how they are looked up. */
export interface MessagesOptions {
  /** The path of the files without locale and extension, such as `i18n/messages`. Of several, the first with a code wins. */
  readonly basename?: string | URL | readonly (string | URL)[];
  /** The charset of the files. By default UTF-8. */
  readonly encoding?: string;
  /** Whose files stand in for a locale that has none. By default the locale of this process. */
  readonly defaultLocale?: Locale;
  /** False keeps the locale of this process out of it: such a locale then gets the base file alone. */
  readonly fallbackToSystemLocale?: boolean;
  /** True answers an unknown code with the code itself. */
  readonly useCodeAsDefaultMessage?: boolean;
  /** True applies the quoting rule to messages without arguments too. */
  readonly alwaysUseMessageFormat?: boolean;
}

const isPath = (value: unknown): boolean => typeof value === 'string' || value instanceof URL;

const CHECKS: Record<keyof MessagesOptions, Check> = {
  basename: ['a path, a file URL or a list of them', (value) => listOf(value).every(isPath)],
  encoding: ['the name of a charset', (value) => typeof value === 'string' && !!canonicalCharset(value)],
  defaultLocale: ['a Locale', (value) => value instanceof Locale],
  fallbackToSystemLocale: FLAG,
  useCodeAsDefaultMessage: FLAG,
  alwaysUseMessageFormat: FLAG,
};

/** A `MessageSource` over Java `.properties` files, one for each locale. An application reads them all at start-up. */
export class ResourceBundleMessageSource extends AbstractMessageSource {
  #options: MessagesOptions = {};
  #bundles: ResourceBundle[] | undefined;

  constructor(options: MessagesOptions = {}) {
    super();
    this.#configure(options);
    this.setUseCodeAsDefaultMessage(options.useCodeAsDefaultMessage ?? false);
    this.setAlwaysUseMessageFormat(options.alwaysUseMessageFormat ?? false);
  }

  setBasename(basename: string | URL): void {
    this.#configure({ basename });
  }

  setBasenames(...basenames: (string | URL)[]): void {
    this.#configure({ basename: basenames });
  }

  setDefaultEncoding(encoding: string): void {
    this.#configure({ encoding });
  }

  setDefaultLocale(defaultLocale: Locale): void {
    this.#configure({ defaultLocale });
  }

  setFallbackToSystemLocale(fallbackToSystemLocale: boolean): void {
    this.#configure({ fallbackToSystemLocale });
  }

  getBasenameSet(): Set<string | URL> {
    return new Set(listOf(this.#options.basename));
  }

  /** Reads the files now and not at the first look-up, so that a mistake shows. An application calls this at start-up. */
  afterPropertiesSet(): void {
    this.#load();
  }

  protected resolveCode(code: string, locale: Locale): string | undefined {
    for (const bundle of this.#load()) {
      const text = bundle.get(code, locale);
      if (text !== undefined) return text;
    }
    return undefined;
  }

  #load(): readonly ResourceBundle[] {
    if (this.#bundles) return this.#bundles;
    const { basename, encoding = UTF_8, defaultLocale, fallbackToSystemLocale = true } = this.#options;
    const fallback = defaultLocale ?? (fallbackToSystemLocale ? Locale.getDefault() : null);
    const charset = canonicalCharset(encoding)!;
    return (this.#bundles = listOf(basename).map((each) => new ResourceBundle(each, charset, fallback)));
  }

  #configure(changes: MessagesOptions): void {
    checkOptions('The "messages" option', changes, CHECKS);
    this.#options = { ...this.#options, ...changes };
    this.#bundles = undefined;
  }
}
