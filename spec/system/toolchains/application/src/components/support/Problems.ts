import { ExceptionHandler, HttpStatus, ParamTypes, ProblemDetail } from 'dispatcher-servlet';
import { RestControllerAdvice } from 'dispatcher-servlet';
import { OrderNotFound } from '../../types.js';

@RestControllerAdvice({ basePackages: 'orders' })
export class Problems {
  @ExceptionHandler()
  @ParamTypes(OrderNotFound)
  notFound(ex: OrderNotFound) {
    return ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, ex.message);
  }
}
