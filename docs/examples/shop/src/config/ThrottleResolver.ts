import { Component, HttpStatus, ModelAndView, Order } from 'dispatcher-servlet';
import type { HandlerExceptionResolver, HttpServletRequest, HttpServletResponse } from 'dispatcher-servlet';
import { Throttled } from '../domain/errors.js';

@Component()
@Order(-1)
export class ThrottleResolver implements HandlerExceptionResolver {
  resolveException(
    _request: HttpServletRequest,
    response: HttpServletResponse,
    _handler: object | null,
    ex: Error,
  ) {
    const throttled = [ex, ex.cause].find((each) => each instanceof Throttled);
    if (!throttled) return null;

    response.setHeader('Retry-After', throttled.seconds);
    response.sendError(HttpStatus.TOO_MANY_REQUESTS);
    return new ModelAndView();
  }
}
