import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import type { View } from '../core/web/model/View.js';

/** Forwards to another path of the application, which sees the model as request attributes. */
export class InternalResourceView implements View {
  readonly #url: string;

  constructor(url: string) {
    this.#url = url;
  }

  getUrl(): string {
    return this.#url;
  }

  /** A guess, for content negotiation: what is forwarded to is most often a page. */
  getContentType(): string {
    return 'text/html';
  }

  render(
    model: Map<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    for (const [name, value] of model) request.setAttribute(name, value);
    return request.getRequestDispatcher(this.#url).forward(request, response);
  }
}
