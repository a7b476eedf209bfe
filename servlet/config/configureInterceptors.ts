import { type ApplicationContext, registryOf } from '../../core/context/ApplicationContext.js';
import type { HandlerMapping } from '../HandlerMapping.js';
import type { HandlerInterceptor } from '../HandlerInterceptor.js';
import { AbstractHandlerMapping } from '../mapping/AbstractHandlerMapping.js';
import { GLOBAL_INTERCEPTORS_BEAN, MappedInterceptor } from '../mapping/MappedInterceptor.js';
import { findStrategies, isStrategy } from './findStrategies.js';
import { InterceptorRegistry } from './InterceptorRegistry.js';
import type { WebMvcConfigurerComposite } from './WebMvcConfigurerComposite.js';

/**
 * Gives each mapping its interceptors. Those that are components come first and apply to every mapping, unless
 * they have been registered somewhere; those from `addInterceptors` apply to the built-in mappings.
 */
export async function configureInterceptors(
  context: ApplicationContext,
  configurers: WebMvcConfigurerComposite,
  builtInMappings: readonly AbstractHandlerMapping[],
): Promise<void> {
  const registered = (
    await configurers.apply('addInterceptors', new InterceptorRegistry())
  ).getInterceptors();
  const mappings = findStrategies<HandlerMapping>(context, 'getHandler').filter(
    (each) => each instanceof AbstractHandlerMapping,
  );
  const beans = registryOf(context).sort(
    context.getBeans().filter((bean) => bean instanceof MappedInterceptor || isInterceptorComponent(bean)),
  );

  const placed = new Set(
    [
      ...registered,
      ...beans.filter((bean) => bean instanceof MappedInterceptor),
      ...mappings.flatMap((each) => each.getInterceptors()),
    ].map((each) => (each instanceof MappedInterceptor ? each.getInterceptor() : each)),
  );
  const global = beans.filter((bean) => bean instanceof MappedInterceptor || !placed.has(bean));
  registryOf(context).register(GLOBAL_INTERCEPTORS_BEAN, global);
  for (const mapping of builtInMappings) mapping.setInterceptors(...mapping.getInterceptors(), ...registered);
  for (const mapping of [...builtInMappings, ...mappings]) mapping.setApplicationContext(context);
}

function isInterceptorComponent(bean: object): bean is HandlerInterceptor {
  const stages = ['preHandle', 'postHandle', 'afterCompletion'] as const;
  return stages.some((stage) => isStrategy<HandlerInterceptor>(bean, stage));
}
