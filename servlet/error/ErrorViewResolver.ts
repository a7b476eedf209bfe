import type { HttpStatus } from '../../core/http/HttpStatus.js';
import type { Awaitable } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { ModelAndView } from '../../core/web/ModelAndView.js';
import type { UrlBasedViewResolver } from '../../view/UrlBasedViewResolver.js';

/** Chooses the HTML page for an error. Nothing means "ask the next", and in the end the view named `error`. */
export interface ErrorViewResolver {
  resolveErrorView(
    request: HttpServletRequest,
    status: HttpStatus,
    model: Map<string, unknown>,
  ): Awaitable<ModelAndView | null | undefined>;
}

/** Looks for a template named after the status, `error/404`, and then after its series, `error/4xx`. */
export class DefaultErrorViewResolver implements ErrorViewResolver {
  readonly #templates: readonly UrlBasedViewResolver[];

  constructor(templates: readonly UrlBasedViewResolver[]) {
    this.#templates = templates;
  }

  resolveErrorView(
    _request: HttpServletRequest,
    status: HttpStatus,
    model: Map<string, unknown>,
  ): ModelAndView | null {
    const names = [`error/${status.value()}`, `error/${Math.floor(status.value() / 100)}xx`];
    const name = names.find((each) => this.#templates.some((templates) => templates.resolveViewName(each)));
    return name === undefined ? null : new ModelAndView(name, model);
  }
}
