import { isBeanClass } from '../../bind/beans/BeanProperty.js';
import { BeanType } from '../../bind/beans/BeanType.js';
import { checkBindable } from '../../bind/beans/checkBindable.js';
import { ObjectOptions } from '../../bind/beans/ObjectOptions.js';
import { factsOf, isUntyped, optionsOf, TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { BindingResult, recorderOf } from '../../bind/validation/BindingResult.js';
import { SchemaShape } from '../../bind/type/SchemaShape.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { memoize } from '../../lang/lazily.js';
import { isErased } from '../../lang/ParamTypes.js';
import { Pace } from '../../lang/Pace.js';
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
import {
  absentArgument,
  declaredTypeOf,
  mistakeIn,
  placeOf,
  unknownTypeOf,
  validAttributesOf,
} from '../parameterDescriptions.js';
import { validateArgument } from '../validation/validateArgument.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';
import { ModelAttribute, nameForParameter } from '../ModelAttribute.js';
import { valuesToBind } from './ModelAttributeValues.js';
import { noteErasedPlaces } from '../erasedPlaces.js';
import { valueTypeOfInstance } from '../../value/valueTypes.js';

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
    const stated = parameter.getParameterAnnotation(ModelAttribute)?.type;
    const type =
      declaredTypeOf(parameter, stated) ??
      TypeDescriptor.of(stated ?? parameter.getParameterType() ?? Object);
    return { name: nameForParameter(parameter), type, isPlainForm: isPlainForm(type) };
  });

  constructor(takesUnannotated: boolean) {
    this.#takesUnannotated = takesUnannotated;
  }

  supportsParameter(parameter: MethodParameter): boolean {
    if (!this.#takesUnannotated) return parameter.hasParameterAnnotation(ModelAttribute);
    const type = parameter.getParameterType();
    if (!isErased(type)) return isBeanClass(type!);
    return validAttributesOf(parameter)?.schema !== undefined || this.#describe(parameter).isPlainForm;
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
    if (isUntyped(type) && !attributes?.name && !schema) {
      throw unknownTypeOf(
        parameter,
        'Give it a class, a schema in @Valid(…), or the name of an attribute in the model.',
      );
    }
    if (attributes?.binding === false && factsOf(type).declared) return;
    // Only an object is bound. Anything else is just taken from the model.
    const isBound = isBeanClass(type.getType()) || isPlainForm(type);
    if (!isBound && factsOf(type).declared) return;
    if (isBound) noteErasedPlaces(parameter, type, true);
    try {
      checkBindable(type, placeOf(parameter));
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
    const { name, type, isPlainForm } = this.#describe(parameter);
    if (hasUnreadParts(webRequest.getRequest())) await requireParts(webRequest.getRequest());
    const valid = validAttributesOf(parameter);
    const mayBind =
      parameter.getParameterAnnotation(ModelAttribute)?.binding !== false &&
      !mavContainer.isBindingDisabled(name);
    const isInModel = mavContainer.containsAttribute(name);
    const found = isInModel
      ? mavContainer.getModel().get(name)
      : await this.#lookUp(parameter, webRequest, binderFactory);
    const isMade = !isInModel && found == null;
    let attribute = isMade ? this.#createAttribute(parameter) : found;
    // A plain object is bound only where its type or a schema says what it may hold, and never in place.
    const isDictionary = isInModel && isPlainForm && BeanType.of(type)?.properties.length === 0;
    const bindsPlainData =
      mayBind && isPlainObject(attribute) && ((isPlainForm && !isDictionary) || valid?.schema !== undefined);
    if (bindsPlainData) attribute = copyOf(attribute);

    const target = typeof attribute === 'object' ? attribute : null;
    const binder = await binderFactory.createBinder(webRequest, target, name);
    const recorder = recorderOf(binder.getBindingResult());
    if (factsOf(type).declared) {
      recorder.targetType = type;
      if (isMade && target) recorder.origin = originOf(type);
    }
    // An object that is made for the handler has to be complete, even if the request may give it nothing.
    if (
      bindsPlainData ||
      (target !== null && (mayBind ? isBeanClass(classOf(target)) : recorder.origin !== 'given'))
    ) {
      binder.bind(mayBind ? valuesToBind(webRequest.getRequest(), binder) : new Map(), valid, new Pace());
      const binding = binder.whenBound();
      if (binding) await binding;
      attribute = binder.getTarget();
    }

    recorder.lacksArgument = isMade && !valid?.schema && lacksArgument(type, binder.getBindingResult());
    const argument = await validateArgument(attribute, binder, parameter, mavContainer);
    mavContainer.addAttribute(name, argument);
    // A schema's output takes the place of what was bound, and keeps its result.
    if (argument !== attribute)
      mavContainer.addAttribute(BindingResult.MODEL_KEY_PREFIX + name, binder.getBindingResult());
    return argument ?? absentArgument(parameter, `the model's "${name}" is null`);
  }

  /** A type with a converter is made from the value of the same name, as an entity is looked up by its id. */
  async #lookUp(
    parameter: MethodParameter,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): Promise<unknown> {
    const { name, type } = this.#describe(parameter);
    const text = pathVariablesOf(webRequest.getRequest())[name] ?? webRequest.getParameter(name);
    if (!text?.trim()) return null;
    const binder = await binderFactory.createBinder(webRequest, null, name);
    return binder.getConversionService().canConvert(type)
      ? await binder.convertIfNecessary(text, type)
      : null;
  }

  /** For a record or a union this is a stand-in, which the binder replaces. */
  #createAttribute(parameter: MethodParameter): unknown {
    const { name, type, isPlainForm } = this.#describe(parameter);
    const rawType = type.getType();
    const bean = BeanType.of(type);
    if (isBeanClass(rawType) && !bean!.obstacle)
      return bean!.takesArguments ? Object.create(rawType.prototype) : bean!.create();
    if (isPlainForm || (rawType === Object && validAttributesOf(parameter)?.schema)) return {};
    if (rawType === String || rawType === Map || rawType === Array) return EMPTY.get(rawType)!();
    if (parameter.isOptional()) return undefined;
    throw new ServletException(`${parameter.toString()}: the model has no attribute "${name}"`);
  }

  supportsReturnType(returnType: MethodParameter, returnValue: unknown): boolean {
    if (!this.#takesUnannotated) return this.#isAnnotated(returnType);
    return (
      typeof returnValue === 'object' && !(returnValue instanceof Date) && !valueTypeOfInstance(returnValue)
    );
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

/** An interface, or a union of objects. */
function isPlainForm(type: TypeDescriptor): boolean {
  return type.getType() === Object && ObjectOptions.of(type).all.length === optionsOf(type).length;
}

/** As in Spring, a record is not validated if one of its constructor's arguments did not convert. */
function lacksArgument(type: TypeDescriptor, result: BindingResult): boolean {
  const bean = result.hasErrors() ? BeanType.of(type) : null;
  return (
    !!bean?.takesArguments &&
    result
      .getFieldErrors()
      .some(
        (error) => error.isBindingFailure() && bean.find(error.getField().split(/[.[]/, 1)[0]!)?.parameter,
      )
  );
}

function originOf(type: TypeDescriptor): 'given' | 'new' | 'stand-in' {
  const bean = BeanType.of(type);
  if (bean) return bean.takesArguments ? 'stand-in' : 'new';
  return isPlainForm(type) ? 'stand-in' : 'given';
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
