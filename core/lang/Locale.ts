/** A language, with an optional script and country. A parameter of this type receives the request's locale. */
export class Locale {
  static readonly ROOT = new Locale('');
  static readonly ENGLISH = new Locale('en');
  static readonly US = new Locale('en', 'US');
  static readonly UK = new Locale('en', 'GB');
  static readonly FRENCH = new Locale('fr');
  static readonly FRANCE = new Locale('fr', 'FR');
  static readonly GERMAN = new Locale('de');
  static readonly GERMANY = new Locale('de', 'DE');
  static readonly CHINESE = new Locale('zh');
  static readonly CHINA = new Locale('zh', 'CN');

  static #default: Locale | undefined;

  readonly #language: string;
  readonly #country: string;
  readonly #script: string;

  constructor(language: string, country = '', script = '') {
    this.#language = language.toLowerCase();
    this.#country = country.toUpperCase();
    this.#script = script.charAt(0).toUpperCase() + script.slice(1).toLowerCase();
  }

  /** Reads `de-CH` or `de_CH`. Text that is no language tag gives `Locale.ROOT`. */
  static forLanguageTag(tag: string): Locale {
    const parts = /^([a-z]{2,8})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}))?(?:[-_][a-z\d]{1,8})*$/i.exec(
      tag,
    );
    return parts ? new Locale(parts[1]!, parts[3], parts[2]) : Locale.ROOT;
  }

  /** The locale of this process. */
  static getDefault(): Locale {
    return (Locale.#default ??= Locale.forLanguageTag(new Intl.DateTimeFormat().resolvedOptions().locale));
  }

  getLanguage(): string {
    return this.#language;
  }

  getCountry(): string {
    return this.#country;
  }

  getScript(): string {
    return this.#script;
  }

  equals(other: unknown): boolean {
    return other instanceof Locale && other.toLanguageTag() === this.toLanguageTag();
  }

  /** The form that HTTP and `Intl` use: `de-CH`. */
  toLanguageTag(): string {
    return (
      (this.#language || 'und') +
      (this.#script && `-${this.#script}`) +
      (this.#country && `-${this.#country}`)
    );
  }

  /** Java's form: `de_CH`. */
  toString(): string {
    const country = this.#country || this.#script ? `_${this.#country}` : '';
    return this.#language + country + (this.#script && `_#${this.#script}`);
  }

  toJSON(): string {
    return this.toString();
  }
}
