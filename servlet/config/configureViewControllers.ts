import type { AbstractHandlerMapping } from '../mapping/AbstractHandlerMapping.js';
import { ViewControllerRegistry } from './ViewControllerRegistry.js';
import type { WebMvcConfigurerComposite } from './WebMvcConfigurerComposite.js';

/** The mapping for view, redirect and status controllers. Without any there is none, for a request to pass through. */
export async function configureViewControllers(
  configurers: WebMvcConfigurerComposite,
): Promise<Record<string, AbstractHandlerMapping>> {
  const mapping = (await configurers.apply('addViewControllers', new ViewControllerRegistry())).build();
  return mapping ? { viewControllerHandlerMapping: mapping } : {};
}
