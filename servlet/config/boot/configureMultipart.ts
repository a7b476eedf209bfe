import type { ApplicationContext } from '../../../core/context/ApplicationContext.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { classOf } from '../../../core/lang/types.js';
import type { HandlerMapping } from '../../handler/HandlerMapping.js';
import { lendResolver, MultipartFilter } from '../../multipart/MultipartFilter.js';
import type { MultipartResolver } from '../../multipart/MultipartResolver.js';
import { StandardServletMultipartResolver } from '../../multipart/StandardServletMultipartResolver.js';
import { FilterRegistrationBean } from '../../filter/FilterRegistrationBean.js';
import { sparingUnclaimedUploads } from '../../resource/sparingUnclaimedUploads.js';
import { hasFallbackListener } from '../mvc/configureResources.js';
import { findSingle } from '../detection/findSingle.js';
import { findStrategies } from '../detection/findStrategies.js';
import type { WebApplicationOptions } from '../configurer/WebApplicationOptions.js';

/** The application's own resolver, or the one that the `multipart` option describes. Null if that is false. */
export function configureMultipart(
  context: ApplicationContext,
  { multipart }: WebApplicationOptions,
): MultipartResolver | null {
  const own = findSingle<MultipartResolver>(context, 'isMultipart', 'resolveMultipart');
  if (own && multipart !== undefined) {
    const message = `${classOf(own).name} is a MultipartResolver, so the "multipart" option has no effect. Keep one.`;
    throw new ConfigurationError('DS_AMBIGUOUS_STRATEGY', message);
  }
  if (multipart === false) return null;

  const resolver = own ?? new StandardServletMultipartResolver(multipart);
  for (const bean of context.getBeans()) {
    const filter = bean instanceof FilterRegistrationBean ? bean.getFilter() : bean;
    if (filter instanceof MultipartFilter) lendResolver(filter, resolver);
  }
  if (!hasFallbackListener(context)) return resolver;
  return sparingUnclaimedUploads(resolver, findStrategies<HandlerMapping>(context, 'getHandler'));
}
