import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import libraries from '../../../core/lang/libraries.cjs';
import { atOnce, requireSynchronousFunction } from '../../../core/lang/synchronous.js';
import { type Class, classHierarchy } from '../../../core/lang/types.js';
import { BUILT_IN_TYPES, storedByFields, type StoredType } from './storedTypes.js';
import { ambientValueClasses, fieldClassesOf, storedAsText } from './storedValues.js';

/** A class is stored under its own name, or under its key, which stays when the class is renamed or minified. */
export type SessionClassesOption = readonly Class[] | Readonly<Record<string, Class>>;

/** Sets the application's names apart from the built-in tags, present and future. */
export const CLASS_TAG_PREFIX = 'class:';

/** A class that says for itself what is stored of it. */
interface SelfStoring {
  readonly prototype: { toSession?(): unknown };
  fromSession?(state: unknown): unknown;
}

/**
 * The classes whose instances can be stored: the built-in ones, and those that the application lists. A record
 * can name no other, so reading one never runs code that was not meant for it.
 */
export class SessionClasses {
  readonly #byTag = new Map(BUILT_IN_TYPES.map((type) => [type.tag, type]));
  readonly #byPrototype = new Map(BUILT_IN_TYPES.map((type) => [type.prototype, type]));

  constructor(classes: SessionClassesOption) {
    const named = Array.isArray(classes)
      ? (classes as Class[]).map((type) => [type?.name, type] as const)
      : Object.entries(classes);
    for (const type of ambientValueClasses()) this.#addValue(type);
    for (const [name, type] of named) this.#add(name, type);
  }

  findByTag(tag: string): StoredType | undefined {
    return this.#byTag.get(tag);
  }

  /** By its exact class: a subclass would come back as its base, with less than it had. */
  findFor(value: object): StoredType | undefined {
    return this.#byPrototype.get(Object.getPrototypeOf(value) as object | null);
  }

  /** Of two classes for one kind of value, both are written, and the later is read. */
  #addValue(type: Class): boolean {
    const stored: StoredType | undefined = storedAsText(type);
    if (!stored) return false;
    this.#byTag.set(stored.tag, stored);
    this.#byPrototype.set(stored.prototype, stored);
    return true;
  }

  #add(name: string, type: Class): void {
    if (typeof type !== 'function' || !type.prototype || !name)
      throw mistake(`${name || 'an entry'} is not a named class. List classes, or name each: { Cart }.`);
    if (!('fromSession' in type) && this.#addValue(type)) return;
    for (const field of fieldClassesOf(type)) this.#addValue(field);
    const tag = CLASS_TAG_PREFIX + name;
    const taken = this.#byTag.get(tag);
    if (taken && taken.prototype !== type.prototype)
      throw mistake(`two classes are called ${name}. Name each: { ${name}, Other${name}: … }.`);

    const stored = describe(tag, type);
    this.#byTag.set(tag, stored);
    // A class under several names is written under the first, and read under all.
    if (!this.#byPrototype.has(stored.prototype)) this.#byPrototype.set(stored.prototype, stored);
  }
}

function describe(tag: string, type: Class & SelfStoring): StoredType {
  const { prototype } = type as SelfStoring;
  const hooks = [prototype.toSession, type.fromSession].filter((hook) => typeof hook === 'function');
  if (hooks.length === 2) {
    requireSynchronousFunction(hooks[0], `${type.name}.toSession`);
    requireSynchronousFunction(hooks[1], `${type.name}.fromSession`);
    return {
      tag,
      prototype,
      split: (value) => [atOnce((value as SelfStoring['prototype']).toSession!(), `${type.name}.toSession`)],
      join(parts) {
        if (parts.length !== 1) throw new Error(`${type.name} was stored by its fields, not by toSession()`);
        return atOnce(type.fromSession!(parts[0]), `${type.name}.fromSession`);
      },
    };
  }
  const fix = `Give ${type.name} both toSession() and static fromSession(state).`;
  if (hooks.length === 1) throw mistake(`${type.name} has only one of its two methods. ${fix}`);
  const opaque = classHierarchy(type).find(hasHiddenState);
  if (opaque) throw mistake(`${opaque.name} has private or built-in state, which cannot be copied. ${fix}`);
  return storedByFields(tag, prototype);
}

function hasHiddenState(type: Class): boolean {
  const source = Function.prototype.toString.call(type);
  // For a target before ES2022, TypeScript and esbuild turn private fields into calls of these helpers.
  if (/\{\s*\[native code\]\s*\}$|__classPrivateField|__privateAdd/.test(source)) return true;
  if (!source.includes('#')) return false;
  const { tokenizer, tokTypes } = libraries.acorn();
  return [...tokenizer(source, { ecmaVersion: 'latest' })].some((token) => token.type === tokTypes.privateId);
}

function mistake(problem: string): ConfigurationError {
  return new ConfigurationError('DS_NOT_STORABLE', `session.classes: ${problem}`);
}
