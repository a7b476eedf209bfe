import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import type { ContentNegotiationManager } from '../../../core/accept/ContentNegotiationManager.js';
import type { Attempt } from '../../../core/lang/ConfigurationError.js';
import { requireSynchronous } from '../../../core/lang/synchronous.js';
import type { CorsConfiguration } from '../../cors/CorsConfiguration.js';
import type { HandlerInterceptor } from '../../handler/HandlerInterceptor.js';
import { AbstractHandlerMapping } from '../../mapping/AbstractHandlerMapping.js';
import { GLOBAL_INTERCEPTORS_BEAN, MappedInterceptor } from '../../mapping/MappedInterceptor.js';
import { RequestMapping } from '../../mapping/RequestMapping.js';
import { RequestMappingHandlerMapping } from '../../mapping/RequestMappingHandlerMapping.js';
import { isStrategy } from '../detection/findStrategies.js';
import type { PathMatchConfigurer } from '../registry/PathMatchConfigurer.js';

/** What the configurers want of the mappings for controllers, view controllers and static files. */
export interface MappingDefaults {
  readonly interceptors: readonly (HandlerInterceptor | MappedInterceptor)[];
  readonly cors: ReadonlyMap<string, CorsConfiguration>;
  readonly pathMatch: PathMatchConfigurer;
  readonly contentNegotiationManager: ContentNegotiationManager;
}

/** Those of a subclass's methods that would go wrong in silence if they were `async`. */
const SYNCHRONOUS_HOOKS = [
  'initApplicationContext',
  'extendInterceptors',
  'initHandlerMethods',
  'isHandler',
  'getMappingForMethod',
  'getCustomTypeCondition',
  'getCustomMethodCondition',
  'getMatchingMapping',
  'handleMatch',
];

/** Gives a mapping what it lacks of the defaults. To do so twice does no harm. */
export function applyMappingDefaults<T>(mapping: T, defaults: MappingDefaults, replacesCors = false): T {
  if (!(mapping instanceof AbstractHandlerMapping)) return mapping;
  const { interceptors, cors, pathMatch, contentNegotiationManager } = defaults;
  const own = mapping.getInterceptors();
  mapping.setInterceptors(...own, ...interceptors.filter((each) => !own.includes(each)));
  if (cors.size > 0 && (replacesCors || !mapping.getCorsConfigurationSource()))
    mapping.setCorsConfigurations(cors);
  if (!(mapping instanceof RequestMappingHandlerMapping)) return mapping;

  const config = mapping.getBuilderConfiguration();
  if (!config.getContentNegotiationManager()) mapping.setContentNegotiationManager(contentNegotiationManager);
  if (pathMatch.isUseTrailingSlashMatch()) config.setTrailingSlashMatch(true);
  if (pathMatch.isUseSuffixPatternMatch()) config.setSuffixPatternMatch(true);
  if (pathMatch.isUseRegisteredSuffixPatternMatch()) config.setRegisteredSuffixPatternMatch(true);
  if (mapping.getPathPrefixes().size === 0) mapping.setPathPrefixes(pathMatch.getPathPrefixes());
  return mapping;
}

/**
 * Completes every mapping among the beans. Those that the configuration `made` get the defaults, and so does a
 * component that maps the application's controllers. One that was given controllers by hand keeps to those.
 */
export async function configureMappings(
  context: ApplicationContext,
  made: readonly unknown[],
  defaults: MappingDefaults,
  attempt: Attempt,
): Promise<void> {
  const mappings = context.getBeans().filter((bean) => bean instanceof AbstractHandlerMapping);
  const managed = mappings.filter((each) => made.includes(each) || awaitsControllers(each));
  for (const mapping of managed) applyMappingDefaults(mapping, defaults);

  const placed = [...defaults.interceptors, ...mappings.flatMap((each) => each.getInterceptors())];
  registryOf(context).register(GLOBAL_INTERCEPTORS_BEAN, findGlobalInterceptors(context, placed));
  for (const { name, instance } of [...registryOf(context).all])
    if (instance instanceof AbstractHandlerMapping) instance.setBeanName(name);
  for (const mapping of mappings) {
    requireSynchronous(mapping, ...SYNCHRONOUS_HOOKS);
    mapping.setApplicationContext(context);
  }
  for (const mapping of managed)
    if (mapping instanceof RequestMappingHandlerMapping) await attempt(() => mapping.afterPropertiesSet());
}

function awaitsControllers(mapping: AbstractHandlerMapping): boolean {
  if (!(mapping instanceof RequestMappingHandlerMapping)) return false;
  return !mapping.getHandlers().some((handler) => handler.hasMethodAnnotation(RequestMapping));
}

/** The interceptors that are components apply to every mapping, unless they have been given a place. */
function findGlobalInterceptors(context: ApplicationContext, placed: readonly object[]): object[] {
  const beans = context
    .getBeans()
    .filter((bean) => bean instanceof MappedInterceptor || isInterceptorComponent(bean));
  const taken = new Set(
    [...placed, ...beans.filter((bean) => bean instanceof MappedInterceptor)].map((each) =>
      each instanceof MappedInterceptor ? each.getInterceptor() : each,
    ),
  );
  return registryOf(context).sort(beans.filter((bean) => !taken.has(bean)));
}

function isInterceptorComponent(bean: object): bean is HandlerInterceptor {
  const stages = ['preHandle', 'postHandle', 'afterCompletion'] as const;
  return stages.some((stage) => isStrategy<HandlerInterceptor>(bean, stage));
}
