import { type ApplicationContext, registryOf } from '../../core/context/ApplicationContext.js';
import { findAnnotation } from '../../core/lang/annotations.js';
import { resolveLimits } from '../../core/lang/Limits.js';
import { classOf } from '../../core/lang/types.js';
import { Controller } from '../../core/method/Controller.js';
import type { HandlerMethodOptions } from '../../core/method/HandlerMethodSupport.js';
import { DefaultHandlerExceptionResolver } from '../../resolvers/DefaultHandlerExceptionResolver.js';
import { ExceptionHandlerExceptionResolver } from '../../resolvers/ExceptionHandlerExceptionResolver.js';
import type { HandlerExceptionResolver } from '../../resolvers/HandlerExceptionResolver.js';
import { HandlerExceptionResolverComposite } from '../../resolvers/HandlerExceptionResolverComposite.js';
import { ResponseStatusExceptionResolver } from '../../resolvers/ResponseStatusExceptionResolver.js';
import { HttpRequestHandlerAdapter } from '../adapter/HttpRequestHandlerAdapter.js';
import { SimpleControllerHandlerAdapter } from '../adapter/ParameterizableViewController.js';
import { RequestMappingHandlerAdapter } from '../adapter/RequestMappingHandlerAdapter.js';
import type { AbstractHandlerMapping } from '../mapping/AbstractHandlerMapping.js';
import { RequestMappingHandlerMapping } from '../mapping/RequestMappingHandlerMapping.js';
import type { RequestMappingOptions } from '../mapping/RequestMappingOptions.js';
import { configureCors } from './configureCors.js';
import { configureExceptionResolvers } from './configureExceptionResolvers.js';
import { configureHandlerMethods } from './configureHandlerMethods.js';
import { configureInterceptors } from './configureInterceptors.js';
import { configureResources } from './configureResources.js';
import { configureViewControllers } from './configureViewControllers.js';
import { configureViews } from './configureViews.js';
import { PathMatchConfigurer } from './PathMatchConfigurer.js';
import type { WebApplicationOptions } from './WebApplicationOptions.js';
import { WebMvcConfigurerAdapter } from './WebMvcConfigurerAdapter.js';
import { WebMvcConfigurerComposite } from './WebMvcConfigurerComposite.js';

/**
 * Makes the default strategies, as the `WebMvcConfigurer`s have adjusted them, and adds them to the context as
 * beans. A component that extends this class is used in its place, and can swap a strategy for a subclass.
 */
export class WebMvcConfigurationSupport extends WebMvcConfigurerAdapter {
  protected createRequestMappingHandlerMapping(options: RequestMappingOptions): RequestMappingHandlerMapping {
    return new RequestMappingHandlerMapping(options);
  }

  protected createRequestMappingHandlerAdapter(options: HandlerMethodOptions): RequestMappingHandlerAdapter {
    return new RequestMappingHandlerAdapter(options);
  }

  protected createExceptionHandlerExceptionResolver(
    options: HandlerMethodOptions,
  ): ExceptionHandlerExceptionResolver {
    return new ExceptionHandlerExceptionResolver(options);
  }

  /** @internal */
  async registerStrategies(context: ApplicationContext, options: WebApplicationOptions): Promise<void> {
    const configurers = new WebMvcConfigurerComposite(context);
    const methodOptions = await configureHandlerMethods(
      context,
      configurers,
      resolveLimits(options.limits),
      options.xml ?? false,
    );

    const mappings = await this.#createHandlerMappings(context, configurers, methodOptions, options);
    const strategies = {
      ...mappings,
      requestMappingHandlerAdapter: this.createRequestMappingHandlerAdapter(methodOptions),
      httpRequestHandlerAdapter: new HttpRequestHandlerAdapter(),
      simpleControllerHandlerAdapter: new SimpleControllerHandlerAdapter(),
      handlerExceptionResolver: await this.#createExceptionResolver(context, configurers, methodOptions),
    };
    strategies.requestMappingHandlerAdapter.setApplicationContext(context);
    strategies.requestMappingHandlerAdapter.afterPropertiesSet();
    if (options.session?.synchronizeOnSession)
      strategies.requestMappingHandlerAdapter.setSynchronizeOnSession(true);
    // A bean of the same name in the application takes the default's place.
    for (const [name, strategy] of Object.entries(strategies)) {
      if (!context.containsBean(name)) registryOf(context).register(name, strategy);
    }
    await configureInterceptors(context, configurers, Object.values(mappings));
    await configureCors(configurers, Object.values(mappings));
    (mappings['requestMappingHandlerMapping'] as RequestMappingHandlerMapping).afterPropertiesSet();
    await configureViews(context, configurers, methodOptions.contentNegotiationManager, options);
  }

  async #createHandlerMappings(
    context: ApplicationContext,
    configurers: WebMvcConfigurerComposite,
    { contentNegotiationManager }: Required<HandlerMethodOptions>,
    options: WebApplicationOptions,
  ): Promise<Record<string, AbstractHandlerMapping>> {
    const controllers = context.getBeans().filter((bean) => findAnnotation(Controller, classOf(bean)));
    const environment = context.getEnvironment();
    const pathMatch = await configurers.apply('configurePathMatch', new PathMatchConfigurer());
    const mapping = this.createRequestMappingHandlerMapping({
      controllers,
      contentNegotiationManager,
      environment,
    });
    const config = mapping.getBuilderConfiguration();
    if (!config.getContentNegotiationManager())
      mapping.setContentNegotiationManager(contentNegotiationManager);
    config.setTrailingSlashMatch(pathMatch.isUseTrailingSlashMatch());
    config.setSuffixPatternMatch(pathMatch.isUseSuffixPatternMatch());
    config.setRegisteredSuffixPatternMatch(pathMatch.isUseRegisteredSuffixPatternMatch());
    mapping.setPathPrefixes(pathMatch.getPathPrefixes());
    return {
      requestMappingHandlerMapping: mapping,
      ...(await configureViewControllers(configurers)),
      ...(await configureResources(context, configurers, options)),
    };
  }

  async #createExceptionResolver(
    context: ApplicationContext,
    configurers: WebMvcConfigurerComposite,
    methodOptions: Required<HandlerMethodOptions>,
  ): Promise<HandlerExceptionResolver> {
    const resolvers = await configurers.apply('configureHandlerExceptionResolvers', []);
    if (resolvers.length === 0) {
      const byMethod = this.createExceptionHandlerExceptionResolver(methodOptions);
      byMethod.setApplicationContext(context);
      byMethod.afterPropertiesSet();
      resolvers.push(
        byMethod,
        new ResponseStatusExceptionResolver(methodOptions.messageSource),
        new DefaultHandlerExceptionResolver(),
      );
    }
    await configurers.apply('extendHandlerExceptionResolvers', resolvers);
    configureExceptionResolvers(context, resolvers);
    return new HandlerExceptionResolverComposite(resolvers, 0);
  }
}
