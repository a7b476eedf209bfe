import { findParameterAnnotations } from '../../lang/annotations.js';
import type { DeclaredParameter } from '../../lang/declaredTypes.js';
import type { Class } from '../../lang/types.js';
import { DateTimeFormat } from '../format/DateTimeFormat.js';
import type { TypeScope } from '../type/TypeScope.js';
import { type BeanProperty, FORBIDDEN_NAMES } from './BeanProperty.js';
import { DeclaredProperties } from './DeclaredProperties.js';
import { applyAnnotations, inferProperties, withFormat } from './inferredProperties.js';

export interface ClassProperties {
  readonly properties: readonly BeanProperty[];
  /** Why no request can make an instance, and what to do about it. */
  readonly obstacle: string | undefined;
}

/** What a request may set in an instance of a class: through its constructor, its setters and its public fields. */
export function classPropertiesOf(scope: TypeScope): ClassProperties {
  const type = scope.type as Class<object>;
  const declared = DeclaredProperties.of(scope);
  const properties = new Map<string, BeanProperty>();
  if (scope.hierarchy().some((each) => !each.declaration)) {
    const known = new Set([...declared.members.keys(), ...declared.setters.keys()]);
    for (const property of inferProperties(type, known)) properties.set(property.name, property);
  }
  for (const [name, setter] of declared.setters) {
    if (declared.fixed.has(name) && !setter.runsCode) continue;
    const getter = declared.getters.get(name);
    properties.set(name, {
      name,
      type: applyAnnotations(setter.type, type, [name, setter.member, getter?.member ?? name]),
      parameter: undefined,
      hasSetter: setter.runsCode,
      get: getter?.call,
      set: setter.call,
    });
  }
  const obstacle = addConstructorParameters(scope, declared, properties);
  return { properties: [...properties.values()].filter(({ name }) => !FORBIDDEN_NAMES.has(name)), obstacle };
}

function addConstructorParameters(
  scope: TypeScope,
  declared: DeclaredProperties,
  properties: Map<string, BeanProperty>,
): string | undefined {
  const obstacle = (problem: string, owner = scope, line?: number): string =>
    `${scope.type.name} (${owner.placeOf(line)}) ${problem}`;
  if (scope.declaration?.abstract) return obstacle('is abstract. Declare a subclass, or a union of them');

  // A class of which nothing is recorded may have a constructor of its own.
  const owner = scope
    .hierarchy()
    .find(({ declaration }) => !declaration || declaration.constructorParameters);
  if (owner?.declaration?.constructorHidden)
    return obstacle('hides its constructor. Make that public', owner);

  for (const [position, parameter] of owner?.declaration?.constructorParameters?.entries() ?? []) {
    const { name, initialized } = parameter;
    const isNeeded = !parameter.optional && !initialized && !parameter.rest;
    if (name === undefined || !isOpen(name, isNeeded, declared)) {
      if (!isNeeded) continue;
      const problem = `needs ${name ? `"${name}"` : 'an argument'} for its constructor, which is no public property`;
      return obstacle(`${problem}. Make it one, or give it a default`, owner, parameter.line);
    }
    const format = findParameterAnnotations(owner!.type, undefined, position).get(DateTimeFormat);
    properties.set(name, {
      name,
      type: withFormat(typeOf(parameter, owner!, scope), format, scope.type, name),
      parameter: { position, hasDefault: initialized === true },
      hasSetter: properties.get(name)?.hasSetter ?? false,
      get: declared.getters.get(name)?.call,
      set: properties.get(name)?.set,
    });
  }
  return undefined;
}

/** A parameter that can be left out is the class's own business, unless a client could set that property anyway. */
function isOpen(name: string, isNeeded: boolean, declared: DeclaredProperties): boolean {
  if (declared.setters.has(name)) return true;
  return isNeeded && (declared.getters.has(name) || !declared.hidden.has(name));
}

function typeOf(
  parameter: DeclaredParameter,
  owner: TypeScope,
  scope: TypeScope,
): NonNullable<BeanProperty['type']> {
  return applyAnnotations(owner.typeOf(parameter), scope.type, [parameter.name!]);
}
