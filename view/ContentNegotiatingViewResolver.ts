import { Order, Ordered } from '../core/context/AnnotationAwareOrderComparator.js';
import { ContentNegotiationManager, tryResolveMediaTypes } from '../core/accept/ContentNegotiationManager.js';
import { HttpStatus } from '../core/http/HttpStatus.js';
import { MediaType } from '../core/http/MediaType.js';
import { findAnnotation } from '../core/lang/annotations.js';
import type { Locale } from '../core/lang/Locale.js';
import { atOnce } from '../core/lang/synchronous.js';
import { classOf } from '../core/lang/types.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import { PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE } from '../core/web/request/requestAttributes.js';
import { isRedirect, type View } from '../core/web/model/View.js';
import { viewDefaultsOf } from './ViewDefaults.js';
import type { ViewResolver } from './ViewResolver.js';

const NOT_ACCEPTABLE_VIEW: View = {
  render: (_model, _request, response) => response.setStatus(HttpStatus.NOT_ACCEPTABLE),
};

/**
 * Asks all the other resolvers for a name, and picks the view whose content type the client likes best. So one
 * handler can serve a page to a browser and its model as JSON to a script.
 */
export class ContentNegotiatingViewResolver implements ViewResolver, Ordered {
  #manager: ContentNegotiationManager | undefined;
  #viewResolvers: readonly ViewResolver[] | undefined;
  #defaultViews: readonly View[] = [];
  #useNotAcceptableStatusCode = false;
  #order: number | undefined;

  /** By default the application's. */
  setContentNegotiationManager(manager: ContentNegotiationManager): void {
    this.#manager = manager;
  }

  /** By default all the others of the application. */
  setViewResolvers(viewResolvers: readonly ViewResolver[]): void {
    this.#viewResolvers = viewResolvers;
  }

  /** Views that can render any model, whatever the name, such as a `JsonView`. They show all of the model. */
  setDefaultViews(defaultViews: readonly View[]): void {
    this.#defaultViews = defaultViews;
  }

  /** Whether it is a 406 when no view fits. By default the next resolver is asked. */
  setUseNotAcceptableStatusCode(use: boolean): void {
    this.#useNotAcceptableStatusCode = use;
  }

  getOrder(): number {
    return this.#order ?? findAnnotation(Order, classOf(this)) ?? Ordered.HIGHEST_PRECEDENCE;
  }

  setOrder(order: number): void {
    this.#order = order;
  }

  async resolveViewName(viewName: string, locale: Locale, request: HttpServletRequest): Promise<View | null> {
    const defaults = viewDefaultsOf(this);
    const manager = this.#manager ?? (defaults.negotiation ??= new ContentNegotiationManager());
    const wanted = narrowToProducible(tryResolveMediaTypes(manager, request) ?? [], request);
    const extensions = new Set(wanted.flatMap((mediaType) => manager.resolveFileExtensions(mediaType)));
    const names = [viewName, ...Array.from(extensions, (extension) => `${viewName}.${extension}`)];

    const candidates: View[] = [];
    for (const resolver of this.#viewResolvers ?? defaults.viewResolvers ?? []) {
      for (const name of names) {
        const view = await resolver.resolveViewName(name, locale, request);
        if (view && isRedirect(view)) return view;
        if (view) candidates.push(view);
      }
    }
    const last =
      candidates.length === 0 && (await defaults.lastResort?.resolveViewName(viewName, locale, request));
    if (last) candidates.push(last);

    const best = findBestView([...candidates, ...this.#defaultViews], wanted);
    return best ?? (this.#useNotAcceptableStatusCode ? NOT_ACCEPTABLE_VIEW : null);
  }
}

/** What the client accepts, as far as the handler's `produces` allows it. */
function narrowToProducible(
  accepted: readonly MediaType[],
  request: HttpServletRequest,
): readonly MediaType[] {
  const producible = request.getAttribute<readonly MediaType[]>(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
  if (!producible) return accepted;
  return accepted.flatMap((wish) =>
    producible.filter((type) => type.isCompatibleWith(wish)).map((type) => (wish.isConcrete() ? wish : type)),
  );
}

function findBestView(candidates: readonly View[], wanted: readonly MediaType[]): View | undefined {
  for (const mediaType of wanted) {
    const fitting = candidates.find((view) => {
      const contentType = atOnce(view.getContentType?.(), view, 'getContentType');
      return contentType && mediaType.isCompatibleWith(MediaType.valueOf(contentType));
    });
    if (fitting) return fitting;
  }
  return undefined;
}
