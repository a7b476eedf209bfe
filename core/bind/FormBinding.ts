import { describeThrown } from '../lang/errors.js';
import type { Limits } from '../lang/Limits.js';
import { isPlainObject } from '../lang/types.js';
import { BeanType } from './beans/BeanType.js';
import { ANYTHING, BeanWrapper, type RootSlot } from './beans/BeanWrapper.js';
import type { Bean } from './beans/BeanProperty.js';
import { FormObjects, type Path, type Slot } from './beans/FormObjects.js';
import { FormOptions, UnknownOptionException } from './beans/FormOptions.js';
import { formatPropertyPath, LIST_INDEX, parsePropertyPath, type PathSegment } from './beans/PropertyPath.js';
import { BindingLimitException } from './exceptions/BindingLimitException.js';
import { ConversionFailedException } from './exceptions/ConversionFailedException.js';
import type { TypeConverter } from './convert/TypeConverter.js';
import type { FieldRules } from './FieldRules.js';
import type { Pace, Waiting } from '../lang/Pace.js';
import { TypeMismatchException } from './exceptions/TypeMismatchException.js';
import { type BindingResult, recorderOf } from './validation/BindingResult.js';
import type { SchemaShape } from './type/SchemaShape.js';
import { factsOf, isUntyped, type TypeDescriptor } from './type/TypeDescriptor.js';
import { MOST_ERRORS } from './validation/ErrorBudget.js';
import { reportMissing } from './validation/reportMissing.js';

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
  readonly #pace: Pace;

  constructor(
    result: BindingResult,
    converter: TypeConverter,
    rules: FieldRules,
    limits: Limits,
    pace: Pace,
  ) {
    this.#result = result;
    this.#converter = converter;
    this.#rules = rules;
    this.#limits = limits;
    this.#pace = pace;
  }

  /** The fields are set one after another. Only an async converter, or a pause, makes this a promise. */
  apply(parameters: ReadonlyMap<string, readonly unknown[]>, shape?: SchemaShape): Waiting {
    const assignments = new Map<string, Assignment>();
    const sent = parameters.entries();
    const waiting = this.#pace.repeat(
      parameters.size,
      () => void this.#permit(assignments, sent.next().value!),
    );
    return waiting ? waiting.then(() => this.#bind(assignments, shape)) : this.#bind(assignments, shape);
  }

  #bind(assignments: Map<string, Assignment>, shape: SchemaShape | undefined): Waiting {
    const objects = new FormObjects(this.#limits);
    const options = new FormOptions(assignments);
    const root = this.#rootSlot(shape, objects, options);
    if (!root) return undefined;
    const wrapper = new BeanWrapper(root, this.#limits, objects, options);
    const assignAll = (areMarkers: boolean): Waiting => {
      const fields = assignments.entries();
      return this.#pace.repeat(assignments.size, () => {
        const [field, each] = fields.next().value!;
        return (each.kind === Kind.MARKER) === areMarkers ? this.#assign(wrapper, field, each) : undefined;
      });
    };
    const assignValues = (): Waiting => {
      this.#checkRequiredFields(assignments);
      return assignAll(false)?.then(() => this.#finish(objects)) ?? void this.#finish(objects);
    };
    // Markers go first, so that `_items` cannot wipe out what `items[0]` has set.
    return assignAll(true)?.then(assignValues) ?? assignValues();
  }

  /** A record or a union has only a stand-in so far. There is no slot if the form does not say which option it is. */
  #rootSlot(
    shape: SchemaShape | undefined,
    objects: FormObjects,
    options: FormOptions,
  ): RootSlot | undefined {
    const recorder = recorderOf(this.#result);
    const { targetType: declared = ANYTHING, origin } = recorder;
    const set = (value: unknown): void => void (recorder.target = value);
    const slot = { type: declared, shape, isNew: origin !== 'given', get: () => recorder.target, set };
    recorder.origin = 'given';
    if (origin === 'given') return slot;
    if (origin === 'new') {
      objects.adopt(recorder.target as Bean, BeanType.of(declared)!, []);
      return slot;
    }
    try {
      const type = options.choose(declared, []);
      const made = objects.create(type, [], undefined);
      if (made) set(made);
      else objects.draft(type, { ...slot, get: () => undefined }, []);
      return { ...slot, type };
    } catch (cause) {
      this.#fail('', null, undefined, cause);
      return undefined;
    }
  }

  #finish(objects: FormObjects): void {
    objects.finish({
      missing: (path, type) => this.#noteMissing(path, type),
      refused: (path, cause) => {
        if (path.length > 0) this.#fail(formatPropertyPath(path), null, undefined, cause);
        else
          this.#result.reject(
            TypeMismatchException.ERROR_CODE,
            cause instanceof Error ? cause.message : describeThrown(cause),
          );
      },
    });
    const { tab } = this.#converter;
    objects.forEach((object) => tab.addObject(object));
    tab.pay();
  }

  #noteMissing(path: Path, type: TypeDescriptor | undefined): void {
    if (recorderOf(this.#result).isFull) return;
    const keys = path.map(({ key, indexed }) => (indexed && LIST_INDEX.test(key) ? Number(key) : key));
    const recorder = recorderOf(this.#result);
    // So many will not all be made good by a schema, and are not worth keeping.
    if (recorder.missing.push({ keys, type }) >= MOST_ERRORS) reportMissing(this.#result);
  }

  /** A blank is `null` where the type admits that, and otherwise no value. */
  #store(slot: Slot, path: Path, value: unknown): void {
    const { nullable, optional, declared } = factsOf(slot.type);
    // To a schema, a blank is an absent value, unless it has asked for `null`.
    if (value !== null || nullable)
      slot.set(value === null && slot.shape?.acceptsNull === false ? undefined : value);
    else if (declared && optional) slot.set(undefined);
    else if (declared && slot.get() === undefined) this.#noteMissing(path, slot.type);
    else throw new ConversionFailedException('A value is required');
  }

  #permit(assignments: Map<string, Assignment>, [name, values]: [string, readonly unknown[]]): void {
    const [kind, path] = classify(name, this.#rules);
    const segments = parsePropertyPath(path, this.#limits.pathDepth);
    if (!segments || values.length === 0) return;

    const field = formatPropertyPath(segments);
    if (!this.#rules.permits(field, segments)) {
      if (kind === Kind.VALUE) this.#result.recordSuppressedField(field);
    } else if (kind >= (assignments.get(field)?.kind ?? kind)) {
      assignments.set(field, { kind, segments, values });
    }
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
      const untyped = isUntyped(slot.type);
      // Only a schema knows what "empty" means for a value of no declared type, so it stays absent.
      if (kind === Kind.MARKER && untyped) return undefined;

      if (untyped && isPlainObject(slot.get()))
        throw new ConversionFailedException('Text cannot replace an object');
      const source = kind === Kind.LIST && untyped ? values : sent;
      const value =
        kind === Kind.MARKER
          ? emptyValue(slot)
          : this.#converter.convert(source, slot.type, field, this.#pace);
      if (value instanceof Promise)
        return value
          .then(this.#store.bind(this, slot, segments))
          .catch((cause) => this.#fail(field, sent, slot, cause));
      this.#store(slot, segments, value);
    } catch (cause) {
      this.#fail(field, sent, slot, cause);
    }
    return undefined;
  }

  #fail(field: string, sent: unknown, slot: Slot | undefined, cause: unknown): void {
    if (cause instanceof BindingLimitException) throw cause;
    if (cause instanceof UnknownOptionException) {
      const { tagField, tagValue, message } = cause;
      if (!this.#result.hasFieldErrors(tagField))
        this.#fail(tagField, tagValue, undefined, new ConversionFailedException(message));
      return;
    }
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
