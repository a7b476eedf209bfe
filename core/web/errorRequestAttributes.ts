import { messageOf } from '../lang/errors.js';
import { classOf } from '../lang/types.js';
import { type HttpServletRequest, RequestDispatcher } from './HttpServletRequest.js';

/** Each attribute that an error page can count on, and where its value comes from. */
const ATTRIBUTES: [string, (request: HttpServletRequest, ex: Error, servletName: string) => unknown][] = [
  [RequestDispatcher.ERROR_STATUS_CODE, () => 200],
  [RequestDispatcher.ERROR_EXCEPTION_TYPE, (_request, ex) => classOf(ex)],
  [RequestDispatcher.ERROR_MESSAGE, (_request, ex) => messageOf(ex) || null],
  [RequestDispatcher.ERROR_EXCEPTION, (_request, ex) => ex],
  [RequestDispatcher.ERROR_REQUEST_URI, (request) => request.getRequestURI()],
  [RequestDispatcher.ERROR_SERVLET_NAME, (_request, _ex, servletName) => servletName],
];

/** Tells a view that a resolver chose what the container tells an error page. What is set already stays. */
export function exposeErrorRequestAttributes(
  request: HttpServletRequest,
  ex: Error,
  servletName: string,
): void {
  for (const [name, valueOf] of ATTRIBUTES) {
    if (request.getAttribute(name) === null) request.setAttribute(name, valueOf(request, ex, servletName));
  }
}

export function clearErrorRequestAttributes(request: HttpServletRequest): void {
  for (const [name] of ATTRIBUTES) request.removeAttribute(name);
}
