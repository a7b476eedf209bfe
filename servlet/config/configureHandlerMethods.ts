import { addConversionBeans } from '../../core/bind/convert/addConversionBeans.js';
import { ConversionService } from '../../core/bind/convert/ConversionService.js';
import type { BinderSettings } from '../../core/bind/WebDataBinder.js';
import { type ApplicationContext, registryOf } from '../../core/context/ApplicationContext.js';
import type { HttpMessageConverter } from '../../core/http/converter/HttpMessageConverter.js';
import { XmlHttpMessageConverter } from '../../core/http/converter/XmlHttpMessageConverter.js';
import type { Limits } from '../../core/lang/Limits.js';
import { ControllerAdviceBean } from '../../core/method/ControllerAdviceBean.js';
import {
  defaultMessageConverters,
  type HandlerMethodOptions,
  METHOD_OPTIONS_BEAN,
} from '../../core/method/HandlerMethodSupport.js';
import { initializerFor } from '../../core/method/WebBindingInitializer.js';
import { ResponseEntityExceptionHandler } from '../../resolvers/ResponseEntityExceptionHandler.js';
import { findMessageSource } from './configureMessages.js';
import { ContentNegotiationConfigurer } from './ContentNegotiationConfigurer.js';
import { AsyncSupportConfigurer } from '../../core/web/async/AsyncSupportConfigurer.js';
import { findStrategies } from './findStrategies.js';
import type { WebMvcConfigurerComposite } from './WebMvcConfigurerComposite.js';

/** Gathers what annotated methods are run with: advice, conversion, validation, converters and custom resolvers. */
export async function configureHandlerMethods(
  context: ApplicationContext,
  configurers: WebMvcConfigurerComposite,
  limits: Limits,
  xml: boolean,
): Promise<Required<HandlerMethodOptions>> {
  const conversionService = new ConversionService();
  addConversionBeans(conversionService, registryOf(context).sort([...context.getBeans()]));
  await configurers.apply('addFormatters', conversionService);
  const binderSettings: BinderSettings = {
    conversionService,
    limits,
    validator: await configurers.single('getValidator'),
    messageCodesResolver: await configurers.single('getMessageCodesResolver'),
  };

  const converters = await configurers.apply('configureMessageConverters', []);
  if (converters.length === 0) {
    const beans = findStrategies<HttpMessageConverter>(
      context,
      'canRead',
      'canWrite',
      'getSupportedMediaTypes',
    );
    converters.push(...beans, ...defaultMessageConverters(binderSettings));
    if (xml) converters.push(new XmlHttpMessageConverter(binderSettings));
  }

  const messageSource = findMessageSource(context);
  for (const bean of context.getBeans()) {
    if (messageSource && bean instanceof ResponseEntityExceptionHandler) bean.setMessageSource(messageSource);
  }

  const negotiation = new ContentNegotiationConfigurer();
  if (xml) negotiation.mediaType('xml', 'application/xml');
  await configurers.apply('configureContentNegotiation', negotiation);

  const asyncSupport = await configurers.apply('configureAsyncSupport', new AsyncSupportConfigurer());

  const options = {
    asyncRequestTimeout: asyncSupport.getTimeout(),
    advice: ControllerAdviceBean.findAnnotatedBeans(context),
    binderSettings,
    webBindingInitializer: initializerFor(binderSettings),
    environment: context.getEnvironment(),
    messageConverters: await configurers.apply('extendMessageConverters', converters),
    contentNegotiationManager: negotiation.build(),
    messageSource,
    errorResponseInterceptors: await configurers.apply('addErrorResponseInterceptors', []),
    argumentResolvers: await configurers.apply('addArgumentResolvers', []),
    returnValueHandlers: await configurers.apply('addReturnValueHandlers', []),
  };
  registryOf(context).register(METHOD_OPTIONS_BEAN, options);
  return options;
}
