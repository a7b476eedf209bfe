import { isPlainObject, type MapLike } from '../../lang/types.js';
import { Model, ModelMap } from '../../web/model/Model.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from '../HandlerMethodReturnValueHandler.js';
import type { MethodParameter } from '../HandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';

/** Passes the model to a parameter of type `Model`, `ModelMap` or `Map`, and takes a returned `Model` back. */
export class ModelMethodProcessor implements HandlerMethodArgumentResolver, HandlerMethodReturnValueHandler {
  supportsParameter(parameter: MethodParameter): boolean {
    const type = parameter.getParameterType();
    return type === Model || type === ModelMap || (type === Map && !parameter.hasParameterAnnotations());
  }

  resolveArgument(_parameter: MethodParameter, mavContainer: ModelAndViewContainer): Model {
    return mavContainer.getModel();
  }

  supportsReturnType(_returnType: MethodParameter, returnValue: unknown): boolean {
    return returnValue instanceof Model;
  }

  handleReturnValue(model: MapLike, _returnType: MethodParameter, mavContainer: ModelAndViewContainer): void {
    mavContainer.getModel().addAllAttributes(model);
  }
}

/** Adds a returned `Map` or plain object to the model. It comes after `@ResponseBody`, which would write it as JSON. */
export class MapMethodProcessor extends ModelMethodProcessor {
  override supportsReturnType(_returnType: MethodParameter, returnValue: unknown): boolean {
    return returnValue instanceof Map || isPlainObject(returnValue);
  }
}
