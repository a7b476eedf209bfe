import { memoize, once } from '../../../lang/lazily.js';
import { entriesOf, isPromiseLike, type MapLike } from '../../../lang/types.js';
import { asDeclared } from '../../beans/asDeclared.js';
import { type Bean, putEntry } from '../../beans/BeanProperty.js';
import { ClassView } from '../../beans/ClassView.js';
import { isJsonClass } from '../../beans/jsonMarks.js';
import type { TypeScope } from '../../type/TypeScope.js';
import type { JsonSettings } from '../JsonSettings.js';
import { creatorsOf } from '../model/creators.js';
import { linkProperties } from '../model/linkProperties.js';
import { getterOf, isInView } from '../model/members.js';
import { Subtypes } from '../model/Subtypes.js';
import { classTraitsOf, jsonMistake, type JsonTraits } from '../model/traits.js';
import { ATTRIBUTE, type Document, Entries, Members } from './Members.js';
import { type JsonOutput, outputOf } from './outputs.js';

/** An instance's keys may come from a client, by `Object.assign`. */
const MOST_KEPT = 1000;

/** Writes the instances of one class as its decorators and one mapper's settings have it. */
export class ClassOutput {
  static readonly of = memoize((settings: JsonSettings) =>
    memoize((scope: TypeScope) => new ClassOutput(scope, settings)),
  );

  /** The properties that are known without an instance. */
  readonly known: readonly JsonOutput[];
  readonly subtypes: Subtypes | undefined;
  readonly #scope: TypeScope;
  readonly #settings: JsonSettings;
  readonly #byMember = new Map<string, JsonOutput | null>();
  readonly #getters: readonly JsonOutput[];
  /** Those that a copy of an instance's properties may lack. */
  readonly #hiddenFromOthers: readonly JsonOutput[];
  /** The properties that a decorator names, which go before any other of that name. */
  readonly #named = new Map<string, JsonOutput>();
  readonly #others: ((bean: Bean) => unknown) | undefined;
  readonly #isSorted: boolean;

  private constructor(scope: TypeScope, settings: JsonSettings) {
    const { type } = scope;
    this.#scope = scope;
    this.#settings = settings;
    const view = ClassView.of(scope);
    const { properties, roles } = linkProperties(type);
    const members = new Set([
      ...(view?.types.keys() ?? []),
      ...(view?.getters.keys() ?? []),
      ...properties.keys(),
    ]);
    this.known = [...members].flatMap((member) => this.outputOf(member) ?? []);
    this.#getters = this.known.filter(({ get }) => get);
    this.#hiddenFromOthers = this.known.filter(({ get, member }) => get ?? view?.hides(member));
    for (const output of this.known.filter(({ traits }) => traits.name)) {
      const rival = this.#named.get(output.name);
      if (rival && rival.type && output.type)
        throw jsonMistake(
          type.name,
          `${rival.member} and ${output.member} are both called "${output.name}". Rename one`,
        );
      this.#named.set(output.name, output);
    }
    this.#others = roles.anyGetter === undefined ? undefined : getterOf(type, roles.anyGetter);
    this.#isSorted =
      classTraitsOf(type).order !== undefined || !!settings.features.SORT_PROPERTIES_ALPHABETICALLY;
    this.subtypes = Subtypes.of(type);
  }

  /**
   * `shown` stands in for the instance's properties, where a declared type or `toJSON` has given them. Unless it
   * `isWhole`, no getter adds to it.
   */
  write(bean: Bean, document: Document, place?: JsonTraits, shown = bean, isWhole = true): unknown {
    let members = new Members();
    for (const key of Object.keys(shown)) {
      const output = this.outputOf(key);
      if (!output || !this.#shows(output, bean, document, place)) continue;
      if (shown === bean) this.#put(members, output, this.#valueOf(output, bean), document);
      else this.#put(members, output, shown[key], document);
    }
    for (const output of shown === bean ? this.#getters : isWhole ? this.#hiddenFromOthers : []) {
      if (Object.hasOwn(shown, output.member) || !this.#shows(output, bean, document, place)) continue;
      this.#put(members, output, this.#valueOf(output, bean), document);
    }
    if (this.#isSorted || document.isXml) members = this.#sorted(members);
    const others = isWhole ? (this.#others?.(bean) as MapLike | null | undefined) : undefined;
    if (others) for (const [name, value] of entriesOf(others)) putEntry(members, String(name), value);
    const subtypes = place?.typeInfo ? this.#subtypesAt(place) : this.subtypes;
    return subtypes ? this.#withTypeName(members, subtypes, document) : members;
  }

  outputOf(member: string): JsonOutput | null {
    let output = this.#byMember.get(member);
    if (output !== undefined) return output;
    output = outputOf(this.#scope, member, this.#settings);
    if (this.#byMember.size < MOST_KEPT) this.#byMember.set(member, output);
    return output;
  }

  #shows(output: JsonOutput, bean: Bean, { view }: Document, place: JsonTraits | undefined): boolean {
    const { name, traits } = output;
    if (view && !isInView(traits.views, view, this.#settings)) return false;
    if (place?.ignoredNames?.allowGetters === false && place.ignoredNames.names.includes(name)) return false;
    const rival = traits.name || this.#named.size === 0 ? undefined : this.#named.get(name);
    return !rival || !(rival.get ?? rival.member in bean);
  }

  #valueOf({ get, member, isShaped, type }: JsonOutput, bean: Bean): unknown {
    const value = get ? get(bean) : bean[member];
    // What has to be waited for is no property, and its failure must not end the process.
    if (get && isPromiseLike(value)) return void value.then(undefined, () => {});
    return isShaped ? asDeclared(value, type, this.#settings.naming !== undefined) : value;
  }

  #put(
    members: Members,
    { name, omits, encode, type }: JsonOutput,
    value: unknown,
    document: Document,
  ): void {
    if (value === undefined || omits?.(value)) return;
    if (value === null && document.isXml && type?.isCollection()) return;
    putEntry(members, name, encode && value !== null ? encode(value, document) : value);
  }

  /** Jackson's order: those that `@JsonPropertyOrder` lists, those of the constructor, and the rest by name. */
  readonly #leading = once((): string[] => {
    const { type } = this.#scope;
    const owner = this.#scope.hierarchy().find((each) => each.declaration?.constructorParameters);
    const creator = isJsonClass(type)
      ? creatorsOf(this.#scope).find((each) => !each.isDelegating)
      : undefined;
    const parameters = (creator?.parameters ?? owner?.declaration?.constructorParameters ?? []).flatMap(
      ({ name }) => name ?? [],
    );
    const listed = classTraitsOf(type).order ?? [];
    return [...listed, ...parameters].flatMap((name) => [name, this.outputOf(name)?.name ?? name]);
  });

  #sorted(members: Members): Members {
    const sorted = new Members();
    const rest = Object.keys(members);
    const isRenamed = (name: string): boolean => (this.#named.get(name)?.member ?? name) !== name;
    if (this.#settings.features.SORT_PROPERTIES_ALPHABETICALLY !== false) rest.sort();
    else rest.sort((a, b) => Number(isRenamed(a)) - Number(isRenamed(b)));
    for (const name of [...this.#leading(), ...rest])
      if (Object.hasOwn(members, name)) putEntry(sorted, name, members[name]);
    return sorted;
  }

  readonly #subtypesAt = memoize((place: JsonTraits) => Subtypes.of(this.#scope.type, place) ?? null);

  #withTypeName(members: Members, subtypes: Subtypes, { isXml }: Document): unknown {
    const { use, include, property } = subtypes.info;
    const name = subtypes.nameOf(this.#scope.type);
    if (use === 'DEDUCTION' || include === 'EXISTING_PROPERTY') return members;
    if (include === 'WRAPPER_ARRAY' && !isXml) return [name, members];
    if (include !== 'PROPERTY') return Object.assign(new Entries(), { [name]: members });
    const typed = Object.assign(new Members(), { [property]: name }, isXml && { [ATTRIBUTE]: property });
    for (const key of Object.keys(members)) if (key !== property) putEntry(typed, key, members[key]);
    return typed;
  }
}
