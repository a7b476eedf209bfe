import { ServletException } from '../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { FORWARD_URL_PREFIX, REDIRECT_URL_PREFIX, type View } from '../core/web/model/View.js';
import { InternalResourceView } from './InternalResourceView.js';
import { UrlBasedViewResolver } from './UrlBasedViewResolver.js';
import { viewDefaultsOf } from './ViewDefaults.js';

/** `..` as a segment, in any spelling that a forward would decode to it. */
const STEP_UP = /(^|\/)(\.|%2e){2}([/;?]|$)/i;

/**
 * Makes a path of a view name, with a prefix and a suffix. If that is a template under the application's `views`,
 * the template is rendered, as a JSP would be in Java. Otherwise the request is forwarded there, to a static file
 * or a handler. It cannot know whether one exists, so it takes every name and belongs last.
 */
export class InternalResourceViewResolver extends UrlBasedViewResolver {
  constructor(prefix = '', suffix = '') {
    super();
    this.setPrefix(prefix);
    this.setSuffix(suffix);
  }

  override resolveViewName(viewName: string): View | null {
    const isCommand = viewName.startsWith(REDIRECT_URL_PREFIX) || viewName.startsWith(FORWARD_URL_PREFIX);
    if (!isCommand && STEP_UP.test(viewName)) return null;
    const view = super.resolveViewName(viewName);
    // Without a template of that name, the default error page is a safer bet than a forward into the unknown.
    return viewName === 'error' && view instanceof NamedResourceView ? null : view;
  }

  protected override buildView(url: string): View {
    // A prefix that ends in a slash is often given a name that starts with one.
    const path = url.replace(/\/{2,}/g, '/');
    return viewDefaultsOf(this).templates?.resolveViewName(path) ?? new NamedResourceView(path);
  }
}

/** A default view name comes from the path, so forwarding to it can easily lead back to the same handler. */
class NamedResourceView extends InternalResourceView {
  override render(
    model: Map<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    const [url, uri] = [this.getUrl(), request.getRequestURI()];
    if (uri === (url.startsWith('/') ? url : uri.replace(/\/[^/]*$/, '/') + url)) {
      throw new ServletException(
        `Circular view path [${url}]: it would forward to the current URL [${uri}] again`,
      );
    }
    return super.render(model, request, response);
  }
}
