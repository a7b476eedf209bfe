import { erasedFieldsOf, isErasedType, type SentAs } from '../bind/beans/checkBindable.js';
import type { TypeDescriptor } from '../bind/type/TypeDescriptor.js';
import type { MethodParameter } from './HandlerMethod.js';
import { validAttributesOf } from './parameterDescriptions.js';

const noted = new WeakMap<MethodParameter, readonly string[]>();

/** Notes where a form or body takes whatever is sent, although no schema checks it and nobody has said `Object`. */
export function noteErasedPlaces(
  parameter: MethodParameter,
  type: TypeDescriptor,
  isStated: boolean,
  sentAs?: SentAs,
): void {
  if (validAttributesOf(parameter)?.schema) return;
  noted.set(
    parameter,
    !isStated && isErasedType(type) ? [parameter.toString()] : erasedFieldsOf(type, sentAs),
  );
}

/** What the parameter's resolver has noted as it checked the parameter. */
export function erasedPlacesOf(parameter: MethodParameter): readonly string[] {
  return noted.get(parameter) ?? [];
}
