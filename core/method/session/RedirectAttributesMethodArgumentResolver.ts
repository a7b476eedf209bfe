import { TEXT } from '../../bind/convert/ConversionService.js';
import { TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { ConversionNotSupportedException } from '../../bind/exceptions/TypeMismatchException.js';
import type { WebDataBinder } from '../../bind/WebDataBinder.js';
import { andThen, type Awaitable } from '../../lang/types.js';
import { RedirectAttributes } from '../../web/flash/RedirectAttributes.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { RequestContextUtils } from '../../web/context/RequestContextUtils.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import { isRedirect } from '../../web/model/View.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { type ModelAndViewContainer, notesOf } from '../ModelAndViewContainer.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';

/** Supplies `RedirectAttributes`, and makes them the model that is used if the method redirects. */
export class RedirectAttributesMethodArgumentResolver implements HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.getParameterType() === RedirectAttributes;
  }

  resolveArgument(
    _parameter: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): Awaitable<RedirectAttributes> {
    return andThen(binderFactory.createBinder(webRequest, null, 'target'), (binder) => {
      const attributes = new RedirectAttributes((value) => format(value, binder, webRequest.getRequest()));
      mavContainer.setRedirectModel(attributes);
      return attributes;
    });
  }
}

/** Prints a value the way the next request will parse it. */
function format(value: unknown, binder: WebDataBinder, request: HttpServletRequest): unknown {
  if (Array.isArray(value) || value instanceof Set)
    return Array.from(value, (each) => (each == null ? 'null' : format(each, binder, request))).join(',');
  if (typeof value === 'string') {
    const edited = binder.convertIfNecessary(value, TEXT);
    if (!(edited instanceof Promise)) return edited;
    // `addAttribute` cannot wait, and the next request converts the text anyway.
    edited.catch(() => {});
    return value;
  }
  const service = binder.getConversionService();
  const type = TypeDescriptor.forObject(value!);
  if (service.canConvert(type))
    return service.print(value, type, () => RequestContextUtils.getLocale(request));
  const fix = 'It has no text form for a URL. Use addFlashAttribute(), or register a Formatter.';
  throw new ConversionNotSupportedException(value, TEXT, new Error(fix));
}

/** If a method has returned a redirect view, moves its flash attributes to the flash map that the view will save. */
export function exposeFlashAttributes(
  mavContainer: ModelAndViewContainer,
  request: HttpServletRequest,
): void {
  const model = notesOf(mavContainer).redirectModel;
  if (model instanceof RedirectAttributes && isRedirect(mavContainer.getView()))
    RequestContextUtils.getOutputFlashMap(request).putAll(model.getFlashAttributes());
}

/** For a redirect that a method returns as an entity, where there is no view to save its flash attributes. */
export function saveFlashAttributes(
  mavContainer: ModelAndViewContainer,
  webRequest: ServletWebRequest,
): Awaitable<void> {
  const model = notesOf(mavContainer).redirectModel;
  if (!(model instanceof RedirectAttributes) || model.getFlashAttributes().size === 0) return;
  const [request, response] = [webRequest.getRequest(), webRequest.getResponse()];
  const location = response.getHeader('Location');
  if (location === null || Math.trunc(response.getStatus() / 100) !== 3) return;
  RequestContextUtils.getOutputFlashMap(request).putAll(model.getFlashAttributes());
  return RequestContextUtils.saveOutputFlashMap(location, request, response);
}
