import { Order, Ordered } from '../core/context/AnnotationAwareOrderComparator.js';
import { findAnnotation } from '../core/lang/annotations.js';
import { classOf } from '../core/lang/types.js';
import { FORWARD_URL_PREFIX, REDIRECT_URL_PREFIX, type View } from '../core/web/model/View.js';
import { InternalResourceView } from './InternalResourceView.js';
import { RedirectView } from './RedirectView.js';
import type { ViewResolver } from './ViewResolver.js';

/**
 * Resolves `redirect:` and `forward:` names. Any other name is put between the prefix and the suffix and passed
 * to `buildView`, which a subclass overrides; here it finds nothing.
 */
export class UrlBasedViewResolver implements ViewResolver, Ordered {
  #prefix = '';
  #suffix = '';
  #order: number | undefined;

  setPrefix(prefix: string): void {
    this.#prefix = prefix;
  }

  setSuffix(suffix: string): void {
    this.#suffix = suffix;
  }

  getOrder(): number {
    return this.#order ?? findAnnotation(Order, classOf(this)) ?? Ordered.LOWEST_PRECEDENCE;
  }

  setOrder(order: number): void {
    this.#order = order;
  }

  resolveViewName(viewName: string): View | null {
    if (viewName.startsWith(REDIRECT_URL_PREFIX))
      return new RedirectView(viewName.slice(REDIRECT_URL_PREFIX.length), true);
    if (viewName.startsWith(FORWARD_URL_PREFIX))
      return new InternalResourceView(viewName.slice(FORWARD_URL_PREFIX.length));
    return this.buildView(this.#prefix + viewName + this.#suffix);
  }

  protected buildView(_url: string): View | null {
    return null;
  }
}
