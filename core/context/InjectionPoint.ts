import type { TypeRef } from '../bind/type/TypeDescriptor.js';
import {
  type AnnotationType,
  createAnnotation,
  findAnnotatedMembers,
  findAnnotation,
  findParameterAnnotations,
} from '../lang/annotations.js';
import { type Class, isMethod } from '../lang/types.js';
import {
  constructorDependencies,
  type Dependency,
  fieldDependency,
  methodDependencies,
} from './declaredDependencies.js';

/** Fills a field or a parameter from a setting: `@Value('${shop.name:My shop}')`. The text is converted to its type. */
export const Value = createAnnotation('Value', (expression: string, options: { type?: TypeRef } = {}) => ({
  expression,
  type: options.type,
}));

/** Fills a field, or the parameters of a setter, after construction. Constructor parameters need no decorator. */
export const Autowired = createAnnotation('Autowired', (type?: Class) => ({ type }));

/** Picks a dependency by bean name, or by the identifier that it has in your own container. */
export const Qualifier = createAnnotation('Qualifier', (name: string | symbol | Class) => name);

/** A parameter or field that the context has to fill. */
export interface InjectionPoint extends Dependency {
  /** Where it is, for error messages. */
  readonly place: string;
  readonly qualifier?: string | symbol | Class | undefined;
  /** Set when it asks for a setting and not for a bean. */
  readonly expression?: string | undefined;
  /** Whether a list, set or map of beans may be empty. As in Spring, it may for a constructor or a `@Bean` method. */
  readonly mayBeEmpty?: boolean;
  /** What to advise if its type is unknown. */
  readonly untypedFix: string;
}

/** A field to set, or a method to call, once the object exists. */
export interface MemberInjection {
  readonly isSetter?: boolean;
  readonly points: readonly InjectionPoint[];
  readonly inject: (bean: object, values: unknown[]) => unknown;
}

export function constructorInjectionPoints(type: Class): InjectionPoint[] {
  const { owner, dependencies } = constructorDependencies(type);
  const points = parameterPoints(owner, undefined, dependencies);
  if (owner === type) return points;
  const untypedFix = `Give ${type.name} a constructor of its own, or state the types with @ParamTypes(…).`;
  return points.map((point) => ({ ...point, place: `${type.name}, through ${point.place}`, untypedFix }));
}

export function methodInjectionPoints(type: Class, method: string, isSetter = false): InjectionPoint[] {
  return parameterPoints(type, method, methodDependencies(type, method), isSetter);
}

export function memberInjections(type: Class): MemberInjection[] {
  const members = [Value, Autowired, Qualifier].flatMap((annotation) =>
    findAnnotatedMembers(annotation, type),
  );
  // Fields first, so that a setter finds them filled.
  return [...new Set(members)]
    .sort((a, b) => Number(isMethod(type, a)) - Number(isMethod(type, b)))
    .map((member) => (isMethod(type, member) ? setterInjection(type, member) : fieldInjection(type, member)));
}

function fieldInjection(type: Class, field: string): MemberInjection {
  const declared = fieldDependency(type, field);
  const point = describe(`${type.name}.${field}`, declared, (each) => findAnnotation(each, type, field));
  const untypedFix = "Declare a class as its type, write @Autowired(TheClass), or add @Qualifier('name').";
  return {
    points: [{ ...point, untypedFix }],
    inject: (bean, [value]) => Object.assign(bean, { [field]: value }),
  };
}

function setterInjection(type: Class, method: string): MemberInjection {
  return {
    isSetter: true,
    points: methodInjectionPoints(type, method, true),
    inject: (bean, values) => Reflect.apply(Reflect.get(bean, method), bean, values),
  };
}

function parameterPoints(
  type: Class,
  method: string | undefined,
  dependencies: readonly Dependency[],
  isSetter = false,
): InjectionPoint[] {
  return dependencies.map((declared, index) => {
    const annotations = findParameterAnnotations(type, method, index);
    const place = `${type.name}.${method ?? 'constructor'}, parameter ${index}`;
    return describe(
      place,
      { ...declared, mayBeEmpty: !isSetter },
      <A>(annotation: AnnotationType<A>) =>
        (annotations.get(annotation) as A | undefined) ??
        // On a setter, `@Value` and `@Qualifier` may stand on the method itself.
        (isSetter ? findAnnotation(annotation, type, method) : undefined),
    );
  });
}

function describe(
  place: string,
  declared: Dependency & Pick<InjectionPoint, 'mayBeEmpty'>,
  find: <A>(annotation: AnnotationType<A>) => A | undefined,
): InjectionPoint {
  const value = find(Value);
  const stated = value?.type ?? find(Autowired)?.type;
  const untypedFix =
    "Import a class as its type, add @Qualifier('name'), or state the types with @ParamTypes(…).";
  return {
    ...(stated ? { type: stated } : declared),
    place,
    qualifier: find(Qualifier),
    expression: value?.expression,
    untypedFix,
  };
}
