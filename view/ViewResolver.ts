import type { Locale } from '../core/lang/Locale.js';
import type { Awaitable } from '../core/lang/types.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { View } from '../core/web/model/View.js';

/** Finds the view for a name. The dispatcher asks each resolver in order. */
export interface ViewResolver {
  /**
   * Nothing means "ask the next". A name can derive from the URL, so never use it as a path unchecked. The
   * request is passed because there is no thread to find it on.
   */
  resolveViewName(
    viewName: string,
    locale: Locale,
    request: HttpServletRequest,
  ): Awaitable<View | null | undefined>;
}
