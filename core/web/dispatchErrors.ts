import type { HttpServletRequest } from './HttpServletRequest.js';
import { EXCEPTION_ATTRIBUTE } from './requestAttributes.js';

const EARLIER_ATTRIBUTE = 'DispatcherServlet.earlierExceptions';

/** Makes an error the request's current one. One that it replaces, as when an error view fails, is kept for the log. */
export function exposeDispatchError(request: HttpServletRequest, error: Error): void {
  if (request.getAttribute(EXCEPTION_ATTRIBUTE))
    request.setAttribute(EARLIER_ATTRIBUTE, dispatchErrorsOf(request));
  request.setAttribute(EXCEPTION_ATTRIBUTE, error);
}

/** The errors that the resolvers have been asked about, oldest first. */
export function dispatchErrorsOf(request: HttpServletRequest): Error[] {
  const current = request.getAttribute<Error>(EXCEPTION_ATTRIBUTE);
  return current ? [...(request.getAttribute<Error[]>(EARLIER_ATTRIBUTE) ?? []), current] : [];
}
