import { factsOf, type TypeDescriptor } from '../bind/type/TypeDescriptor.js';
import { TypeScope } from '../bind/type/TypeScope.js';
import { findAnnotation, findOwnAnnotation } from '../lang/annotations.js';
import type { DeclaredMethod, DeclaredParameter } from '../lang/declaredTypes.js';
import { constructorOf, isErased, ParamTypes, parameterTypesOf } from '../lang/ParamTypes.js';
import type { Class } from '../lang/types.js';

/** What the source says of a place that the context fills. */
export interface Dependency {
  /** Stated by the user, or recorded by the compiler. */
  readonly type: unknown;
  /** The whole type, if the compile step knows it and the user states no other. */
  readonly declared?: TypeDescriptor | undefined;
  /** Whether it can do without a bean. */
  readonly isOptional?: boolean | undefined;
}

/** The class whose constructor builds a `type`, which may be a base class, and what that constructor takes. */
export function constructorDependencies(type: Class): { owner: Class; dependencies: Dependency[] } {
  let stated: readonly unknown[] | undefined;
  for (const scope of TypeScope.of(type).hierarchy()) {
    if (!scope.declaration) {
      const { owner, types } = constructorOf(type);
      return { owner, dependencies: types.map((each) => ({ type: each })) };
    }
    stated ??= findOwnAnnotation(ParamTypes, scope.type);
    const parameters = scope.declaration.constructorParameters;
    // A mixin's `constructor(...args)` hands everything on.
    if (parameters && !parameters[0]?.rest)
      return { owner: scope.type, dependencies: dependenciesOf(parameters, scope, stated) };
  }
  return { owner: type, dependencies: [] };
}

export function methodDependencies(type: Class, name: string): Dependency[] {
  const found = findMethod(type, name);
  if (found)
    return dependenciesOf(found.method.parameters, found.scope, findAnnotation(ParamTypes, type, name));
  const types = parameterTypesOf(type, name);
  const length = Math.max(types.length, type.prototype[name].length);
  return Array.from({ length }, (_, index) => ({ type: types[index] }));
}

export function fieldDependency(type: Class, name: string): Dependency {
  for (const scope of TypeScope.of(type).hierarchy()) {
    const member = scope.declaration?.members?.find((each) => each.name === name);
    // A `?` on a field is more often there for the compiler than a sign that the bean may be missing.
    if (member) return { ...dependencyOf(scope.typeOf(member)), isOptional: false };
  }
  return { type: Reflect.getMetadata('design:type', type.prototype, name) };
}

/** What a `@Bean` method is known to return before it has run. What is promised counts if the caller `mayWait`. */
export function productOf(
  owner: Class,
  name: string,
  mayWait: boolean,
): { type: Class | undefined; interfaces: readonly string[] } {
  const found = findMethod(owner, name);
  const type: unknown = found
    ? dependencyOf(found.scope.resolve(found.method.returns)).type
    : Reflect.getMetadata('design:returntype', owner.prototype, name);
  const isUnknown = isErased(type) || type === Promise || (found?.method.returnsPromise && !mayWait);
  return { type: isUnknown ? undefined : (type as Class), interfaces: found?.method.returnsInterfaces ?? [] };
}

/** The `id` of the interface that a type is. */
export function interfaceOf(type: TypeDescriptor | undefined): string | undefined {
  const structure = type && factsOf(type).structure;
  return structure?.kind === 'object' || structure?.kind === 'undescribable' ? structure.id : undefined;
}

/** The `id` of a generic class with its type arguments. */
export function genericClassOf(type: TypeDescriptor | undefined): string | undefined {
  const structure = type && factsOf(type).structure;
  return structure?.kind === 'generic' ? structure.id : undefined;
}

/** What a list, a set or a map by name holds. */
export function elementOf(type: TypeDescriptor | undefined): TypeDescriptor | undefined {
  const { content, structure } = type ? factsOf(type) : {};
  return structure?.kind === 'map' && structure.key().getType() !== String ? undefined : content?.();
}

/** What a dependency gets that can do without a bean: one that is optional, or a list, set or map. */
export function absentValueOf({ type, declared, isOptional }: Dependency): unknown {
  if (!isOptional) return Reflect.construct(type as Class, []);
  return declared && factsOf(declared).nullable && !factsOf(declared).optional ? null : undefined;
}

function findMethod(type: Class, name: string): { scope: TypeScope; method: DeclaredMethod } | undefined {
  const scope = TypeScope.of(type)
    .hierarchy()
    .find((each) => Object.hasOwn(each.type.prototype, name));
  const method = scope?.declaration?.methods?.find((each) => each.name === name);
  return scope && method && { scope, method };
}

function dependenciesOf(
  parameters: readonly DeclaredParameter[],
  scope: TypeScope,
  stated: readonly unknown[] = [],
): Dependency[] {
  return parameters
    .filter(({ rest }) => !rest)
    .map((parameter, index) => {
      if (stated[index] != null) return { type: stated[index] };
      const dependency = dependencyOf(scope.typeOf(parameter));
      return {
        ...dependency,
        isOptional: parameter.initialized ?? parameter.optional ?? dependency.isOptional,
      };
    });
}

function dependencyOf(declared: TypeDescriptor): Dependency {
  const { type, optional, nullable, structure } = factsOf(declared);
  const isUnknown = type === Object && !structure;
  return {
    type: typeof type === 'function' ? type : Object,
    declared,
    isOptional: !isUnknown && (optional || nullable),
  };
}
