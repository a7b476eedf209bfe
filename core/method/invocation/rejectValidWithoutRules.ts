import { RequestBody } from '../body/RequestResponseBodyMethodProcessor.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { declaredParameterOf, mistakeIn, validAttributesOf } from '../parameterDescriptions.js';

/**
 * For a controller that has no validators of the application's own. There a bare `@Valid()` on a body of plain
 * data would let anything pass.
 */
export function rejectValidWithoutRules(parameter: MethodParameter): void {
  const body = parameter.getParameterAnnotation(RequestBody);
  const valid = validAttributesOf(parameter);
  if (declaredParameterOf(parameter)) return;
  if (!body || !valid || valid.schema || (body.type ?? parameter.getParameterType()) !== Object) return;
  throw mistakeIn(
    parameter,
    'DS_INVALID_SCHEMA',
    'its type was erased to Object, so @Valid() has no rules to apply. Write @Valid(schema), or declare a class.',
  );
}
