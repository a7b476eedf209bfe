import { entriesOf, isPlainObject, type MapLike } from '../../lang/types.js';

/** One setting. `path` is what is left of its name, step by step. */
interface Setting {
  readonly name: string;
  readonly path: readonly string[];
  readonly value: string;
}

/**
 * The settings from one place, or those of them under one name. Names are relaxed as in Boot: `page-size`, `pageSize`
 * and `page_size` are the same step.
 */
export class PropertySource {
  readonly #settings: readonly Setting[];
  /** In the name of an environment variable, `_` may part two steps or two words of one. */
  readonly isEnvironment: boolean;

  private constructor(settings: readonly Setting[], isEnvironment: boolean) {
    this.#settings = settings;
    this.isEnvironment = isEnvironment;
  }

  /** Nested objects give dotted names, and lists give indexes. */
  static of(properties: MapLike): PropertySource {
    return new PropertySource(
      [...entriesOf(properties)].flatMap(([name, value]) => flatten(name, value)),
      false,
    );
  }

  static ofEnvironment(): PropertySource {
    const settings = Object.entries(process.env).map(([name, value = '']) => ({
      name,
      path: name.toLowerCase().split(/[_.]/),
      value,
    }));
    return new PropertySource(settings, true);
  }

  /** As in Boot, only a name like `shop.page-size` finds other spellings, so `port: ${PORT}` does not refer to itself. */
  get(name: string): string | undefined {
    const exact = this.#settings.findLast((setting) => setting.name === name);
    return (exact ?? (/[A-Z_]/.test(name) ? undefined : this.at(name).own))?.value;
  }

  /** The settings at or under a name such as `shop.suppliers[0]`. */
  at(name: string): PropertySource {
    return stepsOf(name).reduce<PropertySource>((source, step) => source.child(step), this);
  }

  child(step: string): PropertySource {
    const wanted = uniform(step);
    const settings = this.#settings.flatMap((setting) => {
      const { path } = setting;
      for (let length = 1; length <= (this.isEnvironment ? path.length : Math.min(1, path.length)); length++)
        if (uniform(path.slice(0, length).join('')) === wanted)
          return { ...setting, path: path.slice(length) };
      return [];
    });
    return new PropertySource(settings, this.isEnvironment);
  }

  /** The setting that has exactly this source's name. */
  get own(): Setting | undefined {
    return this.#settings.findLast(({ path }) => path.length === 0);
  }

  get all(): readonly Setting[] {
    return this.#settings;
  }

  /** The next steps of the names, as they were written. */
  get steps(): string[] {
    return [...new Set(this.#settings.flatMap(({ path }) => path.slice(0, 1)))];
  }
}

function flatten(name: string, value: unknown): Setting[] {
  if (value == null) return [];
  if (isPlainObject(value) || value instanceof Map)
    return [...entriesOf(value as MapLike)].flatMap(([key, each]) =>
      flatten(`${name}${String(key).startsWith('[') ? '' : '.'}${key}`, each),
    );
  if (Array.isArray(value) && value.length > 0)
    return value.flatMap((each, index) => flatten(`${name}[${index}]`, each));
  return [{ name, path: stepsOf(name), value: String(value) }];
}

function stepsOf(name: string): string[] {
  return Array.from(name.matchAll(/\[([^\]]*)\]|[^.[]+/g), ([step, inBrackets]) => inBrackets ?? step);
}

function uniform(step: string): string {
  return step.toLowerCase().replace(/[-_]/g, '');
}
