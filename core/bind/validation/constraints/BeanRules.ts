import { type AnnotationUse, findOwnUses } from '../../../lang/annotations.js';
import { declarationOf } from '../../../lang/declaredTypes.js';
import { memoize } from '../../../lang/lazily.js';
import { parameterNamesInSource } from '../../../lang/parameterNamesInSource.js';
import { type Class, classHierarchy, decapitalize, isMethod } from '../../../lang/types.js';
import type { Bean } from '../../beans/BeanProperty.js';
import { defaultStagesOf, type Stage } from './groups.js';
import { mistakeAt, readRules, type ValueRules } from './Rule.js';
import { Valid, type ValidAttributes } from '../Valid.js';

/** The rules of one field or getter or, without a name, those on the class. */
export interface MemberRules extends ValueRules {
  readonly name: string | undefined;
  readonly place: string;
  readonly read: (bean: Bean) => unknown;
}

/** The constraints of a class. Those of its base classes apply too, even on a member that it overrides. */
export interface BeanRules {
  readonly members: readonly MemberRules[];
  readonly cascades: boolean;
  readonly defaultStages: readonly Stage[] | undefined;
}

const GETTER_NAME = /^(?:get|is|has)(\p{Lu}.*)$/u;

let areConstraintsLoaded = false;

/** Until their entry point calls this there can be none, and a `@Valid()` on a member asks for nothing. */
export function noteConstraintsLoaded(): void {
  areConstraintsLoaded = true;
}

export function constraintsAreLoaded(): boolean {
  return areConstraintsLoaded;
}

/** Null for a class that has none. */
export function beanRulesOf(type: Class): BeanRules | null {
  return areConstraintsLoaded ? readBeanRules(type) : null;
}

const readBeanRules = memoize((type: Class): BeanRules | null => {
  const members = classHierarchy(type).reverse().flatMap(ownMembersOf);
  if (members.length === 0) return null;
  const cascades = members.some((member) => member.cascades || member.elements);
  return { members, cascades, defaultStages: defaultStagesOf(type) };
});

const ownMembersOf = memoize((owner: Class): MemberRules[] => {
  const sites = findOwnUses(owner).filter(({ member, position }) => position === undefined || !member);
  const members = sites.flatMap(
    ({ member, position, uses }) => describe(owner, member, position, uses) ?? [],
  );
  return members.sort((a, b) => Number(a.name === undefined) - Number(b.name === undefined));
});

function describe(
  owner: Class,
  member: string | undefined,
  position: number | undefined,
  uses: readonly AnnotationUse[],
): MemberRules | undefined {
  const suffix = position === undefined ? (member ?? '') : `constructor, parameter ${position}`;
  const place = owner.name + (suffix && `.${suffix}`);
  const rules = readRules(uses, place);
  if (!rules) return undefined;
  if (
    uses.some(({ annotation, attributes }) => annotation === Valid && (attributes as ValidAttributes).schema)
  )
    throw mistakeAt(place, "only a handler's parameter takes a schema. Make it part of that one's");
  if (position !== undefined) return { ...rules, place, ...parameterProperty(owner, position, place) };
  if (member === undefined) return { ...rules, place, name: undefined, read: (bean) => bean };
  if (!isMethod(owner, member)) return { ...rules, place, name: member, read: (bean) => bean[member] };

  const [, property] = GETTER_NAME.exec(member) ?? [];
  if (!property || owner.prototype[member].length > 0)
    throw mistakeAt(
      place,
      'only a getter can have a constraint. Name it getX, isX or hasX, without parameters',
    );
  return { ...rules, place, name: decapitalize(property), read: (bean) => (bean[member] as () => unknown)() };
}

function parameterProperty(
  owner: Class,
  position: number,
  place: string,
): Pick<MemberRules, 'name' | 'read'> {
  const declaration = declarationOf(owner);
  const name =
    declaration?.constructorParameters?.[position]?.name ?? parameterNamesInSource(owner)?.[position];
  const refuse = (): never => {
    throw mistakeAt(place, 'it is no property. Declare it readonly, or move its constraints to the field');
  };
  if (name === undefined) return refuse();
  return { name, read: (bean) => (name in bean ? bean[name] : refuse()) };
}
