import type { AbstractHandlerMapping } from '../mapping/AbstractHandlerMapping.js';
import { CorsRegistry } from './CorsRegistry.js';
import type { WebMvcConfigurerComposite } from './WebMvcConfigurerComposite.js';

/** Gives the built-in mappings the policies from `addCorsMappings`. */
export async function configureCors(
  configurers: WebMvcConfigurerComposite,
  builtInMappings: readonly AbstractHandlerMapping[],
): Promise<void> {
  const source = (await configurers.apply('addCorsMappings', new CorsRegistry())).build();
  if (source) for (const mapping of builtInMappings) mapping.setCorsConfigurationSource(source);
}
