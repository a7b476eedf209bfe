import { type Class, classOf, decapitalize, entriesOf, type MapLike } from '../../lang/types.js';

/** The values that a view is rendered with: a `Map`, with Spring's methods on top. */
export class ModelMap extends Map<string, unknown> {
  /** With one argument, the name derives from the value's class: `order`, `orderList`. */
  addAttribute(value: unknown): this;
  addAttribute(name: string, value: unknown): this;
  addAttribute(...args: unknown[]): this {
    if (args.length > 1) return this.set(args[0] as string, args[1]);
    const name = conventionalName(args[0]);
    return name === null ? this : this.set(name, args[0]);
  }

  addAllAttributes(attributes: MapLike | null | undefined): this {
    if (attributes) for (const [name, value] of entriesOf(attributes)) this.set(name, value);
    return this;
  }

  /** Adds only the attributes whose names are new. */
  mergeAttributes(attributes: MapLike | null | undefined): this {
    if (attributes)
      for (const [name, value] of entriesOf(attributes)) if (!this.has(name)) this.set(name, value);
    return this;
  }

  containsAttribute(name: string): boolean {
    return this.has(name);
  }

  /** The type argument is the caller's claim, like a cast in Java. */
  getAttribute<T = unknown>(name: string): T | null {
    return (this.get(name) ?? null) as T | null;
  }

  put(name: string, value: unknown): void {
    this.set(name, value);
  }
}

/** The model of the current request. A parameter of type `Model`, `ModelMap` or `Map` receives it. */
export class Model extends ModelMap {
  /** The model itself, not a copy. */
  asMap(): Map<string, unknown> {
    return this;
  }
}

/** The name that a value gets in a model when none is given. An empty list, having no element class, has none. */
export function conventionalName(value: unknown): string | null {
  if (value == null) return null;
  if (!Array.isArray(value) && !(value instanceof Set)) return conventionalNameOfType(classOf(value));
  const [first] = value as Iterable<unknown>;
  return first == null ? null : `${conventionalNameOfType(classOf(first))}List`;
}

export function conventionalNameOfType(type: Class): string {
  // A plain object is what JavaScript writes where Java writes a map.
  return type === Object ? 'map' : decapitalize(type.name);
}
