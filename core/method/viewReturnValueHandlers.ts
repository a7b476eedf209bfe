import { ModelAndView } from '../web/model/ModelAndView.js';
import { isView, type View } from '../web/model/View.js';
import { writesBody } from './ResponseBody.js';
import type { HandlerMethodReturnValueHandler } from './HandlerMethodReturnValueHandler.js';
import type { MethodParameter } from './HandlerMethod.js';
import type { ModelAndViewContainer } from './ModelAndViewContainer.js';

/** Takes a `ModelAndView`. A method declared to return one that returns null has handled the request itself. */
export class ModelAndViewMethodReturnValueHandler implements HandlerMethodReturnValueHandler {
  supportsReturnType(returnType: MethodParameter, returnValue: unknown): boolean {
    return returnValue instanceof ModelAndView || returnType.getParameterType() === ModelAndView;
  }

  handleReturnValue(
    mv: ModelAndView | null,
    _returnType: MethodParameter,
    mavContainer: ModelAndViewContainer,
  ): void {
    if (!mv) return mavContainer.setRequestHandled(true);
    mavContainer.setView(mv.getViewName() ?? mv.getView());
    mavContainer.setStatus(mv.getStatus());
    mavContainer.getModel().addAllAttributes(mv.getModel());
  }
}

/** Takes a `View`. */
export class ViewMethodReturnValueHandler implements HandlerMethodReturnValueHandler {
  supportsReturnType(returnType: MethodParameter, returnValue: unknown): boolean {
    if (!isView(returnValue)) return false;
    // Domain objects have render methods too. From a @ResponseBody method, only one that takes the response counts.
    return returnValue.render.length >= 3 || !writesBody(returnType.getHandlerMethod());
  }

  handleReturnValue(view: View, _returnType: MethodParameter, mavContainer: ModelAndViewContainer): void {
    mavContainer.setView(view);
  }
}

/** Takes a string as a view name. With no value at all, the name is left for the dispatcher to derive from the URL. */
export class ViewNameMethodReturnValueHandler implements HandlerMethodReturnValueHandler {
  supportsReturnType(_returnType: MethodParameter, returnValue: unknown): boolean {
    return typeof returnValue === 'string' || returnValue == null;
  }

  handleReturnValue(
    viewName: string | null,
    _returnType: MethodParameter,
    mavContainer: ModelAndViewContainer,
  ): void {
    if (viewName != null) mavContainer.setViewName(viewName);
  }
}
