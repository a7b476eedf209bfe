import { Autowired, Component, type HandlerInterceptor } from 'dispatcher-servlet';
import type { HttpServletRequest, HttpServletResponse } from 'dispatcher-servlet';
import { Prices } from './Beans.js';

@Component()
export class Stamp implements HandlerInterceptor {
  @Autowired(/* stated */ Prices) private prices!: Prices;

  preHandle(_request: HttpServletRequest, response: HttpServletResponse) {
    response.setHeader('X-Tea', String(this.prices.tea));
    return true;
  }
}
