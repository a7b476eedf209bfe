import { type Class, classHierarchy, isSubclass } from '../../../lang/types.js';
import { declarationOf } from '../../../lang/declaredTypes.js';
import { declared } from '../../type/composeTypes.js';
import type { TypeDescriptor } from '../../type/TypeDescriptor.js';
import { classTraitsOf, jsonMistake, type JsonTraits, ownTraitsOf, PLACE, type TypeInfo } from './traits.js';

/** The classes that a polymorphic type may be, each under its name. No other is ever made. */
export class Subtypes {
  readonly info: TypeInfo;
  /** Those that are, or extend, the declared class. */
  readonly byName = new Map<string, TypeDescriptor>();
  readonly fallback: TypeDescriptor | undefined;
  readonly #names = new Map<Class, string>();

  /** `place` has what a property says, which goes before its class. An interface is `Object`. */
  static of(base: Class, place?: JsonTraits): Subtypes | undefined {
    const info = place?.typeInfo ?? classTraitsOf(base).typeInfo;
    return info && info.use !== 'NONE' ? new Subtypes(base, info, place) : undefined;
  }

  private constructor(base: Class, info: TypeInfo, place: JsonTraits | undefined) {
    this.info = info;
    const known = new Map<Class, readonly string[]>();
    const addFrom = (owner: Class, { subtypes = [] }: JsonTraits): void => {
      for (const { type, names } of subtypes) {
        const subtype = requireSubclass(type(), owner);
        if (!known.get(subtype)?.length) known.set(subtype, names);
      }
    };
    addFrom(Object, place ?? {});
    for (const owner of classHierarchy(base)) addFrom(owner, ownTraitsOf(owner));
    // A map visits what is added while it is iterated.
    for (const owner of known.keys()) addFrom(owner, ownTraitsOf(owner));
    if (base !== Object && !known.has(base)) known.set(base, []);

    const ignoredNames = place?.ignoredNames;
    const annotations = new Map(ignoredNames && [[PLACE, { ignoredNames }]]);
    const fits = (type: Class): boolean => base === Object || isSubclass(type, base);
    for (const [type, given] of known) {
      const names = given.length > 0 ? given : [ownNameOf(type)];
      this.#names.set(type, names[0]!);
      if (fits(type) && !isOnlyABase(type, given))
        for (const name of names) this.#add(name, declared({ type, annotations }), base);
    }
    const fallback = info.defaultImpl?.();
    this.fallback = fallback && fits(fallback) ? declared({ type: fallback, annotations }) : undefined;
  }

  get all(): TypeDescriptor[] {
    const types = [...this.byName.values(), ...(this.fallback ? [this.fallback] : [])];
    return [...new Map(types.map((each) => [each.getType(), each])).values()];
  }

  nameOf(type: Class): string {
    return this.#names.get(type) ?? ownNameOf(type);
  }

  #add(name: string, type: TypeDescriptor, base: Class): void {
    const other = this.byName.get(name);
    if (other) throw jsonMistake(base.name, `${other} and ${type} are both called "${name}". Rename one`);
    this.byName.set(name, type);
  }
}

function ownNameOf(type: Class): string {
  return ownTraitsOf(type).typeName ?? declarationOf(type)?.name ?? type.name;
}

/** Without the compile step `abstract` is erased, so a class with subtypes counts only if it is given a name. */
function isOnlyABase(type: Class, names: readonly string[]): boolean {
  const declaration = declarationOf(type);
  if (declaration) return declaration.abstract === true;
  const { subtypes, typeName } = ownTraitsOf(type);
  return subtypes !== undefined && names.length === 0 && typeName === undefined;
}

function requireSubclass(type: Class, owner: Class): Class {
  if (typeof type === 'function' && (owner === Object || isSubclass(type, owner))) return type;
  throw jsonMistake(owner.name, `@JsonSubTypes names ${type?.name}, which does not extend it. Make it do so`);
}
