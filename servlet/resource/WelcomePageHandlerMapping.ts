import { HttpStatus } from '../../core/http/HttpStatus.js';
import {
  ContentNegotiationManager,
  tryResolveMediaTypes,
} from '../../core/accept/ContentNegotiationManager.js';
import { MediaType } from '../../core/http/MediaType.js';
import type { HttpRequestHandler } from '../../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { pathOf } from '../../core/web/wrapper/pathOf.js';
import { ParameterizableViewController } from '../adapter/ParameterizableViewController.js';
import { AbstractHandlerMapping } from '../mapping/AbstractHandlerMapping.js';

export const WELCOME_PAGE = 'index.html';

const NOT_ACCEPTABLE: HttpRequestHandler = {
  handleRequest: (_request, response) => response.setStatus(HttpStatus.NOT_ACCEPTABLE),
};

/** Answers `/` with the static `index.html`, unless a controller or a view controller has claimed that path. */
export class WelcomePageHandlerMapping extends AbstractHandlerMapping {
  readonly #accept = new ContentNegotiationManager();
  readonly #page = new ParameterizableViewController();

  constructor() {
    super();
    this.setOrder(2);
    this.#page.setView(`forward:/${WELCOME_PAGE}`);
  }

  protected getHandlerInternal(request: HttpServletRequest): object | null {
    if (pathOf(request).pathWithinApplication !== '/') return null;
    const takesHtml = tryResolveMediaTypes(this.#accept, request)?.some((type) =>
      type.includes(MediaType.TEXT_HTML),
    );
    return takesHtml === false ? NOT_ACCEPTABLE : this.#page;
  }
}
