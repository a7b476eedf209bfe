import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { requireSynchronousFunction } from '../../../core/lang/synchronous.js';
import type { Class } from '../../../core/lang/types.js';
import { HandlerTypePredicate } from '../../../core/method/HandlerTypePredicate.js';

type Predicate = HandlerTypePredicate | ((controller: Class) => boolean);

/** How paths are matched to `@RequestMapping` methods. By default a path matches only as it is written. */
export class PathMatchConfigurer {
  readonly #prefixes: [string, Predicate][] = [];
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
    this.#prefixes.push([prefix, predicate]);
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

  isUseTrailingSlashMatch(): boolean {
    return this.#trailingSlash;
  }

  isUseSuffixPatternMatch(): boolean {
    return this.#anySuffix;
  }

  isUseRegisteredSuffixPatternMatch(): boolean {
    return this.#registeredSuffixes;
  }

  /** Each prefix with its predicate, in the order in which they were added. A prefix may be there twice. */
  getPathPrefixes(): readonly (readonly [prefix: string, predicate: Predicate])[] {
    return this.#prefixes;
  }
}
