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
import { keyTypeOf, parseKey } from '../../bind/convert/parseKey.js';
import { BindingLimitException } from '../../bind/exceptions/BindingLimitException.js';
import {
  ConversionNotSupportedException,
  TypeMismatchException,
} from '../../bind/exceptions/TypeMismatchException.js';
import { indexOf, signatureFor } from '../../bind/type/indexSignatures.js';
import { factsOf, type Index, isUntyped, optionsOf, TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import type { WebDataBinder } from '../../bind/WebDataBinder.js';
import { Pace } from '../../lang/Pace.js';
import { andThen } from '../../lang/types.js';
import { MethodArgumentTypeMismatchException } from '../methodArgumentExceptions.js';
import { declaredParameterOf } from '../parameterDescriptions.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';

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

interface Collector {
  readonly annotation: NamedValueAnnotation;
  readonly shape: unknown;
  /** The declared types of a `Map`'s or `Record`'s entries, unless they are just text. */
  readonly entries: Index | undefined;
}

const collectorOf = memoize((parameter: MethodParameter): Collector | null => {
  const annotation = [...SOURCES.keys()].find((each) => parameter.hasParameterAnnotation(each));
  const attributes = annotation && parameter.getParameterAnnotation(annotation);
  if (!attributes || attributes.name) return null;

  const declared = declaredParameterOf(parameter)?.type;
  const structure = declared && factsOf(declared).structure;
  const value = declared?.getMapValueTypeDescriptor();
  const isRecord = structure?.kind === 'object' && structure.members().length === 0;
  const entries = isRecord
    ? structure.index()
    : value && indexOf([{ key: keyTypeOf(declared!) ?? TypeDescriptor.of(String), value }]);
  const type = parameter.getParameterType();
  const shape = attributes.type ?? (type === Object && !entries ? undefined : type);
  const isText =
    !entries ||
    (entries.key.getType() === String && (entries.value.getType() === String || isUntyped(entries.value)));
  return SHAPES.has(shape) ? { annotation, shape, entries: isText ? undefined : entries } : null;
});

export function takesAllValues(parameter: MethodParameter): boolean {
  return collectorOf(parameter) !== null;
}

/**
 * Gives all parameters, headers, path or matrix variables at once, when their decorator names none and the type is a
 * collection. Without the compile step, a plain object has to be asked for with `{ type: Object }`.
 */
export class AllValuesMethodArgumentResolver implements HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter): boolean {
    return takesAllValues(parameter);
  }

  resolveArgument(
    parameter: MethodParameter,
    _container: ModelAndViewContainer,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): unknown {
    const request = webRequest.getRequest();
    const { annotation, shape, entries } = collectorOf(parameter)!;
    const collect = (): unknown => {
      const values = SOURCES.get(annotation)!(request, parameter.getParameterAnnotation(annotation)!);
      if (!entries) return SHAPES.get(shape)!(values);
      return andThen(
        binderFactory.createBinder(webRequest, null, parameter.getParameterName() ?? 'map'),
        async (binder) => {
          const converted = await convertAll(values, entries, binder, parameter);
          return shape === Map
            ? new Map(converted)
            : Object.assign(Object.create(null), Object.fromEntries(converted));
        },
      );
    };
    return annotation === RequestParam ? afterReadingParts(request, collect) : collect();
  }
}

/** A blank that the type does not admit counts as not sent. */
async function convertAll(
  values: Values,
  entries: Index,
  binder: WebDataBinder,
  parameter: MethodParameter,
): Promise<[unknown, unknown][]> {
  const converted: [unknown, unknown][] = [];
  const pace = new Pace();
  for (const [name, all] of values) {
    const { key: keyType, value: type } = signatureFor(entries, name) ?? entries;
    const takesSeveral = optionsOf(type).some((each) => each.isCollection());
    const sent = takesSeveral && all.length > 1 ? all : all[0];
    try {
      const value = await binder.convertIfNecessary(sent, type, pace);
      if (value !== null || factsOf(type).nullable) converted.push([parseKey(name, keyType), value]);
    } catch (error) {
      if (error instanceof BindingLimitException || error instanceof ConversionNotSupportedException)
        throw error;
      const cause = error instanceof TypeMismatchException ? error.cause : error;
      throw new MethodArgumentTypeMismatchException(sent, type, name, parameter, cause);
    }
  }
  return converted;
}
