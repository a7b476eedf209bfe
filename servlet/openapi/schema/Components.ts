import type { JsonSchema } from './JsonSchema.js';

/** One type in one use. Uses that turn out alike become one schema. */
interface Component {
  readonly name: string;
  /** What it adds to its name if another use has that. An answer has none, and so the first claim. */
  readonly suffixes: readonly string[];
  readonly build: () => JsonSchema;
}

const HOME = '#/components/schemas/';

/** A reference, in JSON text, before the names are settled. */
const PENDING = /#\/components\/schemas\/\\u0000(\d+)/g;

/** The named schemas of one document. They are built last and one by one, so a type may contain itself. */
export class Components {
  readonly #all: Component[] = [];
  readonly #byKey = new Map<string, number>();
  readonly #identities = new Map<unknown, number>();

  /** A part of a key, which is the same only for the same object. */
  identify(object: unknown): number {
    if (!this.#identities.has(object)) this.#identities.set(object, this.#identities.size);
    return this.#identities.get(object)!;
  }

  refer(key: string, name: string, suffixes: readonly string[], build: () => JsonSchema): JsonSchema {
    if (!this.#byKey.has(key))
      this.#byKey.set(key, this.#all.push({ name: name.replace(/[^\w.-]/g, '_'), suffixes, build }) - 1);
    return { $ref: `${HOME}\0${this.#byKey.get(key)}` };
  }

  /** Gives a copy of `user` in which each reference has its name, and the schemas under those names. */
  settle<T>(user: T): [T, Record<string, JsonSchema>] {
    const texts: string[] = [];
    // Building one may add more.
    for (const { build } of this.#all) texts.push(JSON.stringify(build()));
    const kinds = this.#sortIntoKinds(texts);
    const names = this.#name(kinds);
    const named = (text: string): never =>
      JSON.parse(text.replace(PENDING, (_, index: number) => HOME + names.get(kinds[index]!))) as never;
    const schemas = Array.from(names, ([kind, name]) => [name, named(texts[kind]!)] as const);
    return [named(JSON.stringify(user)), Object.fromEntries(schemas.sort(([a], [b]) => (a < b ? -1 : 1)))];
  }

  /** For each, the first that is like it. Namesakes count as alike until they, or what they refer to, differ. */
  #sortIntoKinds(texts: readonly string[]): number[] {
    let kinds = texts.map(() => 0);
    for (let count = -1; ;) {
      const firsts = new Map<string, number>();
      kinds = texts.map((text, index) => {
        const form = this.#all[index]!.name + text.replace(PENDING, (_, other: number) => `${kinds[other]}`);
        if (!firsts.has(form)) firsts.set(form, index);
        return firsts.get(form)!;
      });
      if (firsts.size === count) return kinds;
      count = firsts.size;
    }
  }

  #name(kinds: readonly number[]): Map<number, string> {
    const names = new Map<number, string>();
    const taken = new Set<string>();
    const claims = this.#all
      .map(({ name, suffixes }, index) => ({ name, suffixes, kind: kinds[index]! }))
      .sort((a, b) => a.suffixes.length - b.suffixes.length);
    // No suffix may take the name that another type has by itself.
    const own = new Set(claims.map(({ name }) => name));
    const isFree = (name: string): boolean => !taken.has(name) && !own.has(name);
    for (const { name, suffixes, kind } of claims) {
      if (names.has(kind)) continue;
      let chosen = taken.has(name) ? suffixes.map((each) => name + each).find(isFree) : name;
      for (let number = 2; !chosen; number++) chosen = [name + number].find(isFree);
      names.set(kind, chosen);
      taken.add(chosen);
    }
    return names;
  }
}
