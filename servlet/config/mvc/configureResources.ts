import { Ordered } from '../../../core/context/AnnotationAwareOrderComparator.js';
import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import { SimpleUrlHandlerMapping } from '../../mapping/SimpleUrlHandlerMapping.js';
import { DefaultServletHttpRequestHandler } from '../../resource/DefaultServletHttpRequestHandler.js';
import { ResourceHttpRequestHandler } from '../../resource/ResourceHttpRequestHandler.js';
import { WELCOME_PAGE, WelcomePageHandlerMapping } from '../../resource/WelcomePageHandlerMapping.js';
import type { MvcSettings } from './MvcSettings.js';

const STATIC_ROOT = 'rootResourceHandler';
const FALLBACK = 'defaultServletHandler';

/** Links the static files at `/**` to the fallback listener. Returns the mapping for their welcome page, if they have one. */
export async function configureResources(settings: MvcSettings): Promise<WelcomePageHandlerMapping | null> {
  const beans = registryOf(settings.context);
  const listener = settings.get('configureDefaultServletHandling').getListener();
  const fallback = listener && new DefaultServletHttpRequestHandler(listener);
  if (fallback) beans.register(FALLBACK, fallback);

  const root = settings.get('addResourceHandlers').getHandlerMapping()?.getUrlMap().get('/**');
  if (!(root instanceof ResourceHttpRequestHandler)) return null;
  beans.register(STATIC_ROOT, root);
  const hasWelcomePage = await root.findResource(WELCOME_PAGE);
  if (fallback) root.setFallback(fallback);
  return hasWelcomePage ? new WelcomePageHandlerMapping() : null;
}

/** The mapping for the requests that nothing else claims: to the fallback listener, or else to a 404 that advice can see. */
export function createLastMapping({ context, options }: MvcSettings): SimpleUrlHandlerMapping | null {
  const fallback = hasFallbackListener(context) ? context.getBean<object>(FALLBACK) : undefined;
  if (!fallback && options.dispatcher?.throwExceptionIfNoHandlerFound === false) return null;
  return new SimpleUrlHandlerMapping(
    { '/**': fallback ?? new ResourceHttpRequestHandler() },
    Ordered.LOWEST_PRECEDENCE,
  );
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
