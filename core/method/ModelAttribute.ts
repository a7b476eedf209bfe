import { factsOf, type TypeDescriptor, type TypeRef } from '../bind/type/TypeDescriptor.js';
import { createAnnotation } from '../lang/annotations.js';
import { rejectUnknownKeys } from '../lang/ConfigurationError.js';
import { isErased } from '../lang/ParamTypes.js';
import { type Class, decapitalize } from '../lang/types.js';
import { conventionalNameOfType } from '../web/model/Model.js';
import type { MethodParameter } from './HandlerMethod.js';
import { declaredParameterOf } from './parameterDescriptions.js';

export interface ModelAttributeAttributes {
  /** By default the class's name with a small first letter: `orderForm`. */
  readonly name?: string;
  /** Another name for `name`. */
  readonly value?: string;
  /** False keeps request parameters from being bound to the attribute. */
  readonly binding?: boolean;
  /** The class of a parameter, or of a method's result, whose declared type is erased. */
  readonly type?: TypeRef;
}

/**
 * On a parameter: takes the attribute from the model, or makes it, and binds the request's parameters to it.
 * On a method: runs it before every handler of the controller (or, in advice, of many) to add to the model.
 */
export const ModelAttribute = createAnnotation(
  'ModelAttribute',
  (given: string | ModelAttributeAttributes = {}) => {
    const attributes = typeof given === 'string' ? { name: given } : given;
    rejectUnknownKeys('@ModelAttribute', attributes, ['name', 'value', 'binding', 'type']);
    const { name, value, binding = true, type } = attributes as ModelAttributeAttributes;
    return { name: name || value || undefined, binding, type };
  },
);

/** The name under which a form or body argument stands in the model and in its errors. */
export function nameForParameter(parameter: MethodParameter, stated?: TypeRef): string {
  const attributes = parameter.getParameterAnnotation(ModelAttribute);
  if (attributes?.name) return attributes.name;

  const declared = declaredParameterOf(parameter)?.type;
  const name = declared && (stated ?? attributes?.type) === undefined ? nameForType(declared) : undefined;
  if (name) return name;

  const type: unknown = stated ?? attributes?.type ?? parameter.getParameterType();
  if (Array.isArray(type) && typeof type[0] === 'function') return `${conventionalNameOfType(type[0])}List`;
  if (typeof type === 'function' && !isErased(type) && type !== Array)
    return conventionalNameOfType(type as Class);
  return parameter.getParameterName() ?? 'object';
}

/** Those of TypeScript and zod, whose names say nothing about a value. */
const UTILITY_TYPES = /^(Partial|Required|Readonly|Pick|Omit|Record|infer|output|input|Infer\w+)$/;

/** `order` for an `Order`, class or interface, and `orderList` for a list of them. A type without a name gives none. */
export function nameForType(descriptor: TypeDescriptor): string | undefined {
  const { type, name } = factsOf(descriptor);
  if (descriptor.isCollection()) {
    const element = descriptor.getElementTypeDescriptor();
    const single = element && !element.isCollection() ? nameForType(element) : undefined;
    return single && `${single}List`;
  }
  if (typeof type === 'function' && type !== Object) return conventionalNameOfType(type as Class);
  return name && /^\w+$/.test(name) && !UTILITY_TYPES.test(name) ? decapitalize(name) : undefined;
}
