import { ConversionService } from '../../bind/convert/ConversionService.js';
import type { BinderSettings } from '../../bind/WebDataBinder.js';
import type { ApplicationContext } from '../../context/ApplicationContext.js';
import { Environment } from '../../context/Environment.js';
import type { MessageSource } from '../../context/MessageSource.js';
import { ContentNegotiationManager } from '../../accept/ContentNegotiationManager.js';
import { ByteArrayHttpMessageConverter } from '../../converter/ByteArrayHttpMessageConverter.js';
import { FormHttpMessageConverter } from '../../converter/FormHttpMessageConverter.js';
import type { HttpMessageConverter } from '../../converter/HttpMessageConverter.js';
import { JsonHttpMessageConverter } from '../../converter/JsonHttpMessageConverter.js';
import { ResourceHttpMessageConverter } from '../../converter/resource/ResourceHttpMessageConverter.js';
import { StringHttpMessageConverter } from '../../converter/StringHttpMessageConverter.js';
import { DEFAULT_LIMITS } from '../../lang/Limits.js';
import { requireSynchronous } from '../../lang/synchronous.js';
import { AbstractNamedValueMethodArgumentResolver } from '../arguments/AbstractNamedValueMethodArgumentResolver.js';
import { AllValuesMethodArgumentResolver } from '../arguments/AllValuesMethodArgumentResolver.js';
import { MatrixVariableMethodArgumentResolver } from '../arguments/MatrixVariableMethodArgumentResolver.js';
import { ParamDecoratorArgumentResolver } from './createParamDecorator.js';
import {
  PathVariableMethodArgumentResolver,
  RequestAttributeMethodArgumentResolver,
  RequestHeaderMethodArgumentResolver,
  ServletCookieValueMethodArgumentResolver,
} from '../arguments/namedValueResolvers.js';
import { RequestParamMethodArgumentResolver } from '../arguments/RequestParamMethodArgumentResolver.js';
import {
  PrincipalMethodArgumentResolver,
  ServletRequestMethodArgumentResolver,
  ServletResponseMethodArgumentResolver,
} from '../arguments/servletResolvers.js';
import { BodyNegotiator } from '../body/BodyNegotiator.js';
import type { ErrorResponseInterceptor } from '../body/ErrorResponseInterceptor.js';
import { type ErrorResponseViewResolver, problemPagesOf } from '../body/ErrorResponseViewResolver.js';
import { HttpEntityMethodProcessor } from '../body/HttpEntityMethodProcessor.js';
import { MessageBodyReader } from '../body/MessageBodyReader.js';
import { MessageBodyWriter } from '../body/MessageBodyWriter.js';
import { RequestPartMethodArgumentResolver } from '../body/RequestPartMethodArgumentResolver.js';
import { RequestResponseBodyMethodProcessor } from '../body/RequestResponseBodyMethodProcessor.js';
import { ControllerAdviceBean } from '../ControllerAdviceBean.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from '../HandlerMethodReturnValueHandler.js';
import { ModelAttributeMethodProcessor } from '../model/ModelAttributeMethodProcessor.js';
import { MapMethodProcessor, ModelMethodProcessor } from '../model/ModelMethodProcessor.js';
import { RedirectAttributesMethodArgumentResolver } from '../session/RedirectAttributesMethodArgumentResolver.js';
import { SessionAttributeMethodArgumentResolver } from '../session/SessionAttribute.js';
import { SessionStatusMethodArgumentResolver } from '../session/SessionStatusMethodArgumentResolver.js';
import { StreamingReturnValueHandler } from '../stream/StreamingReturnValueHandler.js';
import { ErrorsMethodArgumentResolver } from '../validation/ErrorsMethodArgumentResolver.js';
import {
  ModelAndViewMethodReturnValueHandler,
  ViewMethodReturnValueHandler,
  ViewNameMethodReturnValueHandler,
} from '../viewReturnValueHandlers.js';
import type { WebBindingInitializer } from '../WebBindingInitializer.js';

/** What annotated methods are run with. Every part has a default. */
export interface HandlerMethodOptions {
  /** Instances of `@ControllerAdvice` classes, in the order in which they are consulted. */
  readonly advice?: readonly object[];
  readonly messageConverters?: readonly HttpMessageConverter[];
  readonly contentNegotiationManager?: ContentNegotiationManager;
  readonly binderSettings?: BinderSettings;
  /** Sets up each binder of an adapter. A `ConfigurableWebBindingInitializer` overrules `binderSettings`. */
  readonly webBindingInitializer?: WebBindingInitializer;
  /** Supplies `${…}` in the `name` and the `defaultValue` of an argument. */
  readonly environment?: Environment;
  readonly errorResponseInterceptors?: readonly ErrorResponseInterceptor[];
  readonly messageSource?: MessageSource | null;
  /** How many milliseconds a method's promise may take. Zero, the default, means no limit. */
  readonly asyncRequestTimeout?: number;
  /** Asked after the built-in resolvers, but before a parameter is taken for a request parameter or a form. */
  readonly argumentResolvers?: readonly HandlerMethodArgumentResolver[];
  /** Asked after the built-in handlers, but before a value is taken for a model attribute. */
  readonly returnValueHandlers?: readonly HandlerMethodReturnValueHandler[];
}

/** The bean that holds what an application runs its annotated methods with. */
export const METHOD_OPTIONS_BEAN = 'handlerMethodOptions';

export function findHandlerMethodOptions(context: ApplicationContext | null): HandlerMethodOptions {
  if (!context) return {};
  if (context.containsBean(METHOD_OPTIONS_BEAN)) return context.getBean(METHOD_OPTIONS_BEAN);
  return { advice: ControllerAdviceBean.findAnnotatedBeans(context), environment: context.getEnvironment() };
}

export function defaultMessageConverters(settings: BinderSettings): HttpMessageConverter[] {
  return [
    new ByteArrayHttpMessageConverter(),
    new StringHttpMessageConverter(),
    new ResourceHttpMessageConverter(),
    new FormHttpMessageConverter(settings.limits),
    new JsonHttpMessageConverter(settings),
  ];
}

/** What each kind of annotated method may take and return. In every list, the first entry that fits wins. */
export class HandlerMethodSupport {
  readonly advice: readonly ControllerAdviceBean[];
  readonly contentNegotiationManager: ContentNegotiationManager;
  readonly binderSettings: BinderSettings;
  readonly messageSource: MessageSource | null;
  readonly asyncRequestTimeout: number;
  /** For `@RequestMapping` and `@ModelAttribute` methods. */
  readonly argumentResolvers: readonly HandlerMethodArgumentResolver[];
  readonly initBinderArgumentResolvers: readonly HandlerMethodArgumentResolver[];
  /** Nothing here converts input, since that is what may just have failed. */
  readonly exceptionHandlerArgumentResolvers: readonly HandlerMethodArgumentResolver[];
  readonly returnValueHandlers: readonly HandlerMethodReturnValueHandler[];

  constructor(options: HandlerMethodOptions = {}, problemViews: ErrorResponseViewResolver | null = null) {
    this.advice = (options.advice ?? []).map((each) =>
      each instanceof ControllerAdviceBean ? each : new ControllerAdviceBean(each),
    );
    this.contentNegotiationManager = options.contentNegotiationManager ?? new ContentNegotiationManager();
    this.binderSettings = options.binderSettings ?? {
      conversionService: new ConversionService(),
      limits: DEFAULT_LIMITS,
    };
    this.messageSource = options.messageSource ?? null;
    this.asyncRequestTimeout = options.asyncRequestTimeout ?? 0;

    const converters = options.messageConverters ?? defaultMessageConverters(this.binderSettings);
    for (const each of converters)
      requireSynchronous(each, 'canRead', 'canWrite', 'supports', 'getSupportedMediaTypes');
    for (const each of options.argumentResolvers ?? [])
      requireSynchronous(each, 'supportsParameter', 'checkParameter');
    for (const each of options.returnValueHandlers ?? []) requireSynchronous(each, 'supportsReturnType');
    requireSynchronous(this.binderSettings.validator, 'supports');
    requireSynchronous(this.binderSettings.messageCodesResolver, 'resolveMessageCodes');
    const reader = new MessageBodyReader(converters, this.advice);
    const writer = new MessageBodyWriter(
      new BodyNegotiator(converters, this.contentNegotiationManager),
      this.advice,
    );
    const body = new RequestResponseBodyMethodProcessor(reader, writer);
    const pages = problemViews && problemPagesOf(problemViews, this.contentNegotiationManager);
    const entity = new HttpEntityMethodProcessor(
      reader,
      writer,
      options.errorResponseInterceptors ?? [],
      pages,
    );
    const model = new ModelMethodProcessor();
    const redirectAttributes = new RedirectAttributesMethodArgumentResolver();

    const decorated = new ParamDecoratorArgumentResolver();
    const named = [
      decorated,
      new AllValuesMethodArgumentResolver(),
      new RequestParamMethodArgumentResolver(false),
      new PathVariableMethodArgumentResolver(),
      new MatrixVariableMethodArgumentResolver(),
      new RequestHeaderMethodArgumentResolver(),
      new ServletCookieValueMethodArgumentResolver(),
    ];
    const context = [
      new SessionAttributeMethodArgumentResolver(),
      new RequestAttributeMethodArgumentResolver(),
      new ServletRequestMethodArgumentResolver(),
      new ServletResponseMethodArgumentResolver(),
    ];
    const custom = [...(options.argumentResolvers ?? []), new PrincipalMethodArgumentResolver()];
    const unannotatedParam = new RequestParamMethodArgumentResolver(true);

    this.argumentResolvers = [
      ...named,
      new ModelAttributeMethodProcessor(false),
      entity,
      body,
      new RequestPartMethodArgumentResolver(converters, this.advice),
      ...context,
      redirectAttributes,
      model,
      new SessionStatusMethodArgumentResolver(),
      new ErrorsMethodArgumentResolver((parameter) =>
        this.argumentResolvers.find((each) => each.supportsParameter(parameter)),
      ),
      ...custom,
      unannotatedParam,
      new ModelAttributeMethodProcessor(true),
    ];
    const environment = options.environment ?? new Environment();
    for (const each of this.argumentResolvers)
      if (each instanceof AbstractNamedValueMethodArgumentResolver) each.setEnvironment(environment);
    this.initBinderArgumentResolvers = [...named, ...context, ...custom, unannotatedParam];
    this.exceptionHandlerArgumentResolvers = [decorated, ...context, redirectAttributes, model, ...custom];
    this.returnValueHandlers = [
      new ModelAndViewMethodReturnValueHandler(),
      model,
      new ViewMethodReturnValueHandler(),
      new StreamingReturnValueHandler(converters, this.contentNegotiationManager, this.asyncRequestTimeout),
      entity,
      new ModelAttributeMethodProcessor(false),
      body,
      new ViewNameMethodReturnValueHandler(),
      new MapMethodProcessor(),
      ...(options.returnValueHandlers ?? []),
      new ModelAttributeMethodProcessor(true),
    ];
  }
}
