import { unionOf } from '../../bind/type/composeTypes.js';
import { factsOf, optionsOf, typeArgumentsOf, TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { HttpEntity } from '../../http/HttpEntity.js';
import { memoize } from '../../lang/lazily.js';
import { isPlainObject, isSubclass } from '../../lang/types.js';
import { DeferredResult } from '../../web/async/DeferredResult.js';
import type { HandlerMethod } from '../HandlerMethod.js';
import { declaredResultOf } from '../parameterDescriptions.js';
import { asDeclared } from '../../bind/beans/asDeclared.js';
import { itemTypeOf, outlineOf, underNames } from '../../bind/beans/Outline.js';

/** The type of the body that a method answers with: the `Pet` of a `ResponseEntity<Pet>`. Null without the compile step. */
export const declaredBodyOf = memoize((method: HandlerMethod): TypeDescriptor | null => {
  const result = declaredResultOf(method);
  return result ? unwrap(result) : null;
});

/** A method's body as its declared type shows it. */
export function asDeclaredBody(body: unknown, method: HandlerMethod, renames = false): unknown {
  const type = declaredBodyOf(method);
  return type && !isErrorResult(body, type, method) ? asDeclared(body, type, renames) : body;
}

/** Whether a text that a method returns is the constant of an enum, which is data and no text. */
export function isEnumConstant(body: string, method: HandlerMethod): boolean {
  const type = declaredBodyOf(method);
  const structure = type && factsOf(type).structure;
  return structure?.kind === 'choice' && structure.constants !== undefined && structure.names.has(body);
}

/** The types that start-up can tell a method's body to be made of. */
export function declaredBodyTypesOf(method: HandlerMethod): TypeDescriptor[] {
  const declared = declaredBodyOf(method);
  if (declared)
    return [declared, ...optionsOf(declared).flatMap(typeArgumentsOf), itemTypeOf(declared) ?? []].flat();
  const emitted = method.getReturnValueType(undefined).getParameterType();
  return typeof emitted === 'function' && emitted.prototype ? [TypeDescriptor.of(emitted)] : [];
}

/** `DeferredResult.setErrorResult` takes anything, and that shows by a missing member. */
function isErrorResult(body: unknown, type: TypeDescriptor, method: HandlerMethod): boolean {
  if (!isPlainObject(body) || declaredResultOf(method)!.getType() !== DeferredResult) return false;
  const lacksMember = (option: TypeDescriptor): boolean => {
    const outline = outlineOf(option);
    if (!outline) return false;
    const named = underNames(body, outline);
    return [...outline.members].some(([name, member]) => !factsOf(member).optional && !(name in named));
  };
  return optionsOf(type).every(lacksMember);
}

function unwrap(type: TypeDescriptor): TypeDescriptor {
  const options = optionsOf(type).map((option) => {
    const isWrapper = [HttpEntity, DeferredResult, Promise].some((each) =>
      isSubclass(option.getType(), each),
    );
    const [content] = isWrapper ? typeArgumentsOf(option) : [];
    return content ? unwrap(content) : option;
  });
  if (options.every((each) => optionsOf(type).includes(each))) return type;
  return options.length === 1 ? options[0]! : unionOf(options);
}
