import {
  Controller,
  GetMapping,
  HttpServletRequest,
  HttpSession,
  Model,
  RedirectAttributes,
  ResponseBody,
  SessionAttribute,
} from 'dispatcher-servlet';
import { setTimeout as sleep } from 'node:timers/promises';

export class Cart {
  items: string[] = [];
}

/** What Lua's JSON would round, retype or refuse. */
export const AWKWARD = {
  numbers: [Number.MAX_SAFE_INTEGER, 0.1 + 0.2, 1e-320, -0, NaN, 2n ** 70n],
  empty: [[], {}, '', null],
  text: 'é/\u0000\ud800😀 "originalMaxAge":1',
  when: new Date(1_800_000_000_123),
  tags: new Map([['a', new Set([1])]]),
};

@Controller()
export class Account {
  /** Awaited by each handler that changes a session, between its load and its change. */
  pause = (request: HttpServletRequest): unknown => sleep(Number(request.getParameter('wait')));

  @GetMapping('/login')
  @ResponseBody()
  login(session: HttpSession) {
    session.setAttribute('user', 'ada');
    session.setAttribute('cart', new Cart());
    session.setAttribute('awkward', AWKWARD);
  }

  @GetMapping('/names')
  @ResponseBody()
  names(request: HttpServletRequest) {
    return request.getSession(false)?.getAttributeNames().sort() ?? ['no session'];
  }

  @GetMapping('/do')
  @ResponseBody()
  async act(request: HttpServletRequest, session: HttpSession, action: string, name: string = '') {
    await this.pause(request);
    if (action === 'set') session.setAttribute(name, true);
    if (action === 'remove') session.removeAttribute(name);
    if (action === 'add') session.getAttribute<Cart>('cart').items.push(name);
    if (action === 'timeout') session.setMaxInactiveInterval(Number(name));
    if (action === 'rotate') request.changeSessionId();
    if (action === 'logout') session.invalidate();
  }

  @GetMapping('/flash')
  async flash(request: HttpServletRequest, name: string, redirect: RedirectAttributes) {
    await this.pause(request);
    redirect.addAttribute('for', name).addFlashAttribute('note', name);
    return 'redirect:/cart';
  }

  @GetMapping('/cart')
  @ResponseBody()
  cart(@SessionAttribute() cart: Cart, model: Model) {
    return { items: cart.items, note: model.getAttribute('note') };
  }

  @GetMapping('/form')
  form(name: string, redirect: RedirectAttributes) {
    redirect.addFlashAttribute('name', name);
    return 'redirect:/names';
  }
}
