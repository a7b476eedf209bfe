import type { ContentNegotiationManager } from '../core/accept/ContentNegotiationManager.js';
import { memoize } from '../core/lang/lazily.js';
import type { UrlBasedViewResolver } from './UrlBasedViewResolver.js';
import type { ViewResolver } from './ViewResolver.js';

/** What an application tells its view resolvers at start-up. In Spring they look it up in the context. */
interface ViewDefaults {
  negotiation?: ContentNegotiationManager;
  /** Those that a negotiating resolver asks. */
  viewResolvers?: readonly ViewResolver[];
  /** Supplies the one candidate for a name that no other resolver knows: the default error page. */
  lastResort?: ViewResolver;
  /** The resolver for the `views` option. */
  templates?: UrlBasedViewResolver | undefined;
}

/** Empty for a resolver that belongs to no application. */
export const viewDefaultsOf = memoize<ViewResolver, ViewDefaults>(() => ({}));
