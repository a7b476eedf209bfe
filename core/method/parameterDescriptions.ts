import { TypeDescriptor, type TypeRef } from '../bind/type/TypeDescriptor.js';
import { SchemaShape } from '../bind/type/SchemaShape.js';
import { findValidAttributes, type ValidAttributes } from '../bind/validation/Valid.js';
import { type AnnotationType, findParameterAnnotations } from '../lang/annotations.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { memoize } from '../lang/lazily.js';
import libraries from '../lang/libraries.cjs';
import { hasCompiledTypes, isErased, whyErased } from '../lang/ParamTypes.js';
import { doubtName, mayBeRenamed } from '../lang/renaming.js';
import type { MethodParameter } from './HandlerMethod.js';

// What the built-in resolvers ask about a parameter, and the start-up errors for one that gives no answer.

/** What `@Valid` or `@Validated` asks for. */
export function validAttributesOf(parameter: MethodParameter): ValidAttributes | undefined {
  return findValidAttributes(annotationsOf(parameter));
}

/** The name to look up in a request when a decorator gives none. Never one that a compiler made up. */
export function requireParameterName(parameter: MethodParameter, { annotationName }: AnnotationType): string {
  const name = parameter.getParameterName();
  const refuse = (problem: string): ConfigurationError =>
    mistakeIn(parameter, 'DS_UNKNOWN_PARAMETER_NAME', `${problem}. Name it: @${annotationName}('name').`);
  if (name === null) throw refuse('its name cannot be read from the source');
  if (/\d$/.test(name) && !isCompiled(parameter)) {
    throw refuse('its name may have been changed: tsx and esbuild number a name that shadows another');
  }
  const type = parameter.getContainingClass();
  if (mayBeRenamed(name, type)) {
    // Outside a bundle of this package the traces are less sure, and the application may well be working.
    if (libraries.home === undefined)
      throw refuse('a bundler may have changed its name, which dispatcher-servlet/plugin would have kept');
    doubtName(type, parameter.toString());
  }
  return name;
}

/** The type to convert to: the one that a decorator states, else the declared one. Never a guess. */
export function describeParameterType(
  parameter: MethodParameter,
  stated: TypeRef | undefined,
): TypeDescriptor {
  const type = parameter.getParameterType();
  if (Array.isArray(stated) && type === Set)
    return TypeDescriptor.container(Set, stated[0], annotationsOf(parameter));
  if (stated !== undefined) return TypeDescriptor.of(stated, annotationsOf(parameter));

  // A schema says what the value is to become, or else is given the input as it came.
  const isUnclear = isErased(type) || type === Array;
  const schema = validAttributesOf(parameter)?.schema;
  if (isUnclear && schema)
    return SchemaShape.of(schema).type ?? TypeDescriptor.of(type === Array ? Array : Object);

  if (isErased(type)) {
    const name = parameter.getParameterName() ?? 'value';
    const declare = isCompiled(parameter) ? `Write a plain type such as "${name}?: number", or pass` : 'Pass';
    throw unknownTypeOf(
      parameter,
      `${declare} { type: Number } to its decorator, or add @ParamTypes(…) to the method.`,
    );
  }
  if (type === Array || type === Set) {
    const problem = 'the type of its elements is not recorded. Pass { type: [String] } to its decorator.';
    throw mistakeIn(parameter, 'DS_UNKNOWN_PARAMETER_TYPE', problem);
  }
  return TypeDescriptor.of(type as TypeRef, annotationsOf(parameter));
}

export function unknownTypeOf(parameter: MethodParameter, fix: string): ConfigurationError {
  return mistakeIn(
    parameter,
    'DS_UNKNOWN_PARAMETER_TYPE',
    `${whyErased(parameter.getParameterType())}. ${fix}`,
  );
}

export function mistakeIn(
  parameter: MethodParameter,
  code: `DS_${string}`,
  problemAndFix: string,
): ConfigurationError {
  return new ConfigurationError(code, `${parameter.toString()}: ${problemAndFix}`);
}

const annotationsOf = memoize((parameter: MethodParameter): ReadonlyMap<AnnotationType, unknown> => {
  const method = parameter.getHandlerMethod();
  return findParameterAnnotations(method.getBeanType(), method.getName(), parameter.getParameterIndex());
});

function isCompiled(parameter: MethodParameter): boolean {
  return hasCompiledTypes(parameter.getContainingClass(), parameter.getHandlerMethod().getName());
}
