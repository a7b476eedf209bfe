import { isVoid, restate } from '../bind/type/composeTypes.js';
import {
  factsOf,
  Integer,
  isUntyped,
  TypeDescriptor,
  type TypeRef,
  Long,
  UUID,
} from '../bind/type/TypeDescriptor.js';
import { TypeScope } from '../bind/type/TypeScope.js';
import { findAnnotation } from '../lang/annotations.js';
import { isErrorClass } from '../lang/errors.js';
import { once } from '../lang/lazily.js';
import { ParamTypes } from '../lang/ParamTypes.js';
import { type Class, classHierarchy, isPlainObject, isSubclass } from '../lang/types.js';

/** A parameter as the compile step recorded it. */
export interface SignatureParameter {
  readonly name: string | null;
  readonly hasDefault: boolean;
  /** Whether a handler can do without it: it is then `undefined`, its default, or `null`. */
  readonly mayBeAbsent: boolean;
  /** With what `@ParamTypes` states. */
  readonly type: TypeDescriptor;
  /** Its file and line. */
  readonly place: string;
}

export interface Signature {
  readonly parameters: readonly SignatureParameter[];
  /** Awaited. */
  returns(): TypeDescriptor;
}

/** A method as the nearest class declares it, with that class's type arguments filled in. Without the step, there is none. */
export function signatureOf(beanType: Class, methodName: string): Signature | undefined {
  for (const scope of TypeScope.of(beanType).hierarchy()) {
    if (!scope.declaration && Object.hasOwn(scope.type.prototype, methodName)) return undefined;
    const method = scope.declaration?.methods?.find(({ name }) => name === methodName);
    if (!method) continue;

    const stated = findAnnotation(ParamTypes, beanType, methodName) ?? [];
    const parameters = method.parameters.map((parameter, index) => {
      const type = scope.typeOf(parameter);
      return {
        name: parameter.rest ? null : (parameter.name ?? null),
        hasDefault: parameter.initialized === true,
        mayBeAbsent: Boolean(parameter.initialized ?? parameter.optional) || admitsAbsence(type),
        type: stated[index] == null ? type : restate(type, TypeDescriptor.of(stated[index] as TypeRef)),
        place: scope.placeOf(parameter.line),
      };
    });
    return { parameters, returns: once(() => scope.resolve(method.returns)) };
  }
  return undefined;
}

const PRIMITIVES = new Map<unknown, unknown>([
  [Integer, Number],
  [Long, BigInt],
  [UUID, String],
]);

const WRAPPERS: Readonly<Record<string, unknown>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt,
};

/** The one class that all values of a type have, which is what Java's reflection would tell. */
export function erasureOf(descriptor: TypeDescriptor): unknown {
  const { type, structure } = factsOf(descriptor);
  if (structure?.kind === 'template') return String;
  if (structure?.kind === 'union') return commonErrorClassOf(structure.options) ?? Object;
  if (!isPlainObject(type)) return PRIMITIVES.get(type) ?? type;
  const values = structure?.kind === 'choice' ? structure.names.keys() : Object.values(type);
  const [kind, ...others] = new Set(Array.from(values, (value) => typeof value));
  return kind && others.length === 0 ? WRAPPERS[kind] : Object;
}

/** An exception handler's `NotFound | Gone` is what a multi-catch is in Java. */
function commonErrorClassOf(options: readonly TypeDescriptor[]): Class | undefined {
  const classes = options.map((option) => option.getType());
  if (!classes.every(isErrorClass)) return undefined;
  return classHierarchy(classes[0]!).find((base) => classes.every((each) => isSubclass(each, base))) ?? Error;
}

/** The same for a method's result. One that returns nothing has none. */
export function resultClassOf(signature: Signature): unknown {
  return isVoid(signature.returns()) ? undefined : erasureOf(signature.returns());
}

/** `unknown` admits both `undefined` and `null`, but does not say that a value may be left out. */
function admitsAbsence(type: TypeDescriptor): boolean {
  const { optional, nullable } = factsOf(type);
  return isUntyped(type) ? optional !== nullable : optional || nullable;
}
