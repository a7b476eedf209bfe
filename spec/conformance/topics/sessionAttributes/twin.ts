import {
  BindingResult,
  Controller,
  Field,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  Integer,
  Model,
  ModelAndView,
  ModelAttribute,
  RedirectAttributes,
  RequestMapping,
  ResponseBody,
  SessionAttributes,
  SessionStatus,
} from 'dispatcher-servlet';

export class Order {
  item = '';
  @Field(Integer) count = 0;
}

class RushOrder extends Order {}

@Controller()
@RequestMapping('/named')
@SessionAttributes(['order', 'step'])
class Named {
  @GetMapping('/start') start(model: Model) {
    model.addAttribute('order', new Order()).addAttribute('other', 1);
    return 'page';
  }
  @GetMapping('/show') show() {
    return 'page';
  }
  @GetMapping('/edit') edit(@ModelAttribute() _order: Order) {
    return 'page';
  }
  @GetMapping('/bare') bare(_order: Order) {
    return 'page';
  }
  @GetMapping('/frozen') frozen(@ModelAttribute({ binding: false }) _order: Order) {
    return 'page';
  }
  @GetMapping('/checked') checked(@ModelAttribute() _order: Order, result: BindingResult) {
    return `errors${result.getErrorCount()}`;
  }
  @GetMapping('/finish') finish(status: SessionStatus) {
    status.setComplete();
    return 'page';
  }
  @GetMapping('/step') step(model: Model, value: string) {
    model.addAttribute('step', value);
    return 'page';
  }
  @GetMapping('/returned') returned() {
    return new ModelAndView('page', { step: 'returned' });
  }
  @GetMapping('/redirect') redirect(model: Model) {
    model.addAttribute('step', 'before');
    return 'redirect:/named/show';
  }
  @GetMapping('/redirect-model') redirectModel() {
    return new ModelAndView('redirect:/named/show', { step: 'url' });
  }
  @GetMapping('/flash') flash(flash: RedirectAttributes) {
    flash.addFlashAttribute('step', 'flashed');
    return 'redirect:/named/show';
  }
  @GetMapping('/throw') fail(model: Model) {
    model.addAttribute('step', 'lost');
    throw new Error('failed');
  }
  @GetMapping('/body') @ResponseBody() body(model: Model) {
    model.addAttribute('step', 'body');
    return 'body';
  }
  @GetMapping('/handled') handled(response: HttpServletResponse) {
    response.setStatus(202);
  }
  @GetMapping('/cached') cached(response: HttpServletResponse) {
    response.setHeader('Cache-Control', 'max-age=5');
    return 'page';
  }
  @GetMapping('/direct') direct(session: HttpSession) {
    session.setAttribute('step', 'direct');
    return 'page';
  }
}

@Controller()
@RequestMapping('/typed')
@SessionAttributes({ types: Order })
class Typed {
  @GetMapping('/start') start(model: Model) {
    model.addAttribute('draft', new Order()).addAttribute('rush', new RushOrder());
    return 'page';
  }
  @GetMapping('/show') show() {
    return 'page';
  }
  @GetMapping('/edit') edit(@ModelAttribute('draft') _order: Order) {
    return 'page';
  }
  @GetMapping('/finish') finish(status: SessionStatus) {
    status.setComplete();
    return 'page';
  }
}

@Controller()
@RequestMapping('/seeded')
@SessionAttributes('order')
class Seeded {
  @ModelAttribute('order') seed() {
    return Object.assign(new Order(), { item: 'seed' });
  }
  @GetMapping('/edit') edit(@ModelAttribute() _order: Order) {
    return 'page';
  }
  @GetMapping('/finish') finish(status: SessionStatus) {
    status.setComplete();
    return 'page';
  }
}

@Controller()
class Other {
  @GetMapping('/plain') plain(status: SessionStatus) {
    status.setComplete();
    return 'page';
  }

  @GetMapping('/session')
  @ResponseBody()
  session(request: HttpServletRequest) {
    const session = request.getSession(false);
    const names = ['order', 'step', 'other', 'draft', 'rush'].filter((name) => session?.getAttribute(name));
    return new Map(names.map((name) => [name, session.getAttribute(name)]));
  }
}

export const components = [Named, Typed, Seeded, Other];
