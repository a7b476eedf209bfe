import { Ordered } from '../../../core/context/AnnotationAwareOrderComparator.js';
import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import type { ContentNegotiationManager } from '../../../core/accept/ContentNegotiationManager.js';
import { requireSynchronous } from '../../../core/lang/synchronous.js';
import type { View } from '../../../core/web/model/View.js';
import { BeanNameViewResolver } from '../../../view/BeanNameViewResolver.js';
import { ContentNegotiatingViewResolver } from '../../../view/ContentNegotiatingViewResolver.js';
import { InternalResourceViewResolver } from '../../../view/InternalResourceViewResolver.js';
import { UrlBasedViewResolver } from '../../../view/UrlBasedViewResolver.js';
import { viewDefaultsOf } from '../../../view/ViewDefaults.js';
import type { ViewResolver } from '../../../view/ViewResolver.js';
import { flattenViewResolvers } from '../../../view/ViewResolverComposite.js';
import { findStrategies } from '../detection/findStrategies.js';
import type { MvcSettings } from './MvcSettings.js';
import { createTemplateResolver } from '../registry/ViewResolverRegistry.js';

/** Adds the view resolvers to the context, in Boot's order. A bean of the same name takes a default's place. */
export function configureViews(
  settings: MvcSettings,
  negotiation: ContentNegotiationManager,
  configured: ViewResolver | null,
): void {
  const {
    context,
    options: { views, development = false },
  } = settings;
  const register = (name: string, resolver: ViewResolver | null | undefined): void => {
    if (resolver && !context.containsBean(name)) registryOf(context).register(name, resolver);
  };
  register(
    'contentNegotiatingViewResolver',
    settings.get('configureViewResolvers').getContentNegotiatingResolver(),
  );

  // Ahead of the others, so that a resolver which takes every name cannot swallow a redirect.
  const commands = new UrlBasedViewResolver();
  commands.setOrder(Ordered.HIGHEST_PRECEDENCE);
  register('redirectViewResolver', commands);

  const viewBeans: object[] = findStrategies<View>(context, 'render');
  for (const view of viewBeans) requireSynchronous(view, 'getContentType', 'isRedirectView');
  if (viewBeans.length > 0)
    register('beanNameViewResolver', new BeanNameViewResolver(context, (bean) => viewBeans.includes(bean)));
  const templates = views === undefined ? undefined : createTemplateResolver(views, development);
  templates?.setOrder(Ordered.LOWEST_PRECEDENCE - 5);
  register('handlebarsViewResolver', templates);
  register('mvcViewResolver', configured);
  const [prefix, suffix] = ['prefix', 'suffix'].map((key) =>
    context.getEnvironment().getProperty(`spring.mvc.view.${key}`, ''),
  );
  if (prefix || suffix) register('defaultViewResolver', new InternalResourceViewResolver(prefix, suffix));

  const all = findViewResolvers(context);
  for (const each of all) viewDefaultsOf(each).templates = templates;

  const sources = all.filter((each) => !(each instanceof ContentNegotiatingViewResolver));
  const negotiating = all.filter((each) => each instanceof ContentNegotiatingViewResolver);
  // Boot always negotiates. That can change the outcome only where one name may lead to several views.
  const hasChoice =
    sources.filter((each) => each !== commands).length > 1 || negotiation.getMediaTypeMappings().size > 1;
  if (negotiating.length === 0 && hasChoice) {
    negotiating.push(new ContentNegotiatingViewResolver());
    register('contentNegotiatingViewResolver', negotiating[0]);
  }
  for (const each of negotiating) {
    viewDefaultsOf(each).negotiation = negotiation;
    viewDefaultsOf(each).viewResolvers = sources;
  }
}

/** Every view resolver of the application in order, whether it is a component or was added to the registry. */
export function findViewResolvers(context: ApplicationContext): ViewResolver[] {
  return flattenViewResolvers(findStrategies<ViewResolver>(context, 'resolveViewName'));
}
