import type { ClassExpression } from 'acorn';
import { createAnnotation, findAnnotation, findOwnAnnotation } from './annotations.js';
import libraries from './libraries.cjs';
import { type Class, classHierarchy } from './types.js';

/**
 * States the parameter types of a method, or of a class's constructor, where the compiler does not record
 * them: under tsx and esbuild, or for a union or an interface. `undefined` leaves a position as compiled.
 */
export const ParamTypes = createAnnotation('ParamTypes', (...types: unknown[]) => types);

/** The types of a method's parameters. What the compiler erased is `Object`; what it never wrote is missing. */
export function parameterTypesOf(type: Class, method: string): readonly unknown[] {
  return overlay(
    Reflect.getMetadata('design:paramtypes', type.prototype, method),
    findAnnotation(ParamTypes, type, method),
  );
}

/** Whether the compiler recorded a method's parameter types, which tsx and esbuild never do. */
export function hasCompiledTypes(type: Class, method: string): boolean {
  return Reflect.hasMetadata('design:paramtypes', type.prototype, method);
}

/** The class whose constructor builds a `type` (it may be inherited), and that constructor's parameter types. */
export function constructorOf(type: Class): { owner: Class; types: readonly unknown[] } {
  const compiled = (owner: Class): unknown[] | undefined =>
    Reflect.getOwnMetadata('design:paramtypes', owner);
  const stated = (owner: Class): unknown[] | undefined => findOwnAnnotation(ParamTypes, owner);
  const hierarchy = classHierarchy(type).filter(
    (each) => each === type || isClassSyntax(each) || compiled(each),
  );
  const nearest = hierarchy.findIndex((each) => compiled(each) ?? stated(each) ?? each.length > 0);
  // A constructor without parameters looks like none at all, and only the source tells them apart.
  const owner =
    hierarchy.slice(0, Math.max(nearest, 0)).find(declaresConstructor) ?? hierarchy[nearest] ?? type;
  const types = overlay(compiled(owner), stated(owner));
  return {
    owner,
    types: Array.from({ length: Math.max(types.length, owner.length) }, (_, index) => types[index]),
  };
}

/** A base that is not, such as `EventEmitter`, is a library's, and its parameters are options and not beans. */
function isClassSyntax(type: Class): boolean {
  return Function.prototype.toString.call(type).startsWith('class');
}

function declaresConstructor(type: Class): boolean {
  if (!isClassSyntax(type)) return true;
  const options = {
    ecmaVersion: 'latest',
    allowImportExportEverywhere: true,
    checkPrivateFields: false,
  } as const;
  const { body } = libraries
    .acorn()
    .parseExpressionAt(Function.prototype.toString.call(type), 0, options) as ClassExpression;
  return body.body.some((member) => member.type === 'MethodDefinition' && member.kind === 'constructor');
}

function overlay(compiled: readonly unknown[] = [], stated: readonly unknown[] = []): unknown[] {
  return Array.from({ length: Math.max(compiled.length, stated.length) }, (_, i) => stated[i] ?? compiled[i]);
}

/** Whether a recorded type says nothing about the value. */
export function isErased(type: unknown): boolean {
  return type === Object || type === Function || type === undefined;
}

/** The first half of a start-up message about an erased type. */
export function whyErased(type: unknown): string {
  if (type === Function) return 'its type was erased to Function, as a class from an "import type" is';
  return type === Object
    ? 'its type was erased to Object, as a union, an interface, an "import type" or an inferred type is'
    : 'no type was recorded for it: "emitDecoratorMetadata" is off, the compiler is tsx or esbuild, ' +
        'SWC met an inferred type, or an import cycle left its class undefined';
}
