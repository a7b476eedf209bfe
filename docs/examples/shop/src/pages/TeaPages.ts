import {
  BindingResult,
  Controller,
  ExceptionHandler,
  GetMapping,
  HttpStatus,
  Model,
  ModelAndView,
  PathVariable,
  PostMapping,
  RedirectAttributes,
  Valid,
} from 'dispatcher-servlet';
import { Catalogue } from '../domain/Catalogue.js';
import { TeaNotFound } from '../domain/errors.js';
import { OrderForm, orderRules, Orders } from '../domain/Orders.js';
import { Photos } from './Photos.js';

@Controller()
export class TeaPages {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly orders: Orders,
    private readonly photos: Photos,
  ) {}

  @GetMapping('/')
  list(model: Model): string {
    model.addAttribute('teas', this.catalogue.all());
    return 'catalogue';
  }

  @GetMapping('/teas/{id}')
  show(@PathVariable() id: number): ModelAndView {
    return this.teaPage(id).addObject(new OrderForm());
  }

  /** With the `BindingResult` parameter, a bad form comes back with its errors and is not an exception. */
  @PostMapping('/teas/{id}/orders')
  order(
    @PathVariable() id: number,
    @Valid(orderRules) form: OrderForm,
    errors: BindingResult,
    redirect: RedirectAttributes,
  ): ModelAndView | string {
    if (errors.hasErrors()) return this.teaPage(id, HttpStatus.UNPROCESSABLE_CONTENT);
    redirect.addFlashAttribute('order', this.orders.place(id, form));
    return 'redirect:/teas/{id}';
  }

  @GetMapping('/orders/{number}/tracking')
  track(@PathVariable() number: number): Promise<never> {
    return this.orders.track(number);
  }

  @GetMapping('/postage')
  postage(): Promise<never> {
    return this.orders.quotePostage();
  }

  /** A plain bug: nothing is sold out, so `reduce` throws. No resolver takes it, and it ends at `/error`. */
  @GetMapping('/restock')
  restock(): ModelAndView {
    const soldOut = this.catalogue.all().filter((tea) => tea.stock < 0);
    return this.show(soldOut.reduce((a, b) => (a.cents > b.cents ? a : b)).id);
  }

  @ExceptionHandler()
  notFound(ex: TeaNotFound): ModelAndView {
    return new ModelAndView(
      'no-such-tea',
      { ex, teas: this.catalogue.all().slice(0, 3) },
      HttpStatus.NOT_FOUND,
    );
  }

  private teaPage(id: number, status = HttpStatus.OK): ModelAndView {
    return new ModelAndView('tea', { tea: this.catalogue.find(id), hasPhoto: this.photos.has(id) }, status);
  }
}
