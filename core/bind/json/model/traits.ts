import type { AnnotationType } from '../../../lang/annotations.js';
import { ConfigurationError } from '../../../lang/ConfigurationError.js';
import { memoize } from '../../../lang/lazily.js';
import { parameterNamesInSource } from '../../../lang/parameterNamesInSource.js';
import { type Class, classHierarchy } from '../../../lang/types.js';
import { markJsonClass } from '../../beans/jsonMarks.js';
import type { TypeDescriptor } from '../../type/TypeDescriptor.js';
import type { Inclusion, JsonSettings, Read, Write } from '../JsonSettings.js';

export interface Format {
  readonly pattern?: string | undefined;
  readonly shape?: 'STRING' | 'NUMBER' | 'NUMBER_INT' | 'NUMBER_FLOAT' | 'ARRAY' | undefined;
  readonly timezone?: string | undefined;
  readonly locale?: string | undefined;
}

export interface TypeInfo {
  readonly use: 'NAME' | 'SIMPLE_NAME' | 'DEDUCTION' | 'NONE';
  readonly include: 'PROPERTY' | 'EXISTING_PROPERTY' | 'WRAPPER_OBJECT' | 'WRAPPER_ARRAY';
  readonly property: string;
  readonly visible: boolean;
  readonly defaultImpl: (() => Class) | undefined;
}

export interface IgnoredNames {
  readonly names: readonly string[];
  readonly ignoreUnknown: boolean;
  readonly allowGetters: boolean;
  readonly allowSetters: boolean;
}

/** All that the JSON decorators can say of a class or a property. Each decorator states a part. */
export interface JsonTraits {
  /** Makes a member a property. Empty, it keeps its own name. */
  readonly name?: string;
  readonly access?: 'READ_ONLY' | 'WRITE_ONLY' | 'READ_WRITE';
  readonly required?: boolean;
  readonly ignored?: boolean;
  readonly aliases?: readonly string[];
  /** What a member is instead of a property. */
  readonly role?: 'value' | 'anyGetter' | 'anySetter';
  /** The name of a link between a parent and its children, on the one's side and on the other's. */
  readonly managed?: string;
  readonly back?: string;
  readonly views?: readonly Class[];
  readonly inclusion?: Inclusion;
  readonly contentInclusion?: Inclusion;
  readonly format?: Format;
  readonly ignoredNames?: IgnoredNames;
  /** One that gives nothing undoes that of a base class. */
  readonly writer?: (settings: JsonSettings) => Write | undefined;
  readonly contentWriter?: (settings: JsonSettings) => Write;
  readonly reader?: (settings: JsonSettings) => Read | undefined;
  readonly contentReader?: (settings: JsonSettings) => Read;
  readonly readAs?: () => TypeDescriptor;
  readonly contentAs?: () => TypeDescriptor;
  readonly typeInfo?: TypeInfo;
  readonly subtypes?: readonly { readonly type: () => Class; readonly names: readonly string[] }[];
  readonly typeName?: string;
  readonly order?: readonly string[];
  readonly naming?: (name: string) => string;
  readonly creator?: 'DEFAULT' | 'DELEGATING' | 'PROPERTIES';
}

/** Where one decorator stands. The class itself, with its constructor, is the member `undefined`. */
export interface Site {
  readonly member: string | undefined;
  readonly position: number | undefined;
  readonly isStatic: boolean;
  readonly traits: JsonTraits;
}

/** Under this key a property's type carries what the property says about its values, and a body's its view. */
export const PLACE: AnnotationType<JsonTraits> = { annotationName: 'JsonTraits' };

const sites = new WeakMap<Class, Site[]>();

/** Until one is applied, start-up has nothing to look for. */
export const decorators = { areInUse: false };

export function addSite(type: Class, site: Site): void {
  sites.set(type, [...ownSitesOf(type), site]);
  const { member, position, traits } = site;
  markJsonClass(type, traits.ignored ? (member ?? parameterNamesInSource(type)?.[position!]) : undefined);
}

export function ownSitesOf(type: Class): readonly Site[] {
  return sites.get(type) ?? [];
}

/** Later ones overrule earlier ones. */
export function mergeTraits(all: readonly (JsonTraits | undefined)[]): JsonTraits {
  const entries = all.flatMap((traits) => Object.entries(traits ?? {}));
  const merged: JsonTraits = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  // A bare `@JsonProperty()` on a getter does not undo the name on its field.
  const name = all.findLast((traits) => traits?.name)?.name;
  return name ? { ...merged, name } : merged;
}

export function ownTraitsOf(type: Class, member?: string, position?: number, isStatic = false): JsonTraits {
  const here = ownSitesOf(type).filter(
    (site) => site.member === member && site.position === position && site.isStatic === isStatic,
  );
  return mergeTraits(here.map(({ traits }) => traits));
}

/** What stands on a method, or on one of its parameters, in a class and its bases. */
export function memberTraitsOf(type: Class, member?: string, position?: number): JsonTraits {
  const basesFirst = classHierarchy(type).reverse();
  return mergeTraits(basesFirst.map((each) => ownTraitsOf(each, member, position)));
}

export const classTraitsOf = memoize((type: Class) => memberTraitsOf(type));

export function jsonMistake(place: string, problem: string): ConfigurationError {
  return new ConfigurationError('DS_INVALID_JSON_MAPPING', `${place}: ${problem}.`);
}
