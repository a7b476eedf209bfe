import { Ordered } from '../core/context/AnnotationAwareOrderComparator.js';
import { type ApplicationContext, registryOf } from '../core/context/ApplicationContext.js';
import { isView, type View } from '../core/web/model/View.js';
import type { ViewResolver } from './ViewResolver.js';

/** Takes a view name for the name of a bean, if that bean is a `View`. */
export class BeanNameViewResolver implements ViewResolver, Ordered {
  readonly #views: ReadonlyMap<string, View>;

  /** `accepts` can rule out a bean whose `render` means something else. */
  constructor(context: ApplicationContext);
  constructor(context: ApplicationContext, accepts: (bean: View) => boolean);
  constructor(context: ApplicationContext, accepts = (_bean: View) => true) {
    this.#views = registryOf(context).getNamedBeans((bean): bean is View => isView(bean) && accepts(bean));
  }

  /** Ahead of templates, and of resolvers that state no order. */
  getOrder(): number {
    return Ordered.LOWEST_PRECEDENCE - 10;
  }

  resolveViewName(viewName: string): View | undefined {
    return this.#views.get(viewName);
  }
}
