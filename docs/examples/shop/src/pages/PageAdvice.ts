import {
  ControllerAdvice,
  ExceptionHandler,
  HttpServletResponse,
  HttpStatus,
  RedirectAttributes,
} from 'dispatcher-servlet';
import { OutOfStock, TeaNotFound } from '../domain/errors.js';

/** Applies to the controllers in this directory. */
@ControllerAdvice('pages')
export class PageAdvice {
  /** For the controllers that have no page of their own for it. */
  @ExceptionHandler(TeaNotFound)
  notFound(response: HttpServletResponse): void {
    response.sendError(HttpStatus.NOT_FOUND);
  }

  @ExceptionHandler()
  outOfStock(ex: OutOfStock, redirect: RedirectAttributes): string {
    redirect.addFlashAttribute('warning', { code: 'order.outOfStock', argument: ex.available });
    return `redirect:/teas/${ex.teaId}`;
  }
}
