import type { HttpStatus } from '../../core/http/HttpStatus.js';
import type { Awaitable } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { ModelAndView } from '../../core/web/model/ModelAndView.js';
import { InternalResourceView } from '../../view/InternalResourceView.js';
import type { UrlBasedViewResolver } from '../../view/UrlBasedViewResolver.js';
import { HtmlResourceView } from '../resource/HtmlResourceView.js';
import type { ResourceHttpRequestHandler } from '../resource/ResourceHttpRequestHandler.js';

/** Chooses the HTML page for an error. Nothing means "ask the next", and in the end the view named `error`. */
export interface ErrorViewResolver {
  resolveErrorView(
    request: HttpServletRequest,
    status: HttpStatus,
    model: Map<string, unknown>,
  ): Awaitable<ModelAndView | null | undefined>;
}

/** Looks for a template or a static page named after the status, `error/404`, and then after its series, `error/4xx`. */
export class DefaultErrorViewResolver implements ErrorViewResolver {
  readonly #templates: readonly UrlBasedViewResolver[];
  readonly #files: ResourceHttpRequestHandler | undefined;

  constructor(templates: readonly UrlBasedViewResolver[], files?: ResourceHttpRequestHandler) {
    this.#templates = templates;
    this.#files = files;
  }

  async resolveErrorView(
    _request: HttpServletRequest,
    status: HttpStatus,
    model: Map<string, unknown>,
  ): Promise<ModelAndView | null> {
    for (const name of [`error/${status.value()}`, `error/${Math.floor(status.value() / 100)}xx`]) {
      if (this.#hasTemplate(name)) return new ModelAndView(name, model);
      const file = this.#files && (await this.#files.findResource(`${name}.html`));
      if (file) return new ModelAndView(new HtmlResourceView(file), model);
    }
    return null;
  }

  /** A forward does not count: it is offered for any name, whether or not something is there. */
  #hasTemplate(name: string): boolean {
    return this.#templates.some((templates) => {
      const view = templates.resolveViewName(name);
      return view && !(view instanceof InternalResourceView);
    });
  }
}
