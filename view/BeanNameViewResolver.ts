import type { ApplicationContext } from '../core/context/ApplicationContext.js';
import { isView, type View } from '../core/web/View.js';
import type { ViewResolver } from './ViewResolver.js';

/** Takes a view name for the name of a bean, if that bean is a `View`. */
export class BeanNameViewResolver implements ViewResolver {
  readonly #views: ReadonlyMap<string, View>;

  constructor(context: ApplicationContext) {
    this.#views = context.getNamedBeans(isView);
  }

  resolveViewName(viewName: string): View | undefined {
    return this.#views.get(viewName);
  }
}
