import { type Annotation, createAnnotation } from '../../lang/annotations.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import { RequestBody } from '../body/RequestResponseBodyMethodProcessor.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { ModelAttribute } from '../ModelAttribute.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import { mistakeIn } from '../parameterDescriptions.js';
import {
  CookieValue,
  PathVariable,
  RequestAttribute,
  RequestHeader,
} from '../arguments/namedValueResolvers.js';
import { RequestParam } from '../arguments/RequestParamMethodArgumentResolver.js';

type Resolve = (request: HttpServletRequest, parameter: MethodParameter) => unknown;

/** What every decorator from `createParamDecorator` is composed of, so that one resolver serves them all. */
const ResolvedBy = createAnnotation('ParamDecorator', (resolve: Resolve) => resolve);

const OTHER_SOURCES = [
  RequestParam,
  PathVariable,
  RequestHeader,
  CookieValue,
  RequestAttribute,
  RequestBody,
  ModelAttribute,
];

/**
 * Makes a parameter decorator that brings its own resolver, so there is nothing to register. `resolve` gets the
 * decorator's arguments after its own two, and may return a promise. What it throws goes to the exception resolvers.
 *
 * @example const CurrentUser = createParamDecorator((request) => request.getAttribute('user'));
 */
export function createParamDecorator<Args extends unknown[] = []>(
  resolve: (request: HttpServletRequest, parameter: MethodParameter, ...args: Args) => unknown,
): Annotation<Args, Args> {
  return createAnnotation(
    'ParamDecorator',
    (...args: Args) => args,
    (args) => [ResolvedBy((request, parameter) => resolve(request, parameter, ...args))],
  );
}

/** Supplies the parameters that carry a decorator from `createParamDecorator`, whatever their type. */
export class ParamDecoratorArgumentResolver implements HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.hasParameterAnnotation(ResolvedBy);
  }

  checkParameter(parameter: MethodParameter): void {
    const other = OTHER_SOURCES.find((source) => parameter.hasParameterAnnotation(source));
    if (!other) return;
    const problem = `both @${other.annotationName}() and a decorator of your own would supply it. Keep one.`;
    throw mistakeIn(parameter, 'DS_AMBIGUOUS_PARAMETER', problem);
  }

  resolveArgument(
    parameter: MethodParameter,
    _mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): unknown {
    return parameter.getParameterAnnotation(ResolvedBy)!(webRequest.getRequest(), parameter);
  }
}
