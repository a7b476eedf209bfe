import { memoize } from '../../lang/lazily.js';
import { type Class, classOf, isPromiseLike } from '../../lang/types.js';
import { factsOf, Integer, type Member, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { TypeScope } from '../type/TypeScope.js';
import { type Bean, putEntry } from './BeanProperty.js';
import { DeclaredProperties } from './DeclaredProperties.js';
import { accessorOf, annotatedMembersOf } from './inferredProperties.js';
import { hasJsonIgnore } from './jsonMarks.js';

const SCALARS: ReadonlySet<unknown> = new Set([String, Number, Integer, Boolean, BigInt, Date]);

/** Whether a type has nothing to say about how its values are written. */
export function isShownAsIs(type: TypeDescriptor): boolean {
  return SCALARS.has((type.getElementTypeDescriptor() ?? type).getType());
}

/**
 * What a client sees of a class's instances: their own fields but the hidden ones, and what their getters return.
 * Without the compile step nothing is known to be hidden, and only a getter with `@Field` counts.
 */
export class ClassView {
  /** Null for a class whose instances are simply their own fields, of unknown types. */
  static readonly of = memoize((scope: TypeScope): ClassView | null => {
    const view = new ClassView(scope);
    return view.isFields && view.types.size === 0 ? null : view;
  });

  static readonly #ofClass = memoize((type: Class) => ClassView.of(TypeScope.of(type)));

  /** The elements of a list are mostly of one class. */
  static #lastClass: unknown = Object;
  static #lastView: ClassView | null = null;

  static ofInstance(value: object): ClassView | null {
    if (value.constructor === ClassView.#lastClass) return ClassView.#lastView;
    const type = classOf(value);
    ClassView.#lastView = ClassView.#ofClass(type);
    ClassView.#lastClass = type;
    return ClassView.#lastView;
  }

  readonly getters = new Map<string, (bean: Bean) => unknown>();
  /** The declared type of each property that can be read. */
  readonly types = new Map<string, TypeDescriptor>();
  /** Those of them whose values their type may show otherwise than as they are. */
  readonly shaped: readonly Member[];
  /** Whether an instance shows exactly its own fields. */
  readonly isFields: boolean;
  readonly #hidden: ReadonlySet<string>;
  /** The getters that must not even be called. */
  readonly #ignored = new Set<string>();
  readonly #interfaces: readonly string[];

  private constructor(scope: TypeScope) {
    const { getters, hidden, members } = DeclaredProperties.of(scope);
    for (const name of annotatedMembersOf(scope.type))
      if (!members.has(name) && accessorOf(scope.type, name)?.get)
        this.getters.set(name, (bean) => bean[name]);
    for (const [name, { call, type, runsCode, member }] of getters) {
      if (hasJsonIgnore(scope.type, member)) this.#ignored.add(name);
      if (runsCode && factsOf(type).structure?.kind === 'undescribable') continue;
      this.types.set(name, type);
      if (runsCode) this.getters.set(name, call);
    }
    this.shaped = Array.from(this.types, ([name, type]) => ({ name, type })).filter(
      ({ type }) => !isShownAsIs(type),
    );
    this.#hidden = hidden;
    this.#interfaces = scope.hierarchy().flatMap(({ declaration }) => declaration?.implements ?? []);
    this.isFields = hidden.size === 0 && this.getters.size === 0;
  }

  hides(name: string): boolean {
    return this.#hidden.has(name);
  }

  implements(id: string | undefined): boolean {
    return id !== undefined && this.#interfaces.includes(id);
  }

  /** The properties as plain data. One with a getter stands where the field of its name does. */
  read(bean: Bean): Bean {
    const shown: Bean = {};
    for (const name of Object.keys(bean)) {
      if (this.getters.has(name)) shown[name] = undefined;
      else if (!this.#hidden.has(name)) putEntry(shown, name, bean[name]);
    }
    for (const [name, get] of this.getters) {
      if (this.#ignored.has(name)) continue;
      const value = get(bean);
      // What has to be waited for is no property, and its failure must not end the process.
      if (isPromiseLike(value)) value.then(undefined, () => {});
      else shown[name] = value;
    }
    return shown;
  }
}
