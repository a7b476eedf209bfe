import { types } from 'node:util';
import { findAnnotation } from '../../lang/annotations.js';
import type { DeclaredMember, DeclaredMethod } from '../../lang/declaredTypes.js';
import { memoize } from '../../lang/lazily.js';
import { decapitalize } from '../../lang/types.js';
import { isVoid } from '../type/composeTypes.js';
import type { TypeDescriptor } from '../type/TypeDescriptor.js';
import type { TypeScope } from '../type/TypeScope.js';
import type { Bean } from './BeanProperty.js';
import { Field } from './Field.js';

/** One way into or out of a property. */
export interface Access<F> {
  readonly call: F;
  readonly type: TypeDescriptor;
  /** The field, accessor or method, which may carry decorators. */
  readonly member: string;
  /** False for a plain field. */
  readonly runsCode: boolean;
}

export type Getter = Access<(bean: Bean) => unknown>;
export type Setter = Access<(bean: Bean, value: unknown) => void>;

const ACCESSOR_NAME = /^(get|is|set)(\p{Lu}.*)$/u;

/**
 * The properties that a class and its bases declare, by the JavaBeans rules: a public field, an accessor, or a
 * method such as `getName`, which goes before the field of that name.
 */
export class DeclaredProperties {
  static readonly of = memoize((scope: TypeScope) => new DeclaredProperties(scope));

  readonly getters = new Map<string, Getter>();
  readonly setters = new Map<string, Setter>();
  /** Every field and accessor, in the order of an instance's keys. */
  readonly members = new Map<string, DeclaredMember>();
  /** The `private` and `protected` ones among them, unless `@Field` makes them properties. */
  readonly hidden = new Set<string>();
  /** The `readonly` parameter properties, which only a constructor sets. */
  readonly fixed = new Set<string>();

  private constructor(scope: TypeScope) {
    const basesFirst = [...scope.hierarchy()].reverse();
    for (const each of basesFirst) for (const member of each.members()) this.#addMember(member, each, scope);
    for (const each of basesFirst)
      for (const method of each.declaration?.methods ?? []) this.#addMethod(method, each);
  }

  #addMember(member: DeclaredMember, owner: TypeScope, { type: beanClass }: TypeScope): void {
    const { name } = member;
    this.members.set(name, member);
    for (const earlier of [this.getters, this.setters, this.hidden, this.fixed]) earlier.delete(name);
    if (member.hidden && !findAnnotation(Field, beanClass, name)) return void this.hidden.add(name);

    const runsCode = Boolean(member.getter ?? member.setter);
    const access = { type: owner.typeOf(member), member: name, runsCode };
    if (member.getter ?? !runsCode) this.getters.set(name, { ...access, call: (bean) => bean[name] });
    if (member.setter ?? !runsCode)
      this.setters.set(name, { ...access, call: (bean, value) => void (bean[name] = value) });
    const isParameter = owner.declaration?.constructorParameters?.some((each) => each.name === name);
    if (member.readonly && isParameter) this.fixed.add(name);
  }

  #addMethod({ name: member, parameters, returns, hidden }: DeclaredMethod, owner: TypeScope): void {
    const [, verb, rest] = ACCESSOR_NAME.exec(member) ?? [];
    if (!rest || hidden || types.isAsyncFunction(owner.type.prototype[member])) return;
    const name = decapitalize(rest);
    const invoke = (bean: Bean, ...args: unknown[]): unknown =>
      (bean[member] as (...args: unknown[]) => unknown)(...args);

    if (verb === 'set') {
      if (parameters.length !== 1 || parameters[0]!.rest) return;
      this.setters.set(name, { type: owner.typeOf(parameters[0]!), member, runsCode: true, call: invoke });
    } else if (parameters.length === 0) {
      const type = owner.resolve(returns);
      if (verb === 'is' ? type.getType() === Boolean : !isVoid(type))
        this.getters.set(name, { type, member, runsCode: true, call: (bean) => invoke(bean) });
    }
  }
}
