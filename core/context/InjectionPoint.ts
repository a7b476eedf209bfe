import type { TypeRef } from '../bind/convert/TypeDescriptor.js';
import {
  type AnnotationType,
  createAnnotation,
  findAnnotatedMembers,
  findAnnotation,
  findParameterAnnotations,
} from '../lang/annotations.js';
import { constructorOf, parameterTypesOf } from '../lang/ParamTypes.js';
import type { Class } from '../lang/types.js';

/** Fills a field or a parameter from a setting: `@Value('${shop.name:My shop}')`. The text is converted to its type. */
export const Value = createAnnotation('Value', (expression: string, options: { type?: TypeRef } = {}) => ({
  expression,
  type: options.type,
}));

/** Fills a field with a component, after construction. Constructor parameters need no decorator. */
export const Autowired = createAnnotation('Autowired', (type?: Class) => ({ type }));

/** Picks a dependency by bean name, or by the identifier that it has in your own container. */
export const Qualifier = createAnnotation('Qualifier', (name: string | symbol) => name);

/** A parameter or field that the context has to fill. */
export interface InjectionPoint {
  /** Where it is, for error messages. */
  readonly place: string;
  readonly type: unknown;
  readonly qualifier?: string | symbol | undefined;
  /** Set when it asks for a setting and not for a bean. */
  readonly expression?: string | undefined;
}

export function constructorInjectionPoints(type: Class): InjectionPoint[] {
  const { owner, types } = constructorOf(type);
  return parameterPoints(owner, undefined, types);
}

export function methodInjectionPoints(type: Class, method: string): InjectionPoint[] {
  const types = parameterTypesOf(type, method);
  const length = Math.max(types.length, type.prototype[method].length);
  return parameterPoints(
    type,
    method,
    Array.from({ length }, (_, index) => types[index]),
  );
}

export function fieldInjectionPoints(type: Class): Map<string, InjectionPoint> {
  const fields = [Value, Autowired, Qualifier].flatMap((annotation) =>
    findAnnotatedMembers(annotation, type),
  );
  return new Map(
    fields.map((field) => {
      const declared: unknown = Reflect.getMetadata('design:type', type.prototype, field);
      return [
        field,
        describe(`${type.name}.${field}`, declared, (annotation) => findAnnotation(annotation, type, field)),
      ];
    }),
  );
}

function parameterPoints(
  type: Class,
  method: string | undefined,
  types: readonly unknown[],
): InjectionPoint[] {
  return types.map((declared, index) => {
    const annotations = findParameterAnnotations(type, method, index);
    const place = `${type.name}.${method ?? 'constructor'}, parameter ${index}`;
    return describe(
      place,
      declared,
      <A>(annotation: AnnotationType<A>) => annotations.get(annotation) as A | undefined,
    );
  });
}

function describe(
  place: string,
  declared: unknown,
  find: <A>(annotation: AnnotationType<A>) => A | undefined,
): InjectionPoint {
  const value = find(Value);
  const type = value?.type ?? find(Autowired)?.type ?? declared;
  return { place, type, qualifier: find(Qualifier), expression: value?.expression };
}
