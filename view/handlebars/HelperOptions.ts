import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';

/** The last argument that Handlebars passes to a helper. */
export interface HelperOptions {
  readonly hash: Readonly<Record<string, unknown>>;
  readonly data: { readonly request: HttpServletRequest; readonly root: Readonly<Record<string, unknown>> };
}
