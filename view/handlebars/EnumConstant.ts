import { ClassView } from '../../core/bind/beans/ClassView.js';
import { factsOf, type TypeDescriptor } from '../../core/bind/type/TypeDescriptor.js';

/** A numeric enum's constant on its way through a template, where it reads as its name and is true even if it is 0. */
export class EnumConstant {
  readonly #value: number;
  readonly #name: string;

  private constructor(value: number, name: string) {
    this.#value = value;
    this.#name = name;
  }

  /** The value of a property, with constants in place of numbers if its class declares an enum or a list of one. */
  static named(value: unknown, owner: unknown, property: unknown): unknown {
    const isList = Array.isArray(value) || value instanceof Set;
    const first: unknown = isList ? value.values().next().value : value;
    if (typeof first !== 'number' || typeof owner !== 'object' || owner === null) return value;
    const declared = ClassView.ofInstance(owner)?.types.get(property as string);
    const names = namesOf(isList ? declared?.getElementTypeDescriptor() : declared);
    if (!names) return value;
    const wrap = (each: number): unknown => {
      const name = names.get(each);
      return typeof name === 'string' ? new EnumConstant(each, name) : each;
    };
    return isList ? mapAll(value, (each) => wrap(each as number)) : wrap(first);
  }

  /** What the model held, for the application's own helpers. */
  static plain(this: void, value: unknown): unknown {
    if (value instanceof EnumConstant) return value.#value;
    const isList = Array.isArray(value) || value instanceof Set;
    return isList && value.values().next().value instanceof EnumConstant
      ? mapAll(value, EnumConstant.plain)
      : value;
  }

  toString(): string {
    return this.#name;
  }
}

function namesOf(type: TypeDescriptor | undefined): ReadonlyMap<unknown, unknown> | undefined {
  const structure = type && factsOf(type).structure;
  return structure?.kind === 'choice' ? structure.names : undefined;
}

function mapAll(list: unknown[] | Set<unknown>, map: (each: unknown) => unknown): unknown {
  return list instanceof Set ? new Set(Array.from(list, map)) : list.map(map);
}
