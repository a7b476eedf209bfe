import { Component, type HandlerInterceptor } from 'dispatcher-servlet';
import type { HttpServletRequest, HttpServletResponse } from 'dispatcher-servlet';

@Component()
export class Stamp implements HandlerInterceptor {
  preHandle(_request: HttpServletRequest, response: HttpServletResponse) {
    response.setHeader('X-Stamp', 'seen');
    return true;
  }
}
