import { Component, type HttpServletRequest, type HttpServletResponse, Order } from 'dispatcher-servlet';

/** Stands in for a template engine: every view is a page with its name in X-View and its model as JSON. */
@Component()
@Order(0)
export class EchoViews {
  resolveViewName(name: string) {
    return name.startsWith('redirect:') || name.startsWith('forward:') ? null : new EchoView(name);
  }
}

class EchoView {
  constructor(readonly name: string) {}

  getContentType() {
    return 'text/html';
  }

  render(model: ReadonlyMap<string, unknown>, _request: HttpServletRequest, response: HttpServletResponse) {
    const shown = [...model]
      .filter(([key]) => !key.includes('BindingResult'))
      .map(([key, value]) => [key, value instanceof Error ? value.constructor.name : (value ?? null)]);
    response.setContentType('text/html;charset=UTF-8');
    response.setHeader('X-View', this.name);
    response.getWriter().write(JSON.stringify(Object.fromEntries(shown)));
  }
}
