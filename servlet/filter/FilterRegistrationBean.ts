import { Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { DispatcherType } from '../../core/web/exchange/ServletContext.js';
import type { Filter } from './Filter.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

const EVERY_DISPATCH = Object.freeze(Object.values(DispatcherType));
const REQUEST_ONLY = Object.freeze([DispatcherType.REQUEST]);

/**
 * A filter with the paths and dispatches that it is for. By default it gets every path, but no forward or error
 * page. A `OncePerRequestFilter` is offered those too, and decides for itself.
 */
export class FilterRegistrationBean<F extends Filter = Filter> implements Ordered {
  #filter: F | undefined;
  #urlPatterns: readonly string[] = [];
  #dispatcherTypes: readonly DispatcherType[] | undefined;
  #order: number = Ordered.LOWEST_PRECEDENCE;
  #enabled = true;

  constructor(filter?: F) {
    this.#filter = filter;
  }

  getFilter(): F {
    if (this.#filter) return this.#filter;
    throw new ConfigurationError(
      'DS_INVALID_FILTER',
      'A FilterRegistrationBean has no filter. Pass one to its constructor.',
    );
  }

  setFilter(filter: F): void {
    this.#filter = filter;
  }

  /** Servlet patterns, not path patterns: `/exact`, `/prefix/*` or `*.extension`. */
  addUrlPatterns(...patterns: string[]): void {
    const invalid = patterns.find((pattern) => !/^(\/[^*]*|(\/[^*]*)?\/\*|\*\.[^*/]+)$/.test(pattern));
    if (invalid !== undefined) {
      const fix = 'Write /exact, /prefix/* or *.extension.';
      throw new ConfigurationError(
        'DS_INVALID_FILTER',
        `FilterRegistrationBean: "${invalid}" is no URL pattern. ${fix}`,
      );
    }
    this.#urlPatterns = [...this.#urlPatterns, ...patterns];
  }

  setUrlPatterns(patterns: Iterable<string>): void {
    this.#urlPatterns = [];
    this.addUrlPatterns(...patterns);
  }

  /** Empty for a filter that gets every path. */
  getUrlPatterns(): readonly string[] {
    return this.#urlPatterns;
  }

  /** The dispatches that were set, or else the default for this kind of filter. */
  determineDispatcherTypes(): readonly DispatcherType[] {
    return (
      this.#dispatcherTypes ?? (this.#filter instanceof OncePerRequestFilter ? EVERY_DISPATCH : REQUEST_ONLY)
    );
  }

  setDispatcherTypes(...types: DispatcherType[]): void {
    this.#dispatcherTypes = types;
  }

  isEnabled(): boolean {
    return this.#enabled;
  }

  /** False keeps a filter component from running. */
  setEnabled(enabled: boolean): void {
    this.#enabled = enabled;
  }

  getOrder(): number {
    return this.#order;
  }

  setOrder(order: number): void {
    this.#order = order;
  }
}
