import { memoize } from '../../../lang/lazily.js';
import { parameterNamesInSource } from '../../../lang/parameterNamesInSource.js';
import { type Class, classHierarchy, decapitalize, isMethod } from '../../../lang/types.js';
import { TypeScope } from '../../type/TypeScope.js';
import {
  jsonMistake,
  type JsonTraits,
  memberTraitsOf,
  mergeTraits,
  ownSitesOf,
  ownTraitsOf,
} from './traits.js';

/** One direction of a property. */
export interface Side {
  /** The decorated getter or setter method. */
  readonly method: string | undefined;
  readonly traits: JsonTraits;
  readonly isOpen: boolean;
}

/** A field, its getter, its setter and its constructor parameter, whose decorators count for each other. */
export interface LinkedProperty {
  readonly reading: Side;
  readonly writing: Side;
  /** Whether a decorator stands on a field or accessor of this name. */
  readonly hasField: boolean;
}

export interface LinkedProperties {
  /** Only those with a decorator, by the name that they have in the class. */
  readonly properties: ReadonlyMap<string, LinkedProperty>;
  /** The members that have `@JsonValue`, `@JsonAnyGetter` and `@JsonAnySetter`. */
  readonly roles: Readonly<Partial<Record<NonNullable<JsonTraits['role']>, string>>>;
}

interface Parts {
  field?: JsonTraits;
  parameter?: JsonTraits;
  getter?: JsonTraits;
  setter?: JsonTraits;
  getterName?: string;
  setterName?: string;
}

const ACCESSOR_NAME = /^(?:get|is|set)(\p{Lu}.*)$/u;

/** The name of the property that a member belongs to. */
export function propertyNameOf(type: Class, member: string): string {
  const rest = isMethod(type, member) ? ACCESSOR_NAME.exec(member)?.[1] : undefined;
  return rest ? decapitalize(rest) : member;
}

/** Gathers the decorators of a class and its bases by property, as Jackson does. */
export const linkProperties = memoize((type: Class): LinkedProperties => {
  const all = new Map<string, Parts>();
  const partsOf = (name: string): Parts => all.get(name) ?? all.set(name, {}).get(name)!;
  const roles: Record<string, string> = {};
  const basesFirst = classHierarchy(type).reverse();
  const sites = basesFirst.flatMap(ownSitesOf).filter((each) => !each.isStatic && each.member !== undefined);

  for (const member of new Set(sites.map((site) => site.member!))) {
    // What stands on a setter's parameter counts for the setter.
    const traits = mergeTraits([memberTraitsOf(type, member, 0), memberTraitsOf(type, member)]);
    const count = isMethod(type, member) ? (type.prototype[member] as () => void).length : undefined;
    checkArity(`${type.name}.${member}`, traits, count);
    const parts = partsOf(propertyNameOf(type, member));
    if (traits.role) takeRole(roles, traits.role, member, type);
    if (count === undefined) parts.field = traits;
    else if (count === 0 && !/^set\p{Lu}/u.test(member))
      Object.assign(parts, { getter: traits, getterName: member });
    else if (count <= 1) Object.assign(parts, { setter: traits, setterName: member });
  }
  const factories = ownSitesOf(type).filter(({ isStatic }) => isStatic);
  const creators = [
    ...basesFirst.map((owner) => [owner] as const),
    ...factories.map(({ member }) => [type, member] as const),
  ];
  for (const [owner, factory] of creators) {
    for (const position of decoratedParametersOf(owner, factory)) {
      const name = parameterNamesOf(owner, factory)[position];
      if (name === undefined)
        throw jsonMistake(
          `${owner.name}.${factory ?? 'constructor'}, parameter ${position}`,
          'it has no name. Give it one',
        );
      const traits = ownTraitsOf(owner, factory, position, factory !== undefined);
      partsOf(name).parameter = mergeTraits([partsOf(name).parameter, traits]);
      if (traits.role) takeRole(roles, traits.role, name, type);
    }
  }
  return { properties: new Map(Array.from(all, ([name, parts]) => [name, link(parts)])), roles };
});

/** The positions in a class's own constructor, or in one of its static methods. */
export function decoratedParametersOf(owner: Class, factory?: string): number[] {
  const sites = ownSitesOf(owner).filter(
    ({ member, isStatic }) => member === factory && isStatic === (factory !== undefined),
  );
  return [...new Set(sites.flatMap(({ position }) => position ?? []))];
}

export function parameterNamesOf(owner: Class, factory?: string): readonly (string | undefined)[] {
  const { declaration } = TypeScope.of(owner);
  const declared = factory
    ? declaration?.factories?.find(({ name }) => name === factory)?.parameters
    : declaration?.constructorParameters;
  return declared?.map(({ name }) => name) ?? parameterNamesInSource(owner, factory) ?? [];
}

function checkArity(place: string, { role, ignored }: JsonTraits, count: number | undefined): void {
  if (role === 'anySetter') {
    if (count !== undefined && count !== 2)
      throw jsonMistake(place, 'a method with @JsonAnySetter takes a name and a value');
  } else if (!ignored && (count ?? 0) > (role ? 0 : 1)) {
    throw jsonMistake(place, 'it is no getter or setter. A getter takes no argument, and a setter one');
  }
}

function takeRole(roles: Record<string, string>, role: string, member: string, type: Class): void {
  const annotation = `@Json${role[0]!.toUpperCase()}${role.slice(1)}`;
  if (roles[role] !== undefined && roles[role] !== member)
    throw jsonMistake(type.name, `both ${roles[role]} and ${member} have ${annotation}. Keep one`);
  roles[role] = member;
}

/** `@JsonIgnore` removes the whole property, unless another part has `@JsonProperty`: then only its own part. */
function link({ field, parameter, getter, setter, getterName, setterName }: Parts): LinkedProperty {
  const parts = [field, parameter, getter, setter];
  const isKept = parts.some((each) => each?.name !== undefined && !each.ignored);
  const isGone = parts.some((each) => each?.role ?? (each?.ignored && !isKept));
  const isFieldOpen = !field?.ignored && !parameter?.ignored;
  const reading = mergeTraits([getter, field, setter, parameter]);
  const writing = mergeTraits([setter, parameter, field, getter]);
  const isReadable = reading.access !== 'READ_ONLY' && (setter ? !setter.ignored : isFieldOpen);
  const isWritable = writing.access !== 'WRITE_ONLY' && (getter ? !getter.ignored : isFieldOpen);
  return {
    reading: { method: setterName, traits: reading, isOpen: !isGone && isReadable && !reading.back },
    writing: { method: getterName, traits: writing, isOpen: !isGone && isWritable && !writing.back },
    hasField: field !== undefined,
  };
}
