import type { Limits } from '../../lang/Limits.js';
import { BindingLimitException } from '../exceptions/BindingLimitException.js';
import type { SchemaShape } from '../type/SchemaShape.js';
import { elementAt, factsOf, isUntyped, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { type Bean, putEntry } from './BeanProperty.js';
import { BeanType, currentValueOf, type OnMissing, settleAbsent } from './BeanType.js';
import { LIST_INDEX, type PathSegment } from './PropertyPath.js';

const OBJECTS_FOR_A_PARAMETER = 3;

export type Path = readonly PathSegment[];

/** A place that a value can be written to: a property, an element of a list, or an entry of a map. */
export interface Slot {
  readonly type: TypeDescriptor;
  /** What the form's schema expects here. */
  readonly shape: SchemaShape | undefined;
  /** Whether setting it runs the application's code. */
  readonly hasSetter?: boolean;
  get(): unknown;
  set(value: unknown): void;
}

/** The values for an object whose constructor takes them, until all are known. */
export class Draft {
  readonly values = new Map<string, unknown>();
  built: Bean | undefined;

  constructor(
    readonly bean: BeanType,
    readonly slot: Slot,
    readonly path: Path,
  ) {}
}

/** Where `FormObjects.finish` reports. */
export interface Shortcomings {
  missing(path: Path, type: TypeDescriptor | undefined): void;
  /** A constructor or setter has thrown. */
  refused(path: Path, cause: unknown): void;
}

/** Makes the objects that one form needs, and sees to it in the end that each is as complete as its type demands. */
export class FormObjects {
  readonly #drafts = new Map<string, Draft>();
  readonly #made = new Map<Bean, { bean: BeanType; path: Path }>();
  readonly #lists = new Map<unknown[], { type: TypeDescriptor; path: Path }>();

  readonly #limits: Limits;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** An empty value of a type, provided that the next step of the path can go into it. A draft is none. */
  create(descriptor: TypeDescriptor, path: Path, next: PathSegment | undefined): object | undefined {
    const type = descriptor.getType();
    if (isUntyped(descriptor)) return next?.indexed && LIST_INDEX.test(next.key) ? [] : {};
    if (type === Array || type === Map) return next?.indexed ? (type === Map ? new Map() : []) : undefined;
    const bean = BeanType.of(descriptor);
    if (!bean || bean.takesArguments || !leadsInto(bean, next)) return undefined;
    const object = bean.create();
    this.adopt(object, bean, path);
    return object;
  }

  /** Takes on an object that was made for this form. */
  adopt(object: Bean, bean: BeanType, path: Path): void {
    if (!bean.isDeclared) return;
    this.#checkRoom();
    this.#made.set(object, { bean, path });
  }

  forEach(visit: (object: object) => void): void {
    for (const object of this.#made.keys()) visit(object);
    for (const { built } of this.#drafts.values()) if (built) visit(built);
  }

  has(object: unknown): boolean {
    return this.#made.has(object as Bean);
  }

  /** Notes a list that is filled by index, and may be left with gaps. */
  watch(list: unknown[], type: TypeDescriptor, path: Path): void {
    if (factsOf(type).declared) this.#lists.set(list, { type, path });
  }

  findDraft(path: Path): Draft | undefined {
    return this.#drafts.size === 0 ? undefined : this.#drafts.get(idOf(path));
  }

  /** Begins an object that takes arguments. It starts out with the values of the one that it is to replace. */
  draft(type: TypeDescriptor, slot: Slot, path: Path, next?: PathSegment): Draft | undefined {
    const bean = BeanType.of(type);
    if (!bean?.takesArguments || !leadsInto(bean, next)) return undefined;
    this.#checkRoom();
    const draft = new Draft(bean, slot, path);
    const value = slot.get();
    const present = value instanceof bean.beanClass! ? (value as Bean) : undefined;
    for (const property of present ? bean.properties : [])
      draft.values.set(property.name, currentValueOf(present!, property));
    // This holds its place in a list or map.
    if (!present && !slot.hasSetter && path.length > 0) slot.set(undefined);
    this.#drafts.set(idOf(path), draft);
    return draft;
  }

  /** Each is remembered until the end, and one deep path can ask for many. */
  #checkRoom(): void {
    const { parameters, listIndex } = this.#limits;
    if (this.#made.size + this.#drafts.size >= Math.max(parameters, listIndex) * OBJECTS_FOR_A_PARAMETER)
      throw new BindingLimitException('parameters', parameters, 'The paths make too many objects');
  }

  /** Inner objects come first, so that a constructor or setter is given finished ones. */
  finish(report: Shortcomings): void {
    const steps: { path: Path; run(): void }[] = [];
    this.#drafts.forEach((draft) => steps.push({ path: draft.path, run: () => build(draft, report) }));
    this.#made.forEach(({ bean, path }, object) =>
      steps.push({ path, run: () => settle(object, bean, path, report) }),
    );
    this.#lists.forEach(({ type, path }, list) =>
      steps.push({ path, run: () => checkGaps(list, type, path, report) }),
    );
    if (steps.length > 1) steps.sort((a, b) => b.path.length - a.path.length);
    for (const { path, run } of steps) {
      try {
        run();
      } catch (cause) {
        report.refused(path, cause);
      }
    }
  }
}

function idOf(path: Path): string {
  return JSON.stringify(path.map(({ key }) => key));
}

function leadsInto(bean: BeanType, next: PathSegment | undefined): boolean {
  if (bean.obstacle) return false;
  if (!next || bean.index) return true;
  return (!next.indexed || !bean.beanClass) && bean.find(next.key) !== undefined;
}

function settle(object: Bean, bean: BeanType, path: Path, report: Shortcomings): void {
  const onMissing: OnMissing = ({ name, type }) =>
    report.missing([...path, { key: name, indexed: false }], type);
  for (const property of bean.properties) settleAbsent(object, property, onMissing);
}

function build(draft: Draft, report: Shortcomings): void {
  const { bean, values, slot, path } = draft;
  let isIncomplete = false;
  let object: Bean;
  try {
    object = bean.construct(values, ({ name, type }) => {
      isIncomplete = true;
      report.missing([...path, { key: name, indexed: false }], type);
    });
  } catch (cause) {
    // The form still has to be shown again with what was typed.
    const standIn: Bean = {};
    for (const [name, value] of values) putEntry(standIn, name, value);
    if (!slot.hasSetter) slot.set(standIn);
    if (!isIncomplete) report.refused(path, cause);
    return;
  }
  slot.set((draft.built = object));
  for (const { name, parameter, set } of bean.properties)
    if (!parameter && values.get(name) !== undefined) set!(object, values.get(name));
  settle(object, bean, path, report);
}

function checkGaps(list: unknown[], type: TypeDescriptor, path: Path, report: Shortcomings): void {
  const { structure } = factsOf(type);
  const length = Math.max(list.length, structure?.kind === 'tuple' ? structure.required : 0);
  for (let index = 0; index < length; index++) {
    const element = elementAt(type, index);
    if (list[index] != null || !element) continue;
    const { nullable, optional } = factsOf(element);
    if (nullable || optional) list[index] = nullable ? null : undefined;
    else report.missing([...path, { key: String(index), indexed: true }], element);
  }
}
