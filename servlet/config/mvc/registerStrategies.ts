import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import { findDeclaredMethod } from '../../../core/lang/annotations.js';
import type { Attempt } from '../../../core/lang/ConfigurationError.js';
import { type Class, isSubclass } from '../../../core/lang/types.js';
import { METHOD_OPTIONS_BEAN } from '../../../core/method/invocation/HandlerMethodSupport.js';
import { ResponseEntityExceptionHandler } from '../../../resolvers/ResponseEntityExceptionHandler.js';
import { RequestMappingHandlerAdapter } from '../../adapter/RequestMappingHandlerAdapter.js';
import { configureExceptionResolvers } from './configureExceptionResolvers.js';
import { configureMappings } from './configureMappings.js';
import { configureResources } from './configureResources.js';
import { configureViews } from './configureViews.js';
import { MvcSettings } from './MvcSettings.js';
import type { WebApplicationOptions } from '../configurer/WebApplicationOptions.js';
import { consultConfigurers, WebMvcConfigurationSupport } from './WebMvcConfigurationSupport.js';

/** Has the application's `WebMvcConfigurationSupport`, or a plain one, make the default strategies, and adds them as beans. */
export async function registerStrategies(
  context: ApplicationContext,
  options: WebApplicationOptions,
  attempt: Attempt,
): Promise<void> {
  const mvc =
    context.getBeans().find((bean) => bean instanceof WebMvcConfigurationSupport) ??
    new WebMvcConfigurationSupport();
  const settings = new MvcSettings(context, options);
  const { methods, mappings } = await consultConfigurers(mvc, settings);
  const { contentNegotiationManager: negotiation, binderSettings, messageSource } = methods;
  const { conversionService, validator } = binderSettings;
  registryOf(context).register(METHOD_OPTIONS_BEAN, methods);

  /** A bean of the same name in the application takes the default's place. */
  const register = async <T extends object>(
    name: string,
    make: () => T | Promise<T> | null,
  ): Promise<T | null> => {
    const bean = context.containsBean(name) ? null : await make();
    if (bean) registryOf(context).register(name, bean);
    return bean;
  };

  const welcomePage = await configureResources(settings);
  const made = [
    await register('requestMappingHandlerMapping', () => mvc.requestMappingHandlerMapping(negotiation)),
    await register('viewControllerHandlerMapping', () => mvc.viewControllerHandlerMapping(conversionService)),
    await register('resourceHandlerMapping', () =>
      mvc.resourceHandlerMapping(negotiation, conversionService),
    ),
    await register('welcomePageHandlerMapping', () => welcomePage),
    await register('defaultHandlerMapping', () => mvc.defaultServletHandlerMapping()),
  ];
  await configureMappings(context, made, mappings, attempt);

  await register('requestMappingHandlerAdapter', () =>
    mvc.requestMappingHandlerAdapter(negotiation, conversionService, validator),
  );
  await register('httpRequestHandlerAdapter', () => mvc.httpRequestHandlerAdapter());
  await register('simpleControllerHandlerAdapter', () => mvc.simpleControllerHandlerAdapter());
  for (const adapter of context.getBeans().filter((bean) => bean instanceof RequestMappingHandlerAdapter)) {
    if (options.session?.synchronizeOnSession) adapter.setSynchronizeOnSession(true);
    adapter.setApplicationContext(context);
    await adapter.afterPropertiesSet();
  }

  for (const bean of context.getBeans())
    if (messageSource && bean instanceof ResponseEntityExceptionHandler) bean.setMessageSource(messageSource);
  // It is no bean yet: a resolver that a configurer has listed is set up otherwise than one that is a component.
  const resolver = context.containsBean(RESOLVER) ? null : await mvc.handlerExceptionResolver(negotiation);
  configureExceptionResolvers(context, resolver ? [resolver] : []);
  await register(RESOLVER, () => resolver);

  await register('localeResolver', () => mvc.localeResolver());
  await register('flashMapManager', () => mvc.flashMapManager());
  await register('viewNameTranslator', () => mvc.viewNameTranslator());
  configureViews(settings, negotiation, mvc.mvcViewResolver(negotiation));
}

const RESOLVER = 'handlerExceptionResolver';

/**
 * Whether a `@Bean` method overrides one of `WebMvcConfigurationSupport` and builds on that class, as is usual in
 * Java. It cannot run with the other components, since the configurers are among those, and is called from here.
 */
export function isMadeWithStrategies(type: Class, method: string): boolean {
  const isInherited = (name: string): boolean => Object.hasOwn(WebMvcConfigurationSupport.prototype, name);
  if (!isSubclass(type, WebMvcConfigurationSupport) || !isInherited(method)) return false;
  const calls = String(findDeclaredMethod(type, method)).matchAll(/\b(?:super|this)\.(\w+)\(/g);
  return [...calls].some(([, name]) => isInherited(name!));
}
