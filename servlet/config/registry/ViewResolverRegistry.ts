import { Ordered } from '../../../core/context/AnnotationAwareOrderComparator.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { hasMethods } from '../../../core/lang/types.js';
import type { View } from '../../../core/web/model/View.js';
import { ContentNegotiatingViewResolver } from '../../../view/ContentNegotiatingViewResolver.js';
import {
  type HandlebarsOptions,
  HandlebarsViewResolver,
} from '../../../view/handlebars/HandlebarsViewResolver.js';
import { InternalResourceViewResolver } from '../../../view/InternalResourceViewResolver.js';
import type { UrlBasedViewResolver } from '../../../view/UrlBasedViewResolver.js';
import type { ViewResolver } from '../../../view/ViewResolver.js';
import { ViewResolverComposite } from '../../../view/ViewResolverComposite.js';

/** Sets what a resolver puts around each view name. */
export class UrlBasedViewResolverRegistration {
  readonly #resolver: UrlBasedViewResolver;

  constructor(resolver: UrlBasedViewResolver) {
    this.#resolver = resolver;
  }

  prefix(prefix: string): this {
    this.#resolver.setPrefix(prefix);
    return this;
  }

  suffix(suffix: string): this {
    this.#resolver.setSuffix(suffix);
    return this;
  }
}

/** Collects view resolvers, which are asked in the order in which they were added. */
export class ViewResolverRegistry {
  readonly #resolvers: ViewResolver[] = [];
  #negotiating: ContentNegotiatingViewResolver | undefined;

  readonly #defaultViews: View[] = [];
  readonly #development: boolean;
  #order: number | undefined;

  /** In `development`, templates are reloaded. */
  constructor(development = false) {
    this.#development = development;
  }

  /** Chooses among all views by what the client accepts. A leading `true` makes it a 406 when none fits. */
  enableContentNegotiation(
    ...args: View[] | [useNotAcceptableStatus: boolean, ...defaultViews: View[]]
  ): void {
    this.#negotiating ??= new ContentNegotiatingViewResolver();
    for (const each of args) {
      if (typeof each === 'boolean') this.#negotiating.setUseNotAcceptableStatusCode(each);
      else this.#defaultViews.push(each);
    }
    this.#negotiating.setDefaultViews(this.#defaultViews);
  }

  /** Adds a directory of templates, beside the one in the `views` option. */
  handlebars(options: HandlebarsOptions | string | URL): UrlBasedViewResolverRegistration {
    return this.#add(createTemplateResolver(options, this.#development));
  }

  /** Adds an `InternalResourceViewResolver`, as `jsp(prefix, suffix)` does in Java. */
  internalResource(prefix = '', suffix = ''): UrlBasedViewResolverRegistration {
    return this.#add(new InternalResourceViewResolver(prefix, suffix));
  }

  viewResolver(resolver: ViewResolver): void {
    if (!hasMethods<ViewResolver>(resolver, 'resolveViewName')) {
      throw new ConfigurationError(
        'DS_INVALID_OPTION',
        'viewResolver() was given something with no resolveViewName. Pass an instance, not its class.',
      );
    }
    this.#resolvers.push(resolver);
  }

  /** The place of these resolvers among those that are components. By default they come last. */
  order(order: number): void {
    this.#order = order;
  }

  /** The added resolvers as one. Null if there are none. */
  buildViewResolver(): ViewResolver | null {
    const order = this.#order ?? Ordered.LOWEST_PRECEDENCE;
    return this.#resolvers.length > 0 ? new ViewResolverComposite(this.#resolvers, order) : null;
  }

  /** Null unless `enableContentNegotiation` has been called. */
  getContentNegotiatingResolver(): ContentNegotiatingViewResolver | null {
    return this.#negotiating ?? null;
  }

  #add(resolver: UrlBasedViewResolver): UrlBasedViewResolverRegistration {
    this.#resolvers.push(resolver);
    return new UrlBasedViewResolverRegistration(resolver);
  }
}

/** In development its templates are reloaded, unless the options say otherwise. */
export function createTemplateResolver(
  options: HandlebarsOptions | string | URL,
  development: boolean,
): HandlebarsViewResolver {
  const settings = typeof options === 'string' || options instanceof URL ? { directory: options } : options;
  return new HandlebarsViewResolver({ reload: development, ...settings });
}
