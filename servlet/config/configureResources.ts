import { Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import { type ApplicationContext, registryOf } from '../../core/context/ApplicationContext.js';
import type { AbstractHandlerMapping } from '../mapping/AbstractHandlerMapping.js';
import { SimpleUrlHandlerMapping } from '../mapping/SimpleUrlHandlerMapping.js';
import { ResourceHttpRequestHandler } from '../resource/ResourceHttpRequestHandler.js';
import { WELCOME_PAGE, WelcomePageHandlerMapping } from '../resource/WelcomePageHandlerMapping.js';
import { DefaultServletHandlerConfigurer } from './DefaultServletHandlerConfigurer.js';
import { ResourceHandlerRegistry } from './ResourceHandlerRegistry.js';
import type { WebApplicationOptions } from './WebApplicationOptions.js';
import type { WebMvcConfigurerComposite } from './WebMvcConfigurerComposite.js';

const STATIC_ROOT = 'rootResourceHandler';
const FALLBACK = 'defaultServletHandler';

/** The mappings for static files, and for the requests that nothing else claims. */
export async function configureResources(
  context: ApplicationContext,
  configurers: WebMvcConfigurerComposite,
  options: WebApplicationOptions,
): Promise<Record<string, AbstractHandlerMapping>> {
  const registry = await configurers.apply('addResourceHandlers', new ResourceHandlerRegistry());
  const handlers = registry.getHandlers();
  const mappings: Record<string, AbstractHandlerMapping> = {};
  if (handlers.size > 0)
    mappings['resourceHandlerMapping'] = new SimpleUrlHandlerMapping(handlers, registry.order);

  const root = handlers.get('/**');
  if (root) registryOf(context).register(STATIC_ROOT, root);
  if (await root?.getResource(WELCOME_PAGE))
    mappings['welcomePageHandlerMapping'] = new WelcomePageHandlerMapping();

  const fallback = (
    await configurers.apply('configureDefaultServletHandling', new DefaultServletHandlerConfigurer())
  ).handler;
  if (fallback) {
    registryOf(context).register(FALLBACK, fallback);
    root?.setFallback(fallback);
  }
  if (fallback || options.dispatcher?.throwExceptionIfNoHandlerFound !== false) {
    const unclaimed = { '/**': fallback ?? new ResourceHttpRequestHandler() };
    mappings['defaultHandlerMapping'] = new SimpleUrlHandlerMapping(unclaimed, Ordered.LOWEST_PRECEDENCE);
  }
  return mappings;
}

/** The handler for `/**`. Its directories have the part of Boot's `static/`: they may hold a welcome page and error pages. */
export function findStaticRoot(context: ApplicationContext): ResourceHttpRequestHandler | undefined {
  return context.containsBean(STATIC_ROOT)
    ? context.getBean<ResourceHttpRequestHandler>(STATIC_ROOT)
    : undefined;
}

export function hasFallbackListener(context: ApplicationContext): boolean {
  return context.containsBean(FALLBACK);
}
