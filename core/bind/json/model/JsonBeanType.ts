import { type Class, isMethod } from '../../../lang/types.js';
import {
  type Bean,
  type BeanProperty,
  CONTAINERS,
  fieldOf,
  FORBIDDEN_NAMES,
} from '../../beans/BeanProperty.js';
import { BeanType } from '../../beans/BeanType.js';
import { DeclaredProperties } from '../../beans/DeclaredProperties.js';
import { accessorOf } from '../../beans/inferredProperties.js';
import { isJsonClass } from '../../beans/jsonMarks.js';
import { restate } from '../../type/composeTypes.js';
import { factsOf, type TypeDescriptor, typeWith } from '../../type/TypeDescriptor.js';
import type { TypeScope } from '../../type/TypeScope.js';
import type { JsonSettings } from '../JsonSettings.js';
import { type Creator, creatorsOf } from './creators.js';
import { type FieldCopier, fieldCopierOf } from './fieldCopier.js';
import { linkProperties, type Side } from './linkProperties.js';
import { getterOf, inputTypeOf, jsonNameOf, setterOf } from './members.js';
import { type ReadyKind, readyKindOf } from './readyKinds.js';
import { classTraitsOf, jsonMistake, type JsonTraits, mergeTraits, PLACE } from './traits.js';

/** A property that a document may set. Its `name` is the document's. */
export interface JsonInput extends BeanProperty {
  readonly member: string;
  readonly traits: JsonTraits;
  /** A member that no class has given decorators is, like a map's entry, in every view. */
  readonly isOfClass: boolean;
  readonly readyKind: ReadyKind;
}

/** Takes the members that are no property. */
export interface Rest {
  readonly type: TypeDescriptor | undefined;
  put(bean: Bean, key: string, value: unknown): void;
}

/** A class or an object type as a document sees it, once its decorators and the mapper's settings have had their say. */
export class JsonBeanType extends BeanType<JsonInput> {
  /** The properties that no document sets. */
  readonly closed: readonly JsonInput[];
  /** From each alias, or each name in lower case, to its property. Null where names are simply matched. */
  readonly spellings: ReadonlyMap<string, JsonInput> | null;
  /** The names that are no mistake, if any other is. */
  readonly tolerated: ReadonlySet<string> | undefined;
  readonly rest: Rest | undefined;
  /** The properties whose values have a `@JsonBackReference` to the object. */
  readonly managed: readonly JsonInput[];
  /** Whether an object is complete once its properties are set. */
  readonly isSimple: boolean;
  readonly #creator: Creator | undefined;
  #copier: FieldCopier | undefined;

  /** An object type has no `scope`. `place` has what the property that holds the object says. */
  static from(
    base: BeanType,
    scope: TypeScope | undefined,
    place: JsonTraits,
    settings: JsonSettings,
  ): JsonBeanType {
    const creator =
      scope && isJsonClass(scope.type) ? creatorsOf(scope).find((each) => !each.isDelegating) : undefined;
    const ownerOf = ({ origin }: BeanProperty): Class | undefined =>
      scope?.type ?? (origin && isJsonClass(origin) ? origin : undefined);
    const owners = scope
      ? [scope.type]
      : [...new Set(base.properties.flatMap((each) => ownerOf(each) ?? []))];
    const ignoring = [...owners.map(classTraitsOf), place].flatMap((each) => each.ignoredNames ?? []);
    const ignored = ignoring.flatMap(({ names, allowSetters }) => (allowSetters ? [] : names));
    const sideOf = (owner: Class | undefined, member: string): Side | undefined =>
      owner && linkProperties(owner).properties.get(member)?.reading;

    const inputs = (scope ? propertiesOf(base, scope, creator) : base.properties).map((property) => {
      const { name: member, parameter } = property;
      const owner = ownerOf(property);
      const stated = parameter && creator?.parameters[parameter.position]!.traits;
      const views = owner && classTraitsOf(owner).views;
      const traits = mergeTraits([{ views }, sideOf(owner, member)?.traits, stated]);
      const name = owner ? jsonNameOf(member, traits, owner, settings) : (place.naming?.(member) ?? member);
      const type = placed(property.type, traits);
      return {
        ...property,
        isHidden: false,
        isOfClass: owner !== undefined,
        name,
        member,
        traits,
        type,
        readyKind: readyKindOf(type, settings),
      };
    });
    const isOpen = (input: JsonInput): boolean =>
      sideOf(ownerOf(input), input.member)?.isOpen !== false && !ignored.includes(input.name);
    const open = withoutRivals(inputs.filter(isOpen), scope?.type ?? Object);
    const closed = inputs.filter((each) => !isOpen(each));

    const shut = owners.flatMap((owner) =>
      [...linkProperties(owner).properties]
        .filter(([, { reading }]) => !reading.isOpen)
        .map(([member, { reading }]) => jsonNameOf(member, reading.traits, owner, settings)),
    );
    // An index signature must not let in, under its name in the class, what is closed or has another name.
    const tolerated = [...ignored, ...shut, ...(base.index ? inputs.map(({ member }) => member) : [])];
    const isStrict =
      settings.features.FAIL_ON_UNKNOWN_PROPERTIES && !ignoring.some((each) => each.ignoreUnknown);
    const rest = scope && restOf(scope);
    return new JsonBeanType(
      base,
      creator,
      open,
      closed,
      isStrict || rest || base.index ? tolerated : undefined,
      rest,
      settings,
    );
  }

  private constructor(
    base: BeanType,
    creator: Creator | undefined,
    open: readonly JsonInput[],
    closed: readonly JsonInput[],
    tolerated: readonly string[] | undefined,
    rest: Rest | undefined,
    { features }: JsonSettings,
  ) {
    const isDecorated = base.beanClass !== undefined && isJsonClass(base.beanClass);
    super(base.beanClass, open, base.index, creator ? undefined : base.obstacle, {
      mayBeEmpty: isDecorated || closed.length > 0,
      hasArguments: creator !== undefined || closed.some(({ parameter }) => parameter),
    });
    this.closed = closed;
    this.tolerated = tolerated && new Set(tolerated);
    this.rest = rest;
    this.managed = open.filter(({ traits, get }) => traits.managed && get);
    this.isSimple = closed.length === 0 && this.managed.length === 0 && !tolerated && !base.index;
    this.#creator = creator;
    const ignoresCase = features.ACCEPT_CASE_INSENSITIVE_PROPERTIES;
    const spellings = open.flatMap((input) =>
      [...(input.traits.aliases ?? []), input.name].map(
        (name) => [ignoresCase ? name.toLowerCase() : name, input] as const,
      ),
    );
    this.spellings = ignoresCase || spellings.length > open.length ? new Map(spellings) : null;
  }

  get hasCreator(): boolean {
    return this.#creator !== undefined;
  }

  /** See `FieldCopier`. Start-up does not pay for it. */
  copyReady(data: Bean, object: Bean, from: number): number {
    return (this.#copier ??= fieldCopierOf(this.properties))(data, object, from);
  }

  /** The property that a key stands for. */
  inputFor(key: string, { features }: JsonSettings): JsonInput | undefined {
    return (
      this.property(key) ??
      this.spellings?.get(features.ACCEPT_CASE_INSENSITIVE_PROPERTIES ? key.toLowerCase() : key)
    );
  }

  protected override instantiate(args: unknown[]): Bean {
    for (const { parameter, type } of this.closed)
      if (parameter && !parameter.hasDefault && type && factsOf(type).nullable)
        args[parameter.position] = null;
    return this.#creator ? this.#creator.create(args) : super.instantiate(args);
  }
}

/** What any request may set, and what only a decorator opens. */
function propertiesOf(base: BeanType, scope: TypeScope, creator: Creator | undefined): BeanProperty[] {
  const { type } = scope;
  const { members, getters } = DeclaredProperties.of(scope);
  const properties = new Map(base.properties.map((property) => [property.name, property]));
  for (const [name, { reading, hasField }] of linkProperties(type).properties) {
    const known = properties.get(name);
    const accessor = accessorOf(type, name);
    const isExposed = !members.has(name) || reading.traits.name !== undefined || reading.traits.back;
    const member =
      reading.method ?? (hasField && !known && isExposed && (!accessor || accessor.set) ? name : undefined);
    if (member === undefined || FORBIDDEN_NAMES.has(name)) continue;
    const get =
      known?.get ?? getters.get(name)?.call ?? (isMethod(type, name) ? undefined : getterOf(type, name));
    const own = inputTypeOf(scope, member);
    properties.set(name, {
      ...(known ?? fieldOf(name, undefined)),
      type: own && (factsOf(own).declared || !known?.type) ? own : known?.type,
      hasSetter: reading.method !== undefined || accessor !== undefined,
      get: reading.method && !known && !getters.has(name) ? undefined : get,
      set: setterOf(type, member),
    });
  }
  if (!creator) return [...properties.values()];

  for (const [name, property] of properties) if (property.parameter) properties.delete(name);
  for (const [position, { name, type: own, hasDefault }] of creator.parameters.entries()) {
    const field = base.property(name)?.type;
    const isVague = !own || (!factsOf(own).declared && CONTAINERS.has(own.getType()));
    properties.set(name, {
      ...fieldOf(name, isVague ? (field ?? own) : own),
      get: getters.get(name)?.call ?? getterOf(type, name),
      parameter: { position, hasDefault },
    });
  }
  return [...properties.values()];
}

/** Of two properties with one name, that which a decorator names stays. */
function withoutRivals(inputs: readonly JsonInput[], owner: Class): JsonInput[] {
  const byName = new Map<string, JsonInput>();
  for (const input of inputs) {
    const rival = byName.get(input.name);
    if (rival && !rival.traits.name === !input.traits.name)
      throw jsonMistake(
        owner.name,
        `${rival.member} and ${input.member} are both called "${input.name}". Rename one`,
      );
    if (!rival?.traits.name) byName.set(input.name, input);
  }
  return [...byName.values()];
}

function restOf(scope: TypeScope): Rest | undefined {
  const member = linkProperties(scope.type).roles.anySetter;
  if (member === undefined) return undefined;
  if (isMethod(scope.type, member))
    return { type: inputTypeOf(scope, member, 1), put: setterOf(scope.type, member) };
  return {
    type: inputTypeOf(scope, member)?.getMapValueTypeDescriptor(),
    put: (bean, key, value) => void ((bean[member] ??= new Map()) as Map<string, unknown>).set(key, value),
  };
}

/** A type that carries what its property says. All but a deserializer is meant for the elements of a container. */
export function placed(given: TypeDescriptor | undefined, traits: JsonTraits): TypeDescriptor | undefined {
  const { reader, contentReader, readAs, contentAs, format, ignoredNames, typeInfo, subtypes } = traits;
  if (!(reader ?? contentReader ?? readAs ?? contentAs ?? format ?? ignoredNames ?? typeInfo)) return given;
  const stated = readAs?.();
  const type = given && stated ? restate(given, stated) : (stated ?? given ?? typeWith({}));
  const { content, annotations, type: raw } = factsOf(type);
  const placeTraits = new Map(annotations).set(PLACE, traits);
  // What a deserializer takes and makes is its own business.
  if (reader)
    return typeWith(
      {
        type: Object,
        content: undefined,
        structure: undefined,
        name: type.getName(),
        declared: true,
        annotations: placeTraits,
      },
      type,
    );
  if (!CONTAINERS.has(raw)) return typeWith({ annotations: placeTraits }, type);
  const inner = { reader: contentReader, readAs: contentAs, format, ignoredNames, typeInfo, subtypes };
  const element = placed(content?.(), inner);
  return typeWith({ content: element && (() => element) }, type);
}
