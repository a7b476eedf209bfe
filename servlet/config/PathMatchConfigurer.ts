import { type ApplicationContext, registryOf } from '../../core/context/ApplicationContext.js';
import type { ContentNegotiationManager } from '../../core/http/accept/ContentNegotiationManager.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { atOnce, requireSynchronousFunction } from '../../core/lang/synchronous.js';
import type { Class } from '../../core/lang/types.js';
import { HandlerTypePredicate } from '../../core/method/HandlerTypePredicate.js';
import type { RequestMappingOptions } from '../mapping/RequestMappingHandlerMapping.js';

type Predicate = HandlerTypePredicate | ((controller: Class) => boolean);

/** How paths are matched to `@RequestMapping` methods. By default a path matches only as it is written. */
export class PathMatchConfigurer {
  readonly #prefixes: { prefix: string; predicate: Predicate }[] = [];
  #trailingSlash = false;
  #anySuffix = false;
  #registeredSuffixes = false;

  /** Puts a prefix before the paths of the controllers that a predicate picks. The first that picks one wins. */
  addPathPrefix(prefix: string, predicate: Predicate): this {
    if (typeof predicate !== 'function' && !(predicate instanceof HandlerTypePredicate)) {
      const fix = 'Pass a HandlerTypePredicate, or a function of the class.';
      throw new ConfigurationError(
        'DS_INVALID_MAPPING',
        `addPathPrefix("${prefix}") picks no controllers. ${fix}`,
      );
    }
    requireSynchronousFunction(predicate, `The predicate of addPathPrefix("${prefix}")`);
    this.#prefixes.push({ prefix, predicate });
    return this;
  }

  /** Whether `/users` also takes `/users/`. */
  setUseTrailingSlashMatch(use: boolean): this {
    this.#trailingSlash = use;
    return this;
  }

  /** Whether `/users` also takes `/users.json`. A variable at the end then loses what follows its last dot. */
  setUseSuffixPatternMatch(use: boolean): this {
    this.#anySuffix = use;
    return this;
  }

  /** The same, but only for the extensions that `configureContentNegotiation` has given a media type. */
  setUseRegisteredSuffixPatternMatch(use: boolean): this {
    this.#registeredSuffixes = use;
    return this;
  }

  /** @internal */
  build(context: ApplicationContext, negotiation: ContentNegotiationManager): RequestMappingOptions {
    const picks = (predicate: Predicate, type: Class): boolean =>
      typeof predicate === 'function'
        ? atOnce(predicate(type), 'The predicate of a path prefix')
        : predicate.test(type, (each) => registryOf(context).getPackageName(each));
    const suffixes = this.#registeredSuffixes
      ? [...negotiation.getMediaTypeMappings().keys()]
      : this.#anySuffix;
    return {
      pathPrefixOf: (type) => this.#prefixes.find(({ predicate }) => picks(predicate, type))?.prefix,
      ...((this.#trailingSlash || suffixes) && {
        leniency: { trailingSlash: this.#trailingSlash, suffixes },
      }),
    };
  }
}
