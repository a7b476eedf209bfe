import { Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import type { AbstractHandlerMapping } from '../mapping/AbstractHandlerMapping.js';
import { SimpleUrlHandlerMapping } from '../mapping/SimpleUrlHandlerMapping.js';
import { ResourceHttpRequestHandler } from '../resource/ResourceHttpRequestHandler.js';
import { ResourceHandlerRegistry } from './ResourceHandlerRegistry.js';
import type { WebApplicationOptions } from './WebApplicationOptions.js';
import type { WebMvcConfigurerComposite } from './WebMvcConfigurerComposite.js';

/** The mappings for static files, and for the requests that nothing else claims. */
export async function configureResources(
  configurers: WebMvcConfigurerComposite,
  options: WebApplicationOptions,
): Promise<Record<string, AbstractHandlerMapping>> {
  const registry = await configurers.apply('addResourceHandlers', new ResourceHandlerRegistry());
  const handlers = registry.getHandlers();
  const mappings: Record<string, AbstractHandlerMapping> = {};
  if (handlers.size > 0)
    mappings['resourceHandlerMapping'] = new SimpleUrlHandlerMapping(handlers, registry.order);
  if (options.dispatcher?.throwExceptionIfNoHandlerFound !== false) {
    const unclaimed = { '/**': new ResourceHttpRequestHandler() };
    mappings['defaultHandlerMapping'] = new SimpleUrlHandlerMapping(unclaimed, Ordered.LOWEST_PRECEDENCE);
  }
  return mappings;
}
