import { ControllerAdvice, ExceptionHandler, RedirectAttributes } from 'dispatcher-servlet';
import { OutOfStock } from '../domain/errors.js';

/** Applies to the controllers in this directory. */
@ControllerAdvice('pages')
export class PageAdvice {
  @ExceptionHandler()
  outOfStock(ex: OutOfStock, redirect: RedirectAttributes): string {
    redirect.addFlashAttribute('warning', { code: 'order.outOfStock', argument: ex.available });
    return `redirect:/teas/${ex.teaId}`;
  }
}
