import type { Awaitable } from '../core/lang/types.js';
import { UnsafePathException } from '../core/web/exceptions/inputExceptions.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import { FORWARD_URL_PREFIX, REDIRECT_URL_PREFIX } from '../core/web/model/View.js';
import { pathOf } from '../core/web/wrapper/pathOf.js';

/** Supplies a view name when a handler gave none. */
export interface RequestToViewNameTranslator {
  /** Null leaves the result without a view, which fails the rendering. */
  getViewName(request: HttpServletRequest): Awaitable<string | null>;
}

/** Names the view after the path: `/admin/index.html` gives `admin/index`. */
export class DefaultRequestToViewNameTranslator implements RequestToViewNameTranslator {
  #prefix = '';
  #suffix = '';

  setPrefix(prefix: string): void {
    this.#prefix = prefix;
  }

  setSuffix(suffix: string): void {
    this.#suffix = suffix;
  }

  getViewName(request: HttpServletRequest): string {
    const path = pathOf(request).pathWithinApplication.replace(/;[^/]*/g, '');
    const viewName = this.#prefix + path.replace(/^\/|\/$/g, '').replace(/\.[^./]*$/, '') + this.#suffix;

    // The client chose this text, so it must not be able to choose a redirect or a forward with it.
    const command = [REDIRECT_URL_PREFIX, FORWARD_URL_PREFIX].find((prefix) => viewName.startsWith(prefix));
    if (command) throw new UnsafePathException(`Rejected path '${path}' with '${command}' prefix`);
    return viewName;
  }
}
