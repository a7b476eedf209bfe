import { ConfigurationError } from '../lang/ConfigurationError.js';
import { entriesOf, isPlainObject, type MapLike } from '../lang/types.js';
import { matchesProfileExpression } from './properties/profileExpression.js';
import { PropertySource } from './properties/PropertySource.js';

/** The documents of an environment's files that apply. The first wins. */
export const filesOf = new WeakMap<Environment, readonly PropertySource[]>();
const optionOf = new WeakMap<Environment, PropertySource>();

/** Every place that settings come from. The first wins. */
export function sourcesOf(environment: Environment): PropertySource[] {
  return [optionOf.get(environment)!, PropertySource.ofEnvironment(), ...(filesOf.get(environment) ?? [])];
}

/**
 * The settings that `${name}` placeholders read: the application's `properties` first, then environment variables, then
 * its files. Names are relaxed as in Boot: `shop.page-size` is also `shop.pageSize`, `SHOP_PAGESIZE` or `SHOP_PAGE_SIZE`.
 */
export class Environment {
  readonly #properties = new Map<string, string>();

  constructor(properties: MapLike = {}) {
    this.#addAll('', properties);
    optionOf.set(this, PropertySource.of(properties));
  }

  getProperty(name: string): string | null;
  getProperty(name: string, defaultValue: string): string;
  getProperty(name: string, defaultValue: string | null = null): string | null {
    return this.#lookUp(name, `The property "${name}"`, []) ?? defaultValue;
  }

  /** Those of `spring.profiles.include` and `spring.profiles.active`, each followed by its `spring.profiles.group`. */
  getActiveProfiles(): string[] {
    return this.#withGroups([
      ...this.#getList('spring.profiles.include'),
      ...this.#getList('spring.profiles.active'),
    ]);
  }

  /** What counts when no profile is active: `spring.profiles.default`, or else `default`. */
  getDefaultProfiles(): string[] {
    const named = this.#getList('spring.profiles.default');
    return this.#withGroups(named.length > 0 ? named : ['default']);
  }

  /** Whether any of the expressions, such as `dev` or `eu & !test`, fits the profiles. */
  matchesProfiles(...expressions: string[]): boolean {
    const active = this.getActiveProfiles();
    const profiles = active.length > 0 ? active : this.getDefaultProfiles();
    return expressions.map((expression) => matchesProfileExpression(expression, profiles)).includes(true);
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
    let value = this.#lookUp(name!, place, within);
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

  #lookUp(name: string, place: string, within: readonly string[]): string | null {
    const resolve = (text: string | undefined): string | undefined =>
      text && this.#resolve(text, place, [...within, name]);

    const variable = name.toUpperCase().replaceAll('.', '_');
    const set = [name, variable.replaceAll('-', ''), variable.replaceAll('-', '_')].find((candidate) =>
      Object.hasOwn(process.env, candidate),
    );
    const read = (source: PropertySource): string | undefined => source.get(name);
    return (
      resolve(this.#properties.get(name) ?? read(optionOf.get(this)!)) ??
      // An environment variable is taken as it is: a password may well hold "${".
      (set && process.env[set]) ??
      resolve(
        filesOf
          .get(this)
          ?.map(read)
          .find((value) => value !== undefined),
      ) ??
      null
    );
  }

  #getList(name: string): string[] {
    const settings =
      sourcesOf(this)
        .map((source) => source.at(name).all)
        .find(({ length }) => length > 0) ?? [];
    return settings
      .flatMap(({ value }) => this.resolvePlaceholders(value, `The property "${name}"`).split(','))
      .map((each) => each.trim())
      .filter(Boolean);
  }

  #withGroups(profiles: readonly string[], found = new Set<string>()): string[] {
    for (const profile of profiles)
      if (!found.has(profile))
        this.#withGroups(this.#getList(`spring.profiles.group[${profile}]`), found.add(profile));
    return [...found];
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
