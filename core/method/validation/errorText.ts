import type { BindingResult } from '../../bind/validation/BindingResult.js';
import { describeBindingFailure } from '../../bind/validation/describeBindingFailure.js';
import { FieldError } from '../../bind/validation/FieldError.js';
import type { ObjectError } from '../../bind/validation/ObjectError.js';
import { findMessage } from '../../context/MessageSource.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { RequestContextUtils } from '../../web/context/RequestContextUtils.js';

/** The one place where an error is put into words for a person, on a page or in a problem detail. */
export function errorText(
  error: ObjectError,
  result: BindingResult | null,
  request: HttpServletRequest,
): string {
  const messages = RequestContextUtils.getMessageSource(request);
  const text = messages && findMessage(messages, error, RequestContextUtils.getLocale(request));
  if (text !== null) return text;
  if (result && error instanceof FieldError && error.isBindingFailure())
    return describeBindingFailure(error, result);
  return error.getDefaultMessage() ?? error.getCode() ?? '';
}
