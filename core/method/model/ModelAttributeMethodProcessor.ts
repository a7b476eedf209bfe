import { checkBindable, instantiate, isBeanClass } from '../../bind/beans/BeanProperty.js';
import { TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { BindingResult } from '../../bind/validation/BindingResult.js';
import { SchemaShape } from '../../bind/type/SchemaShape.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { memoize } from '../../lang/lazily.js';
import { isErased } from '../../lang/ParamTypes.js';
import { classOf, isPlainObject } from '../../lang/types.js';
import { ServletException } from '../../web/exceptions/ServletException.js';
import { conventionalName } from '../../web/model/Model.js';
import { hasUnreadParts, requireParts } from '../../web/exchange/requestParts.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import { pathVariablesOf } from '../arguments/namedValueResolvers.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from '../HandlerMethodReturnValueHandler.js';
import type { MethodParameter } from '../HandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import { mistakeIn, unknownTypeOf, validAttributesOf } from '../parameterDescriptions.js';
import { validateArgument } from '../validation/validateArgument.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';
import { ModelAttribute, nameForParameter } from '../ModelAttribute.js';
import { valuesToBind } from './ModelAttributeValues.js';

/**
 * Resolves form objects, and adds a returned object to the model. One instance serves `@ModelAttribute`; a
 * second, last in the list, takes any class that nothing else claimed.
 */
export class ModelAttributeMethodProcessor
  implements HandlerMethodArgumentResolver, HandlerMethodReturnValueHandler
{
  readonly validatesArgument = true;
  readonly #takesUnannotated: boolean;
  readonly #describe = memoize((parameter: MethodParameter) => {
    const type =
      parameter.getParameterAnnotation(ModelAttribute)?.type ?? parameter.getParameterType() ?? Object;
    return { name: nameForParameter(parameter), type: TypeDescriptor.of(type) };
  });

  constructor(takesUnannotated: boolean) {
    this.#takesUnannotated = takesUnannotated;
  }

  supportsParameter(parameter: MethodParameter): boolean {
    if (!this.#takesUnannotated) return parameter.hasParameterAnnotation(ModelAttribute);
    const type = parameter.getParameterType();
    return isErased(type) ? validAttributesOf(parameter)?.schema !== undefined : isBeanClass(type!);
  }

  checkParameter(parameter: MethodParameter): void {
    const { type } = this.#describe(parameter);
    const attributes = parameter.getParameterAnnotation(ModelAttribute);
    const schema = validAttributesOf(parameter)?.schema;
    if (!attributes && schema && SIMPLE_KINDS.includes(SchemaShape.of(schema).kind)) {
      throw mistakeIn(
        parameter,
        'DS_INVALID_SCHEMA',
        'it is taken for a form, but its schema describes a single value. Add @RequestParam().',
      );
    }
    if (type.getType() === Object && !attributes?.name && !schema) {
      throw unknownTypeOf(
        parameter,
        'Give it a class, a schema in @Valid(…), or the name of an attribute in the model.',
      );
    }
    try {
      checkBindable(type, parameter.toString());
    } catch (error) {
      // With the decorator, the object may well come from the model and never need to be made.
      if (!attributes || !(error instanceof ConfigurationError) || error.code !== 'DS_NOT_BINDABLE')
        throw error;
    }
  }

  async resolveArgument(
    parameter: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): Promise<unknown> {
    const { name } = this.#describe(parameter);
    if (hasUnreadParts(webRequest.getRequest())) await requireParts(webRequest.getRequest());
    const valid = validAttributesOf(parameter);
    const mayBind =
      parameter.getParameterAnnotation(ModelAttribute)?.binding !== false &&
      !mavContainer.isBindingDisabled(name);
    let attribute = mavContainer.containsAttribute(name)
      ? mavContainer.getModel().get(name)
      : await this.#createAttribute(parameter, webRequest, binderFactory);
    // A plain object declares no fields. So it is bound only for a schema to judge, and never in place.
    const bindsPlainData = mayBind && isPlainObject(attribute) && valid?.schema !== undefined;
    if (bindsPlainData) attribute = copyOf(attribute);

    const target = typeof attribute === 'object' ? attribute : null;
    const binder = await binderFactory.createBinder(webRequest, target, name);
    if (bindsPlainData || (mayBind && target !== null && isBeanClass(classOf(target))))
      binder.bind(valuesToBind(webRequest.getRequest(), binder), valid);

    const argument = await validateArgument(attribute, binder, parameter, mavContainer);
    mavContainer.addAttribute(name, argument);
    // A schema's output takes the place of what was bound, and keeps its result.
    if (argument !== attribute)
      mavContainer.addAttribute(BindingResult.MODEL_KEY_PREFIX + name, binder.getBindingResult());
    return argument ?? undefined;
  }

  /** A type with a converter is made from the value of the same name, as an entity is looked up by its id. */
  async #createAttribute(
    parameter: MethodParameter,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): Promise<unknown> {
    const { name, type } = this.#describe(parameter);
    const text = pathVariablesOf(webRequest.getRequest())[name] ?? webRequest.getParameter(name);
    if (text?.trim()) {
      const binder = await binderFactory.createBinder(webRequest, null, name);
      const found = binder.getConversionService().canConvert(type)
        ? await binder.convertIfNecessary(text, type)
        : null;
      if (found != null) return found;
    }
    const rawType = type.getType();
    if (isBeanClass(rawType)) return instantiate(rawType);
    if (rawType === Object && validAttributesOf(parameter)?.schema) return {};
    if (rawType === String || rawType === Map || rawType === Array) return EMPTY.get(rawType)!();
    if (parameter.isOptional()) return undefined;
    throw new ServletException(`${parameter.toString()}: the model has no attribute "${name}"`);
  }

  supportsReturnType(returnType: MethodParameter, returnValue: unknown): boolean {
    if (!this.#takesUnannotated) return this.#isAnnotated(returnType);
    return typeof returnValue === 'object' && !(returnValue instanceof Date);
  }

  readonly #isAnnotated = memoize((returnType: MethodParameter) =>
    returnType.hasMethodAnnotation(ModelAttribute),
  );

  handleReturnValue(
    returnValue: unknown,
    returnType: MethodParameter,
    mavContainer: ModelAndViewContainer,
  ): void {
    const name = returnType.getMethodAnnotation(ModelAttribute)?.name ?? conventionalName(returnValue);
    if (returnValue != null && name !== null) mavContainer.addAttribute(name, returnValue);
  }
}

const EMPTY = new Map<unknown, () => unknown>([
  [String, () => ''],
  [Map, () => new Map()],
  [Array, () => []],
]);

const SIMPLE_KINDS = ['string', 'number', 'bigint', 'boolean', 'date', 'array', 'enum', 'picklist'];

/** A copy of plain data. Instances of classes inside it are shared. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copyOf(each)]));
}
