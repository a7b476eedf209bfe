import { ConfigurationError } from '../lang/ConfigurationError.js';
import { entriesOf, isPlainObject, type MapLike } from '../lang/types.js';

/**
 * The settings that `${name}` placeholders read: the application's `properties` first, then environment
 * variables under Boot's relaxed names, so that `shop.page-size` is also `SHOP_PAGESIZE` or `SHOP_PAGE_SIZE`.
 */
export class Environment {
  readonly #properties = new Map<string, string>();

  constructor(properties: MapLike = {}) {
    this.#addAll('', properties);
  }

  getProperty(name: string): string | null;
  getProperty(name: string, defaultValue: string): string;
  getProperty(name: string, defaultValue: string | null = null): string | null {
    const variable = name.toUpperCase().replaceAll('.', '_');
    const set = [name, variable.replaceAll('-', ''), variable.replaceAll('-', '_')].find((candidate) =>
      Object.hasOwn(process.env, candidate),
    );
    const property = this.#properties.get(name);
    if (property !== undefined) return this.#resolve(property, `The property "${name}"`, [name]);
    return (set && process.env[set]) ?? defaultValue;
  }

  /** Replaces each `${name}` and `${name:default}`. A default or a property may hold placeholders of its own. */
  resolvePlaceholders(text: string, place = 'A placeholder'): string {
    return this.#resolve(text, place, []);
  }

  #resolve(text: string, place: string, within: readonly string[]): string {
    const start = text.indexOf('${');
    const end = start < 0 ? -1 : closingBrace(text, start + 2);
    if (end < 0) return text;

    const [, name, fallback] = /^([^:]*)(?::(.*))?$/s.exec(text.slice(start + 2, end))!;
    if (within.includes(name!)) {
      const message = `${place}: ${[...within, name].join(' refers to ')}. Give one of them a value of its own.`;
      throw new ConfigurationError('DS_INVALID_PROPERTY', message);
    }
    // An environment variable is taken as it is: a password may well hold "${".
    const property = this.#properties.get(name!);
    let value = property ? this.#resolve(property, place, [...within, name!]) : this.getProperty(name!);
    if (fallback !== undefined) value ??= this.#resolve(fallback, place, within);
    if (value === null) {
      throw new ConfigurationError(
        'DS_MISSING_PROPERTY',
        `${place}: "${name}" has no value. Add it to the "properties" option, set it in the environment, ` +
          `or give a default: \${${name}:default}.`,
      );
    }
    return text.slice(0, start) + value + this.#resolve(text.slice(end + 1), place, within);
  }

  #addAll(prefix: string, properties: MapLike): void {
    for (const [name, value] of entriesOf(properties)) {
      if (isPlainObject(value) || value instanceof Map) this.#addAll(`${prefix}${name}.`, value);
      else if (value != null) this.#properties.set(prefix + name, String(value));
    }
  }
}

function closingBrace(text: string, from: number): number {
  for (let position = from, depth = 1; position < text.length; position++) {
    if (text[position] === '{') depth++;
    else if (text[position] === '}' && --depth === 0) return position;
  }
  return -1;
}
