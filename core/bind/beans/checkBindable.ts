import { ConfigurationError, forEachReportingAll } from '../../lang/ConfigurationError.js';
import { declarationOf } from '../../lang/declaredTypes.js';
import type { Class } from '../../lang/types.js';
import { isKeyType, keyTypeOf } from '../convert/parseKey.js';
import { factsOf, isUntyped, TypeDescriptor, type TypeRef } from '../type/TypeDescriptor.js';
import { CONTAINERS, instantiate, isBeanClass } from './BeanProperty.js';
import { BeanType } from './BeanType.js';
import { Field } from './Field.js';
import { findAnnotation } from '../../lang/annotations.js';

/** A `Box<T>` that holds a `Box<T[]>` has no end of them. */
const MOST_INSTANTIATIONS = 50;

/** The types that a value is directly made of, but for the properties of a class. */
export function partsOf(type: TypeDescriptor): readonly TypeDescriptor[] {
  const { content, structure } = factsOf(type);
  if (content) return [content()];
  if (structure?.kind === 'union') return structure.options;
  if (structure?.kind === 'tuple')
    return Array.from({ length: structure.length + 1 }, (_, index) => structure.at(index) ?? []).flat();
  if (structure?.kind !== 'object') return [];
  const index = structure.index();
  return [...structure.members().map((member) => member.type), ...(index ? [index.value] : [])];
}

/** A type and those within it, down to the first class on each path. */
export function outerTypesOf(type: TypeDescriptor): TypeDescriptor[] {
  // A set visits what is added while it is iterated, and each type only once.
  const reached = new Set([type]);
  for (const each of reached) for (const part of partsOf(each)) reached.add(part);
  return [...reached];
}

/** What a client may send for a class: the class itself in a form, and in a document perhaps its subtypes. */
export type SentAs = (type: TypeDescriptor) => readonly BeanType[];

const AS_FORM: SentAs = (type) => (isBeanClass(type.getType()) ? [BeanType.of(type)!] : []);

/** Fails the start-up when a form or body type, or one nested in it, could not be bound. */
export function checkBindable(given: TypeRef | TypeDescriptor, place: string, sentAs = AS_FORM): void {
  const type = given instanceof TypeDescriptor ? given : TypeDescriptor.of(given);
  checkDescribed(type, place, sentAs);
  for (const bean of rootsOf(type).flatMap(sentAs)) checkCreatable(bean, place);
}

/** The same for a type whose instances need not be made here. */
export function checkDescribed(type: TypeDescriptor, place: string, sentAs = AS_FORM): void {
  const reached = [type, ...beanTypesIn(type, sentAs).flatMap(typesIn)].flatMap(outerTypesOf);
  forEachReportingAll(new Set(reached), (each) => {
    const { structure } = factsOf(each);
    const key = keyTypeOf(each);
    if (key && !isKeyType(key)) {
      const problem = `a client cannot send a Map whose keys are ${key.getName()}. Use text, numbers or an enum.`;
      throw new ConfigurationError('DS_INVALID_TYPE', `${place}: ${problem}`);
    }
    if (structure?.kind !== 'undescribable') return;
    throw new ConfigurationError(
      'DS_INVALID_TYPE',
      `${place}: a client cannot send the ${each.getName()} at ${structure.place}. ` +
        'Declare data there, or make that member private.',
    );
  });
}

/** The fields within a type that take whatever is sent, because their own type was erased. */
export function erasedFieldsOf(type: TypeDescriptor, sentAs = AS_FORM): string[] {
  return beanTypesIn(type, sentAs).flatMap(({ beanClass, properties }) =>
    properties
      .filter((each) => !each.isHidden && isErasedType(each.type))
      .map(({ name, member = name }) => member)
      .filter((name) => beanClass && !findAnnotation(Field, beanClass, name))
      .map((name) => `${beanClass!.name}.${name}`),
  );
}

export function isErasedType(type: TypeDescriptor | undefined): boolean {
  if (!type) return true;
  const facts = factsOf(type);
  if (facts.declared) return false;
  return CONTAINERS.has(facts.type) ? isErasedType(facts.content?.()) : isUntyped(type);
}

function typesIn({ properties }: BeanType): TypeDescriptor[] {
  return properties.flatMap(({ type }) => type ?? []);
}

/** The classes that a request can reach from a type. One that only a converter can make is not entered. */
export function beanTypesIn(root: TypeDescriptor, sentAs: SentAs): BeanType[] {
  const counts = new Map<Class, number>();
  const reached = new Set<BeanType>();
  const visit = (type: TypeDescriptor): void => {
    for (const bean of outerTypesOf(type).flatMap(sentAs)) {
      if (reached.has(bean) || (bean.obstacle && !sentAs(root).includes(bean))) continue;
      const count = (counts.get(bean.beanClass!) ?? 0) + 1;
      counts.set(bean.beanClass!, count);
      if (count <= MOST_INSTANTIATIONS) reached.add(bean);
    }
  };
  visit(root);
  for (const bean of reached) typesIn(bean).forEach(visit);
  return [...reached];
}

function rootsOf(type: TypeDescriptor): TypeDescriptor[] {
  const content = factsOf(type).content?.();
  if (content) return rootsOf(content);
  return isBeanClass(type.getType()) ? [type] : [];
}

function checkCreatable({ beanClass, obstacle, isBindable, takesArguments }: BeanType, place: string): void {
  const refuse = (problem: string, cause?: unknown): ConfigurationError =>
    new ConfigurationError('DS_NOT_BINDABLE', `${place}: ${problem}.`, cause ? { cause } : undefined);
  const name = beanClass!.name;
  if (obstacle) throw refuse(obstacle);
  if (takesArguments || declarationOf(beanClass!)) {
    if (!isBindable) throw refuse(`${name} has no public field or setter to bind. Give it one`);
    return;
  }
  try {
    instantiate(beanClass!);
  } catch (cause) {
    throw refuse(`new ${name}() failed. Let its constructor run without arguments`, cause);
  }
  if (!isBindable)
    throw refuse(`${name} has no field to bind. Give each field an initial value, or @Field()`);
}
