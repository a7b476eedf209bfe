import type { Ordered } from '../core/context/AnnotationAwareOrderComparator.js';
import type { Locale } from '../core/lang/Locale.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { View } from '../core/web/model/View.js';
import type { ViewResolver } from './ViewResolver.js';

/** Several resolvers that are asked in turn, and share one place among the others. */
export class ViewResolverComposite implements ViewResolver, Ordered {
  readonly #order: number;

  constructor(
    readonly resolvers: readonly ViewResolver[],
    order: number,
  ) {
    this.#order = order;
  }

  getOrder(): number {
    return this.#order;
  }

  async resolveViewName(viewName: string, locale: Locale, request: HttpServletRequest): Promise<View | null> {
    for (const resolver of this.resolvers) {
      const view = await resolver.resolveViewName(viewName, locale, request);
      if (view) return view;
    }
    return null;
  }
}

/** The resolvers themselves, with each composite replaced by its members. */
export function flattenViewResolvers(resolvers: readonly ViewResolver[]): ViewResolver[] {
  return resolvers.flatMap((each) => (each instanceof ViewResolverComposite ? each.resolvers : each));
}
