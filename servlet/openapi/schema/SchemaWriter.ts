import { isBeanClass } from '../../../core/bind/beans/BeanProperty.js';
import type { ConversionService } from '../../../core/bind/convert/ConversionService.js';
import { describeJson, type JsonShape } from '../../../core/bind/json/describeJson.js';
import type { JsonSettings } from '../../../core/bind/json/JsonSettings.js';
import { Readings } from '../../../core/bind/json/model/Readings.js';
import { Subtypes } from '../../../core/bind/json/model/Subtypes.js';
import { PLACE } from '../../../core/bind/json/model/traits.js';
import { isVoid } from '../../../core/bind/type/composeTypes.js';
import {
  factsOf,
  isUntyped,
  type Structure,
  typeArgumentsOf,
  TypeDescriptor,
  type TypeRef,
} from '../../../core/bind/type/TypeDescriptor.js';
import { ProblemDetail } from '../../../core/http/ProblemDetail.js';
import { type Class, isMethod, isSubclass } from '../../../core/lang/types.js';
import { isPartClass } from '../../../core/method/arguments/multipartArguments.js';
import type { SchemaAttributes } from '../annotations.js';
import { Components } from './Components.js';
import { tighten } from './constraints.js';
import { jsonPropertiesOf } from './jsonProperties.js';
import { BINARY, eitherOf, type JsonSchema, objectOf, orNull } from './JsonSchema.js';
import { componentNameOf, notesOnType, withNotes } from './notes.js';
import { oneOfOptions, oneOfSubtypes, withTypeName } from './polymorphism.js';
import { PROBLEM_DETAIL } from './problemSchemas.js';
import { jsonScalarOf, textScalarOf } from './scalars.js';
import { StandardSchemas } from './standardSchemas.js';
import { type Use, useOfElements } from './Use.js';

type ObjectShape = Extract<JsonShape, { kind: 'object' }>;

/** A generic type may contain itself with ever longer arguments. */
const DEEPEST_ARGUMENTS = 6;

/** Turns the types of one application into JSON Schemas, as its converters read and write them. */
export class SchemaWriter {
  readonly components = new Components();
  readonly standard = new StandardSchemas(this.components);
  /** The types without a name that are being written out. One that turns up within itself has to be given one. */
  readonly #open = new Set<string>();

  constructor(
    readonly settings: JsonSettings,
    readonly conversion: ConversionService,
  ) {}

  /** A property's or an element's, which may be null. Of a type that is not known, only the notes tell. */
  schemaOf(declared: TypeDescriptor | undefined, use: Use, notes: SchemaAttributes = {}): JsonSchema {
    const facts = declared && factsOf(declared);
    if (use.checks.admitsOnlyNull || (facts?.nullable && isVoid(declared!)))
      return withNotes({ type: 'null' }, notes);
    // An erased type may hide a null that is written, but a client is not invited to send one.
    const mayBeNull =
      facts?.nullable &&
      !isUntyped(declared!) &&
      (use.as === 'write' || (use.as === 'read' && facts.declared && !use.stated));
    const schema = this.#present(declared, use, notes);
    const isNullable = notes.nullable ?? (mayBeNull && !use.checks.refuses(null));
    return withNotes(isNullable ? orNull(schema) : schema, notes);
  }

  /** A whole body's, for which `null` is no body. */
  bodyOf(type: TypeDescriptor | undefined, use: Use, notes: SchemaAttributes = {}): JsonSchema {
    return withNotes(this.#present(type, use, notes), notes);
  }

  #present(declared: TypeDescriptor | undefined, use: Use, notes: SchemaAttributes): JsonSchema {
    const type = notes.implementation ? typeNamedBy(notes.implementation) : declared;
    if (notes.type) return use.checks.applyTo({ type: notes.type });
    if (!type) return use.stated ?? {};
    const own = use.as === 'text' ? this.#text(type, use) : this.#json(type, use);
    return use.checks.applyTo(use.stated ? restated(own, use.stated) : own);
  }

  #text(type: TypeDescriptor, use: Use): JsonSchema {
    const { type: raw, structure } = factsOf(type);
    if (isPartClass(raw)) return BINARY;
    if (structure?.kind === 'union')
      return eitherOf(structure.options.map((each) => this.#present(each, use, {})));
    return textScalarOf(type, this.conversion) ?? this.#container(type, use) ?? { type: 'string' };
  }

  #json(type: TypeDescriptor, use: Use): JsonSchema {
    const { settings } = this;
    const { type: raw, structure } = factsOf(type);
    const place = type.getAnnotation(PLACE);
    if (place?.reader ?? (!isBeanClass(raw) && settings[use.as === 'read' ? 'readers' : 'writers'].has(raw)))
      return {};
    if (isSubclass(raw, ProblemDetail)) return this.problemDetail();
    const simple = jsonScalarOf(type, settings);
    if (simple) return simple;
    if (structure?.kind === 'union' && !place?.typeInfo) {
      return this.#named(type, use, () => {
        const schemas = structure.options.map((each) => this.#present(each, use, {}));
        return oneOfOptions(structure.options, schemas, settings.naming);
      });
    }
    if (type.isCollection() || raw === Map) return this.#named(type, use, () => this.#container(type, use)!);
    const isObject = isBeanClass(raw) || structure?.kind === 'object' || place?.typeInfo;
    if (!isObject || depthOf(type) > DEEPEST_ARGUMENTS) return {};
    return this.#named(type, use, () => {
      const notes = notesOnType(type);
      return notes.type || notes.implementation
        ? this.bodyOf(undefined, use, notes)
        : withNotes(this.#bean(type, use), notes);
    });
  }

  problemDetail(): JsonSchema {
    return this.components.refer('ProblemDetail', 'ProblemDetail', [], () => PROBLEM_DETAIL);
  }

  #container(type: TypeDescriptor, use: Use): JsonSchema | undefined {
    const { type: raw, structure, content } = factsOf(type);
    const schemaOf = (element: TypeDescriptor | undefined): JsonSchema =>
      this.schemaOf(element, useOfElements(use));
    if (structure?.kind === 'tuple') return tupleOf(structure, schemaOf);
    if (type.isCollection())
      return { type: 'array', items: schemaOf(content?.()), uniqueItems: raw === Set || undefined };
    const index = structure?.kind === 'object' ? structure.index() : undefined;
    if (raw !== Map && !index) return undefined;
    const key = index?.key ?? (structure?.kind === 'map' ? structure.key() : undefined);
    const names = key && textScalarOf(key, this.conversion);
    return {
      type: 'object',
      propertyNames:
        names?.type === 'string' && (names.enum ?? names.pattern ?? names.format) ? names : undefined,
      additionalProperties: schemaOf(index?.value ?? content?.()),
    };
  }

  #bean(type: TypeDescriptor, use: Use): JsonSchema {
    const shape = this.#shapeOf(type, use);
    if (shape?.kind === 'value') return this.#present(shape.type, { ...use, stated: undefined }, {});
    const place = type.getAnnotation(PLACE);
    const subtypes = place?.typeInfo ? Subtypes.of(type.getType() as Class, place) : shape?.subtypes;
    if (!subtypes) return shape ? this.#object(type, shape, use) : {};

    const variantOf = (subtype: TypeDescriptor): JsonSchema => {
      const own = this.#shapeOf(subtype, use);
      const object = own?.kind === 'object' ? this.#object(subtype, own, use) : {};
      return withNotes(withTypeName(object, subtype, subtypes, use), notesOnType(subtype));
    };
    const { all } = subtypes;
    if (all.length === 0) return { type: 'object' };
    if (all.length === 1 && all[0]!.getType() === type.getType()) return variantOf(type);
    const schemas = all.map((each) => {
      const name = componentNameOf(each)! + (each.getType() === type.getType() ? 'Itself' : '');
      return this.#refer(
        `${this.#keyOf(each, use)} as ${this.components.identify(subtypes.info)}`,
        name,
        use,
        () => variantOf(each),
      );
    });
    return oneOfSubtypes(subtypes, schemas, use);
  }

  #shapeOf(type: TypeDescriptor, { as, view }: Use): JsonShape | undefined {
    const raw = type.getType();
    const shape = describeJson(type, as === 'write' ? as : 'read', this.settings, view);
    const writesItself =
      as === 'write' && shape?.kind === 'object' && isBeanClass(raw) && isMethod(raw, 'toJSON');
    return writesItself ? undefined : shape;
  }

  #object(type: TypeDescriptor, { properties, others }: ObjectShape, use: Use): JsonSchema {
    const members = jsonPropertiesOf(type, properties, use, this.settings).map((each) => ({
      name: each.name,
      required: each.required,
      schema: this.schemaOf(each.type, each.use, each.notes),
    }));
    const isClosed = use.as === 'read' && Readings.of(this.settings).of(type).bean?.tolerated !== undefined;
    const rest = others ? { additionalProperties: this.schemaOf(others, useOfElements(use)) } : undefined;
    return {
      ...objectOf(members),
      ...(this.#container(type, use) ?? rest ?? (isClosed && { additionalProperties: false })),
    };
  }

  #named(type: TypeDescriptor, use: Use, build: () => JsonSchema): JsonSchema {
    const name = componentNameOf(type);
    const key = this.#keyOf(type, use);
    const rebuild = (): JsonSchema => {
      this.#open.add(key);
      const schema = build();
      this.#open.delete(key);
      return schema;
    };
    return name || this.#open.has(key) ? this.#refer(key, name ?? 'Nested', use, rebuild) : rebuild();
  }

  #refer(key: string, name: string, { as, view, checks }: Use, build: () => JsonSchema): JsonSchema {
    const groups = checks.groups.map((each) => (typeof each === 'string' ? each : each.name));
    const forGroups = groups
      .map((each) => each.charAt(0).toUpperCase() + each.slice(1).replace(/\W/g, ''))
      .join('');
    const suffixes =
      as === 'write'
        ? []
        : [...(forGroups ? [forGroups] : []), 'Input', ...(checks.cascades ? ['Validated'] : [])];
    return this.components.refer(key, view ? `${name}_${view.name}` : name, suffixes, build);
  }

  #keyOf(type: TypeDescriptor, { as, view, checks, stated }: Use): string {
    const place = type.getAnnotation(PLACE);
    const parts = [view, stated, place?.typeInfo, place?.ignoredNames, checks.cascades, ...checks.groups];
    return `${this.#identify(type)} ${as} ${parts.map((each) => this.components.identify(each)).join()}`;
  }

  /** A class is the same wherever it is named, if its arguments are. */
  #identify(type: TypeDescriptor): string {
    const { type: raw, structure, content } = factsOf(type);
    if (!isBeanClass(raw)) return String(this.components.identify(content ?? structure ?? raw));
    const identify = (each: TypeDescriptor): string =>
      `${this.#identify(each)} ${factsOf(each).nullable} ${factsOf(each).optional}`;
    return `${this.components.identify(raw)}<${typeArgumentsOf(type).map(identify).join()}>`;
  }
}

function typeNamedBy(given: NonNullable<SchemaAttributes['implementation']>): TypeDescriptor {
  const isLazy = typeof given === 'function' && given.prototype === undefined;
  return TypeDescriptor.of((isLazy ? (given as () => TypeRef)() : given) as TypeRef);
}

/** The type gives the names and the parts, and a Standard Schema the rest. */
function restated(own: JsonSchema, stated: JsonSchema): JsonSchema {
  const isTaken = own.$ref ? stated.properties : own.properties;
  if (isTaken) return own;
  if (own.type === 'array' && stated.type === 'array') return { ...stated, items: own.items };
  return own.$ref || (own.type && own.type !== stated.type && stated.type !== 'integer')
    ? stated
    : tighten(own, stated);
}

function tupleOf(
  { length, required, at }: Extract<Structure, { kind: 'tuple' }>,
  schemaOf: (element: TypeDescriptor | undefined) => JsonSchema,
): JsonSchema {
  const rest = at(length);
  return {
    type: 'array',
    prefixItems: length > 0 ? Array.from({ length }, (_, index) => schemaOf(at(index))) : undefined,
    minItems: required,
    ...(rest ? { items: schemaOf(rest) } : { maxItems: length }),
  };
}

function depthOf(type: TypeDescriptor, depth = 0): number {
  const parts = [...typeArgumentsOf(type), ...(factsOf(type).content ? [factsOf(type).content!()] : [])];
  return depth > DEEPEST_ARGUMENTS
    ? depth
    : Math.max(depth, ...parts.map((each) => depthOf(each, depth + 1)));
}
