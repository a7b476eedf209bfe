import { isBeanClass } from '../bind/beans/BeanProperty.js';
import { annotate, restate } from '../bind/type/composeTypes.js';
import { factsOf, optionsOf, TypeDescriptor, type TypeRef, typeWith } from '../bind/type/TypeDescriptor.js';
import { SchemaShape } from '../bind/type/SchemaShape.js';
import { findValidAttributes, type ValidAttributes } from '../bind/validation/Valid.js';
import { type AnnotationType, findParameterAnnotations } from '../lang/annotations.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { memoize } from '../lang/lazily.js';
import libraries from '../lang/libraries.cjs';
import { hasCompiledTypes, isErased, whyErased } from '../lang/ParamTypes.js';
import { doubtName, mayBeRenamed } from '../lang/renaming.js';
import type { HandlerMethod, MethodParameter } from './HandlerMethod.js';
import { erasureOf, type SignatureParameter, signatureOf } from './Signature.js';
import { ServletException } from '../web/exceptions/ServletException.js';

// What the built-in resolvers ask about a parameter, and the start-up errors for one that gives no answer.

const signatureFor = memoize(
  (method: HandlerMethod) => signatureOf(method.getBeanType(), method.getName()) ?? null,
);

/** What the compile step recorded of a parameter. */
export function declaredParameterOf(parameter: MethodParameter): SignatureParameter | undefined {
  return signatureFor(parameter.getHandlerMethod())?.parameters[parameter.getParameterIndex()];
}

/** The classes of which an argument may be an instance: the options of a union, or else its one class. */
export const classesOf = memoize((parameter: MethodParameter): readonly unknown[] => {
  const type = declaredParameterOf(parameter)?.type;
  return type ? optionsOf(type).map(erasureOf) : [parameter.getParameterType()];
});

export function declaredResultOf(method: HandlerMethod): TypeDescriptor | undefined {
  return signatureFor(method)?.returns();
}

/**
 * The declared type, with what a decorator states. There is none without the compile step, nor where a schema has
 * the say: the declared type is then what the schema makes, and not what it takes.
 */
export function declaredTypeOf(
  parameter: MethodParameter,
  stated?: TypeRef,
  declared = declaredParameterOf(parameter)?.type,
): TypeDescriptor | undefined {
  const valid = validAttributesOf(parameter);
  if (!declared || (valid?.schema && stated === undefined && isLeftToSchema(declared))) return undefined;
  const given =
    Array.isArray(stated) && declared.getType() === Set
      ? TypeDescriptor.container(Set, stated[0])
      : stated && TypeDescriptor.of(stated);
  const type = annotate(given ? restate(declared, given) : declared, annotationsOf(parameter));
  return valid ? typeWith({ judged: true }, type) : type;
}

/** A schema makes plain data, so an instance has to be there before it runs. */
function isLeftToSchema(descriptor: TypeDescriptor): boolean {
  const { type, content, structure } = factsOf(descriptor);
  if (type !== Array && type !== Set)
    return type === Object || (structure?.kind === 'choice' && !structure.constants);
  const element = content?.();
  return !element || (element.isCollection() ? isLeftToSchema(element) : !isBeanClass(element.getType()));
}

/** Whether the declared type makes an absent argument `null`. */
export function isNullWhenAbsent(parameter: MethodParameter): boolean {
  const declared = declaredParameterOf(parameter);
  return (
    declared !== undefined &&
    !declared.hasDefault &&
    factsOf(declared.type).nullable &&
    !factsOf(declared.type).optional
  );
}

/** Whether a value that a decorator asks for has to be there. `required` overrules a `?`, but not a default. */
export function isRequired(parameter: MethodParameter, required: boolean | undefined): boolean {
  const declared = declaredParameterOf(parameter);
  if (required === true && declared) return !declared.hasDefault;
  return required !== false && !parameter.isOptional();
}

/** For an argument that no client fills, such as the user. @throws ServletException if its type excludes that it is absent */
export function absentArgument(parameter: MethodParameter, what: string): undefined {
  if (!declaredParameterOf(parameter) || parameter.isOptional() || isErased(parameter.getParameterType()))
    return undefined;
  throw new ServletException(
    `${parameter.toString()}: ${what}, which its type excludes. Add "| null" to that.`,
  );
}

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
  if (declaredParameterOf(parameter)) return name;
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
  const declared = declaredTypeOf(parameter, stated);
  if (declared) return declared;

  const type = parameter.getParameterType();
  if (Array.isArray(stated) && type === Set)
    return TypeDescriptor.container(Set, stated[0], annotationsOf(parameter));
  if (stated !== undefined) return TypeDescriptor.of(stated, annotationsOf(parameter));

  // A schema says what the value is to become, or else is given the input as it came.
  const isUnclear = isErased(type) || type === Array || type === Set;
  const schema = validAttributesOf(parameter)?.schema;
  if (isUnclear && schema)
    return SchemaShape.of(schema).type ?? TypeDescriptor.of(isErased(type) ? Object : type!);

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
  const name = parameter.getHandlerMethod().getName();
  if (!(name in parameter.getContainingClass().prototype)) {
    const problem = `${name} is an arrow function in a field, whose parameters can have no decorators and no recorded types.`;
    return mistakeIn(
      parameter,
      'DS_UNKNOWN_PARAMETER_TYPE',
      `${problem} Write it as a method: ${name}(…) { … }.`,
    );
  }
  const declared = declaredParameterOf(parameter)?.type;
  const problem = declared
    ? `nothing supplies its type, ${declared.getName()}`
    : whyErased(parameter.getParameterType());
  return mistakeIn(parameter, 'DS_UNKNOWN_PARAMETER_TYPE', `${problem}. ${fix}`);
}

export function mistakeIn(
  parameter: MethodParameter,
  code: `DS_${string}`,
  problemAndFix: string,
): ConfigurationError {
  return new ConfigurationError(code, `${placeOf(parameter)}: ${problemAndFix}`);
}

/** A parameter for a start-up message, with its file and line if they are known. */
export function placeOf(parameter: MethodParameter): string {
  const place = declaredParameterOf(parameter)?.place;
  return place ? `${parameter.toString()} at ${place}` : parameter.toString();
}

const annotationsOf = memoize((parameter: MethodParameter): ReadonlyMap<AnnotationType, unknown> => {
  const method = parameter.getHandlerMethod();
  return findParameterAnnotations(method.getBeanType(), method.getName(), parameter.getParameterIndex());
});

function isCompiled(parameter: MethodParameter): boolean {
  return hasCompiledTypes(parameter.getContainingClass(), parameter.getHandlerMethod().getName());
}
