import { firstValues, toSearchParams } from '../../converter/FormHttpMessageConverter.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { memoize } from '../../lang/lazily.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { ServerHttpRequest } from '../../converter/serverHttpMessages.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { MethodParameter } from '../HandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import type {
  NamedValueAnnotation,
  NamedValueAttributes,
} from './AbstractNamedValueMethodArgumentResolver.js';
import { MatrixVariable, matrixVariablesOf } from './MatrixVariableMethodArgumentResolver.js';
import { afterReadingParts } from './multipartArguments.js';
import { PathVariable, pathVariablesOf, RequestHeader } from './namedValueResolvers.js';
import { RequestParam } from './RequestParamMethodArgumentResolver.js';

type Values = ReadonlyMap<string, readonly string[]>;

const SOURCES = new Map<
  NamedValueAnnotation,
  (request: HttpServletRequest, attributes: NamedValueAttributes) => Values
>([
  [MatrixVariable, matrixVariablesOf],
  [RequestParam, (request) => request.getParameterMap()],
  [RequestHeader, (request) => new Map(new ServerHttpRequest(request).getHeaders())],
  [
    PathVariable,
    (request) => new Map(Object.entries(pathVariablesOf(request)).map(([name, value]) => [name, [value]])),
  ],
]);

const SHAPES = new Map<unknown, (values: Values) => unknown>([
  [Map, firstValues],
  [Object, (values) => Object.assign(Object.create(null), Object.fromEntries(firstValues(values)))],
  [URLSearchParams, toSearchParams],
  [HttpHeaders, (values) => new HttpHeaders(values)],
]);

/**
 * Gives all parameters, headers, path or matrix variables at once, when their decorator names none and the type is a
 * collection. A plain object has to be asked for with `{ type: Object }`, since a union compiles to `Object` too.
 */
export class AllValuesMethodArgumentResolver implements HandlerMethodArgumentResolver {
  readonly #collectorOf = memoize((parameter: MethodParameter) => {
    for (const [annotation, source] of SOURCES) {
      const attributes = parameter.getParameterAnnotation(annotation);
      const declared = parameter.getParameterType();
      const shape = SHAPES.get(attributes?.type ?? (declared === Object ? undefined : declared));
      if (attributes && !attributes.name && shape)
        return annotation === RequestParam
          ? (request: HttpServletRequest) =>
              afterReadingParts(request, () => shape(source(request, attributes)))
          : (request: HttpServletRequest) => shape(source(request, attributes));
    }
    return null;
  });

  supportsParameter(parameter: MethodParameter): boolean {
    return this.#collectorOf(parameter) !== null;
  }

  resolveArgument(
    parameter: MethodParameter,
    _container: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): unknown {
    return this.#collectorOf(parameter)!(webRequest.getRequest());
  }
}
