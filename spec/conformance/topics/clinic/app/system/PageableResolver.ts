import {
  type HandlerMethodArgumentResolver,
  Integer,
  MethodParameter,
  ModelAndViewContainer,
  NativeWebRequest,
  type WebDataBinderFactory,
} from 'dispatcher-servlet';
import { Pageable } from '../model/Pageable.js';

export class PageableResolver implements HandlerMethodArgumentResolver {
  constructor(private readonly defaultSize: Integer) {}

  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.getParameterType() === Pageable;
  }

  resolveArgument(
    _parameter: MethodParameter,
    _container: ModelAndViewContainer,
    request: NativeWebRequest,
    _binders: WebDataBinderFactory,
  ): Pageable {
    const size = this.read(request, 'size');
    return new Pageable(
      this.read(request, 'page'),
      size === 0 ? this.defaultSize : Math.min(size, 5),
      request.getParameter('sort') === 'desc',
    );
  }

  private read(request: NativeWebRequest, name: string): Integer {
    const text = request.getParameter(name);
    return text !== null && /^[0-9]{1,6}$/.test(text) ? Number(text) : 0;
  }
}
