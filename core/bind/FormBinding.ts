import type { Limits } from '../lang/Limits.js';
import { isPlainObject } from '../lang/types.js';
import { BeanWrapper, type Slot } from './beans/BeanWrapper.js';
import { formatPropertyPath, parsePropertyPath, type PathSegment } from './beans/PropertyPath.js';
import { BindingLimitException } from './exceptions/BindingLimitException.js';
import { ConversionFailedException } from './exceptions/ConversionFailedException.js';
import type { TypeConverter } from './convert/TypeConverter.js';
import type { FieldRules } from './FieldRules.js';
import { Pace, type Waiting } from '../lang/Pace.js';
import { TypeMismatchException } from './exceptions/TypeMismatchException.js';
import { type BindingResult, recorderOf } from './validation/BindingResult.js';
import type { SchemaShape } from './type/SchemaShape.js';

/** What a parameter says about its field. When several name one field, the highest counts. */
enum Kind {
  /** `_field`: the form had this checkbox, so the absence of a value means "unchecked". */
  MARKER,
  /** `!field`: the value to use when there is no other. */
  DEFAULT,
  /** `field[]`: the way many scripts send a list. */
  LIST,
  VALUE,
}

interface Assignment {
  readonly kind: Kind;
  readonly segments: readonly PathSegment[];
  readonly values: readonly unknown[];
}

/** One pass of a request's parameters into a form object. A value that does not fit becomes a field error. */
export class FormBinding {
  readonly #result: BindingResult;
  readonly #converter: TypeConverter;
  readonly #rules: FieldRules;
  readonly #limits: Limits;

  constructor(result: BindingResult, converter: TypeConverter, rules: FieldRules, limits: Limits) {
    this.#result = result;
    this.#converter = converter;
    this.#rules = rules;
    this.#limits = limits;
  }

  /** The fields are set one after another. Only an async converter makes this a promise. */
  apply(target: object, parameters: ReadonlyMap<string, readonly unknown[]>, shape?: SchemaShape): Waiting {
    const assignments = this.#permittedAssignments(parameters);
    const wrapper = new BeanWrapper(target, this.#limits, shape);
    // Markers go first, so that `_items` cannot wipe out what `items[0]` has set. They convert nothing.
    for (const [field, each] of assignments)
      if (each.kind === Kind.MARKER) void this.#assign(wrapper, field, each);
    this.#checkRequiredFields(assignments);
    const rest = [...assignments].filter(([, { kind }]) => kind !== Kind.MARKER);
    return Pace.UNBROKEN.repeat(rest.length, (index) => this.#assign(wrapper, ...rest[index]!));
  }

  #permittedAssignments(parameters: ReadonlyMap<string, readonly unknown[]>): Map<string, Assignment> {
    const assignments = new Map<string, Assignment>();
    for (const [name, values] of parameters) {
      const [kind, path] = classify(name, this.#rules);
      const segments = parsePropertyPath(path, this.#limits.pathDepth);
      if (!segments || values.length === 0) continue;

      const field = formatPropertyPath(segments);
      if (!this.#rules.permits(field, segments)) {
        if (kind === Kind.VALUE) this.#result.recordSuppressedField(field);
      } else if (kind >= (assignments.get(field)?.kind ?? kind)) {
        assignments.set(field, { kind, segments, values });
      }
    }
    return assignments;
  }

  #checkRequiredFields(assignments: Map<string, Assignment>): void {
    for (const field of this.#rules.required) {
      const assignment = assignments.get(field);
      const value =
        assignment?.kind === Kind.MARKER ? this.#result.getRawFieldValue(field) : assignment?.values[0];
      if (isPresent(value)) continue;
      const blank = { path: field, value: '', type: this.#result.getFieldType(field) };
      recorderOf(this.#result).addBindingFailure(blank, 'required', `Field '${field}' is required`);
      assignments.delete(field);
    }
  }

  #assign(wrapper: BeanWrapper, field: string, { kind, segments, values }: Assignment): Waiting {
    const sent = values.length === 1 ? values[0] : values;
    let slot: Slot | undefined;
    try {
      slot = wrapper.locate(segments);
      if (!slot) return undefined;
      const untyped = slot.type.getType() === Object;
      // Only a schema knows what "empty" means for a value of no declared type, so it stays absent.
      if (kind === Kind.MARKER && untyped) return undefined;

      if (untyped && isPlainObject(slot.get()))
        throw new ConversionFailedException('Text cannot replace an object');
      const source = kind === Kind.LIST && untyped ? values : sent;
      const value =
        kind === Kind.MARKER ? emptyValue(slot) : this.#converter.convert(source, slot.type, field);
      if (value instanceof Promise)
        return value.then(store.bind(null, slot)).catch((cause) => this.#fail(field, sent, slot, cause));
      store(slot, value);
    } catch (cause) {
      this.#fail(field, sent, slot, cause);
    }
    return undefined;
  }

  #fail(field: string, sent: unknown, slot: Slot | undefined, cause: unknown): void {
    if (cause instanceof BindingLimitException) throw cause;
    const failure =
      cause instanceof TypeMismatchException
        ? cause
        : new TypeMismatchException(sent, slot?.type, cause, field);
    const rejected = {
      path: field,
      value: Array.isArray(sent) ? sent.join(',') : sent,
      type: failure.getRequiredType() ?? this.#result.getFieldType(field),
    };
    recorderOf(this.#result).addBindingFailure(rejected, failure.getErrorCode(), failure.message, failure);
  }
}

function store(slot: Slot, value: unknown): void {
  if (value === null && slot.primitive) throw new ConversionFailedException('A value is required');
  // To a schema, a blank is an absent value, unless it has asked for `null`.
  slot.set(value === null && slot.shape?.acceptsNull === false ? undefined : value);
}

function classify(name: string, { markerPrefix, defaultPrefix }: FieldRules): [Kind, path: string] {
  if (markerPrefix && name.startsWith(markerPrefix)) return [Kind.MARKER, name.slice(markerPrefix.length)];
  if (defaultPrefix && name.startsWith(defaultPrefix))
    return [Kind.DEFAULT, name.slice(defaultPrefix.length)];
  return name.endsWith('[]') ? [Kind.LIST, name.slice(0, -2)] : [Kind.VALUE, name];
}

function isPresent(value: unknown): boolean {
  return typeof value === 'string' ? value.trim() !== '' : value != null;
}

function emptyValue(slot: Slot): unknown {
  const type = slot.type.getType();
  if (type === Boolean) return false;
  if (type === Array) return [];
  if (type === Set) return new Set();
  return type === Map ? new Map() : null;
}
