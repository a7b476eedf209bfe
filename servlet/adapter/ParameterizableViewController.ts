import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import { HttpStatus, type HttpStatusCode } from '../../core/http/HttpStatus.js';
import { atOnce } from '../../core/lang/synchronous.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { ModelAndView } from '../../core/web/model/ModelAndView.js';
import { RESPONSE_STATUS_ATTRIBUTE } from '../../core/web/request/requestAttributes.js';
import { RequestContextUtils } from '../../core/web/context/RequestContextUtils.js';
import { isRedirect, REDIRECT_URL_PREFIX, type View } from '../../core/web/model/View.js';
import type { HandlerAdapter } from '../handler/HandlerAdapter.js';
import { WebContentGenerator } from '../handler/WebContentGenerator.js';

/** A handler with no logic: it answers GET and HEAD with a fixed view, a fixed status, or both. */
export class ParameterizableViewController extends WebContentGenerator {
  #view: View | string | null = null;
  #status: HttpStatus | null = null;
  #statusOnly = false;

  constructor() {
    super();
    this.setSupportedMethods('GET', 'HEAD');
  }

  /** Without one, the view is named after the path. */
  setView(view: View | string): void {
    this.#view = view;
  }

  /** With a 3xx, the view's name is where to redirect to. */
  setStatusCode(status: HttpStatusCode): void {
    this.#status = HttpStatus.valueOf(status);
  }

  setStatusOnly(statusOnly: boolean): void {
    this.#statusOnly = statusOnly;
  }

  /** What to render, or null if the response is complete. */
  handle(request: HttpServletRequest, response: HttpServletResponse): ModelAndView | null {
    if (request.getMethod() === 'OPTIONS') {
      response.setHeader(HttpHeaders.ALLOW, this.getAllowHeader());
      return null;
    }
    atOnce(this.checkRequest(request), this, 'checkRequest');

    const [view, status] = [this.#view, this.#status];
    const redirects = status?.is3xxRedirection();
    if (redirects) request.setAttribute(RESPONSE_STATUS_ATTRIBUTE, status);
    else if (status) response.setStatus(status);
    if (this.#statusOnly || (status === HttpStatus.NO_CONTENT && view === null)) return null;

    const mv = new ModelAndView().addAllObjects(RequestContextUtils.getInputFlashMap(request));
    if (typeof view !== 'string') mv.setView(view);
    else mv.setViewName(redirects && !isRedirect(view) ? REDIRECT_URL_PREFIX + view : view);
    return mv;
  }
}

/** Calls a view controller. */
export class SimpleControllerHandlerAdapter implements HandlerAdapter {
  supports(handler: object): boolean {
    return handler instanceof ParameterizableViewController;
  }

  handle(request: HttpServletRequest, response: HttpServletResponse, handler: object): ModelAndView | null {
    return (handler as ParameterizableViewController).handle(request, response);
  }
}
