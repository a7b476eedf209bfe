import type { Awaitable } from '../../../core/lang/types.js';
import type { ExceptionHandlerExceptionResolver } from '../../../resolvers/ExceptionHandlerExceptionResolver.js';
import type { RequestMappingHandlerAdapter } from '../../adapter/RequestMappingHandlerAdapter.js';
import type { RequestMappingHandlerMapping } from '../../mapping/RequestMappingHandlerMapping.js';

/**
 * A component with one of these methods supplies a subclass in place of a default strategy. The framework sets it
 * up as it would its own. Nothing keeps the default, and at most one component may answer each method.
 */
export interface WebMvcRegistrations {
  getRequestMappingHandlerMapping?(): Awaitable<RequestMappingHandlerMapping | null | undefined>;
  getRequestMappingHandlerAdapter?(): Awaitable<RequestMappingHandlerAdapter | null | undefined>;
  getExceptionHandlerExceptionResolver?(): Awaitable<ExceptionHandlerExceptionResolver | null | undefined>;
}
