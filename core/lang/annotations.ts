import 'reflect-metadata';
import { ConfigurationError } from './ConfigurationError.js';
import { claim, rejectForeign } from './copies.js';
import { memoize } from './lazily.js';
import { type Class, classHierarchy } from './types.js';

/** A decorator in TypeScript's `experimentalDecorators` form, for a class, a member or a parameter. */
export type Decorator = (
  target: object,
  member?: string | symbol,
  position?: number | PropertyDescriptor,
) => void;

/** Identifies an annotation in a look-up, and carries the type of the attributes that it records. */
export interface AnnotationType<Attributes = unknown> {
  readonly annotationName: string;
  /** Never set: it exists for type inference alone. */
  readonly attributes?: Attributes;
}

/** A decorator factory that changes nothing and only records its attributes, as a Java annotation does. */
export interface Annotation<Args extends unknown[], Attributes> extends AnnotationType<Attributes> {
  (...args: Args): Decorator;
}

/** One application of an annotation, with those that it is composed of. A place may have several of one kind. */
export interface AnnotationUse {
  readonly annotation: AnnotationType;
  readonly attributes: unknown;
  readonly parts: readonly AnnotationUse[];
}

/** A class, a member or a parameter, with what is written on it, in the order of the source. */
export interface AnnotatedSite {
  readonly member: string | undefined;
  readonly position: number | undefined;
  readonly uses: readonly AnnotationUse[];
}

type Recorded = Map<AnnotationType, unknown>;

/** What one class declares on one member. The class itself, with its constructor, is the member `undefined`. */
interface Declaration {
  readonly annotations: Recorded;
  readonly parameters: Map<number, Recorded>;
  /** The function as written, before any other decorator could wrap it and hide its parameter names. */
  readonly original: unknown;
}

const declarations = new WeakMap<object, Map<string | undefined, Declaration>>();
const usesAt = memoize((_site: Recorded): AnnotationUse[] => []);

/** Those that may stand on a static member. There, only the decorators that they are composed of are applied. */
export const staticAnnotations = new WeakSet<AnnotationType>();

/**
 * Makes an annotation. `toAttributes` turns the arguments into what look-ups return. `composedOf` lists
 * further decorators to apply at the same place, which is how `@RestController` is also a `@Controller`.
 */
export function createAnnotation<Args extends unknown[] = [], Attributes = true>(
  name: string,
  toAttributes: (...args: Args) => Attributes = () => true as Attributes,
  composedOf: (attributes: Attributes) => readonly Decorator[] = () => [],
): Annotation<Args, Attributes> {
  const annotation = Object.assign(
    (...args: Args): Decorator => {
      rejectUncalled(name, args);
      const attributes = toAttributes(...args);
      return (target, member, position) => {
        if (typeof target === 'function' && member !== undefined && staticAnnotations.has(annotation))
          return composedOf(attributes).forEach((decorator) => decorator(target, member, position));
        const uses = usesAt(recordedAt(name, target, member, position).set(annotation, attributes));
        const earlier = uses.length;
        for (const decorator of composedOf(attributes)) decorator(target, member, position);
        // Decorators are applied from the last to the first, and so each goes to the front.
        uses.unshift({ annotation, attributes, parts: uses.splice(0, uses.length - earlier).reverse() });
      };
    },
    { annotationName: name },
  );
  return annotation;
}

/** Java lets the parentheses go. Here the factory would then be applied as the decorator, and record nothing. */
function rejectUncalled(name: string, args: readonly unknown[]): void {
  const [target, member, position] = args;
  const type: unknown = typeof position === 'number' && member === undefined ? target : target?.constructor;
  if (args.length !== 3 || typeof type !== 'function' || (type !== target && type.prototype !== target))
    return;
  throw new ConfigurationError(
    'DS_MISPLACED_DECORATOR',
    `${type.name}.${String(member ?? 'constructor')}: @${name} is not called. Write @${name}().`,
  );
}

function recordedAt(name: string, target: object, member: unknown, position: unknown): Recorded {
  if (typeof member === 'object') {
    throw new ConfigurationError(
      'DS_STANDARD_DECORATORS',
      `@${name}() was compiled as a standard decorator, which cannot mark a parameter. ` +
        'Set "experimentalDecorators" to true in tsconfig.json, and without the compile step "emitDecoratorMetadata" too.',
    );
  }
  const type = typeof target === 'function' ? target : target.constructor;
  if (member !== undefined && (type === target || typeof member !== 'string')) {
    throw new ConfigurationError(
      'DS_MISPLACED_DECORATOR',
      `${type.name}.${String(member)}: @${name}() cannot mark a static or symbol-named member. ` +
        'Move it to an ordinary instance member.',
    );
  }

  const members = declarations.get(type) ?? new Map<string | undefined, Declaration>();
  declarations.set(type, members);
  claim(type);
  const declaration: Declaration = members.get(member) ?? {
    annotations: new Map(),
    parameters: new Map(),
    original: member === undefined ? type : Object.getOwnPropertyDescriptor(target, member)?.value,
  };
  members.set(member, declaration);

  if (typeof position !== 'number') return declaration.annotations;
  const parameter: Recorded = declaration.parameters.get(position) ?? new Map();
  declaration.parameters.set(position, parameter);
  return parameter;
}

function declarationsOf(type: Class, member: string | undefined): Declaration[] {
  rejectForeign(type);
  return classHierarchy(type)
    .map((owner) => declarations.get(owner)?.get(member))
    .filter((each) => each !== undefined);
}

/** The attributes of an annotation on a class or one of its members, from the nearest class that has it. */
export function findAnnotation<A>(
  annotation: AnnotationType<A>,
  type: Class,
  member?: string,
): A | undefined {
  const found = declarationsOf(type, member).find(({ annotations }) => annotations.has(annotation));
  return found?.annotations.get(annotation) as A | undefined;
}

/** The attributes of an annotation on a class itself, ignoring its base classes. */
export function findOwnAnnotation<A>(annotation: AnnotationType<A>, type: Class): A | undefined {
  return declarations.get(type)?.get(undefined)?.annotations.get(annotation) as A | undefined;
}

/**
 * Every annotation on one parameter of a method, inherited ones included. A constructor
 * (`member` undefined) overrides nothing, so its parameters inherit nothing.
 */
export function findParameterAnnotations(
  type: Class,
  member: string | undefined,
  index: number,
): ReadonlyMap<AnnotationType, unknown> {
  const sources = member === undefined ? [declarations.get(type)?.get(member)] : declarationsOf(type, member);
  return new Map(sources.reverse().flatMap((source) => [...(source?.parameters.get(index) ?? [])]));
}

/** The names of the members that carry an annotation: a class's own first, each in source order. */
export function findAnnotatedMembers(annotation: AnnotationType, type: Class): string[] {
  const names = classHierarchy(type).flatMap((owner) =>
    [...(declarations.get(owner) ?? [])].flatMap(([member, { annotations }]) =>
      member !== undefined && annotations.has(annotation) ? [member] : [],
    ),
  );
  return [...new Set(names)];
}

/** Every place in a class itself that has an annotation. */
export function findOwnUses(type: Class): AnnotatedSite[] {
  rejectForeign(type);
  return [...(declarations.get(type) ?? [])].flatMap(([member, { annotations, parameters }]) => [
    ...[...parameters]
      .sort(([a], [b]) => a - b)
      .map(([position, recorded]) => ({ member, position, uses: usesAt(recorded) })),
    { member, position: undefined, uses: usesAt(annotations) },
  ]);
}

/** What is written on one member, or on one of its parameters, in a class and in each of its bases, nearest first. */
export function findUsesAt(
  type: Class,
  member: string | undefined,
  position?: number,
): (readonly AnnotationUse[])[] {
  return declarationsOf(type, member).map(({ annotations, parameters }) => {
    const recorded = position === undefined ? annotations : parameters.get(position);
    return recorded ? usesAt(recorded) : [];
  });
}

/** The nearest annotated declaration of a method, as it was written. */
export function findDeclaredMethod(type: Class, member: string): unknown {
  return declarationsOf(type, member)[0]?.original ?? type.prototype[member];
}
