import type { Environment } from '../../core/context/Environment.js';
import type { ContentNegotiationManager } from '../../core/accept/ContentNegotiationManager.js';

/** What a `RequestMappingHandlerMapping` starts with. Inside an application, what is left out is the application's. */
export interface RequestMappingOptions {
  /** Objects with `@RequestMapping` methods. */
  readonly controllers?: readonly object[];
  readonly contentNegotiationManager?: ContentNegotiationManager;
  /** Supplies `${…}` in paths. */
  readonly environment?: Environment;
}
