import { Ordered } from '../../core/context/AnnotationAwareOrderComparator.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import type { Awaitable } from '../../core/lang/types.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { DispatcherType } from '../../core/web/ServletContext.js';

/** The rest of the filters, and then the dispatcher. */
export interface FilterChain {
  doFilter(request: HttpServletRequest, response: HttpServletResponse): Promise<void>;
}

/**
 * Runs around the whole dispatcher, before any handler is chosen. An error that it throws is out of the
 * resolvers' reach, and goes to the error page.
 */
export interface Filter {
  /** Await `chain.doFilter` to go on, or write the response and return to stop here. */
  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void>;
}

/** A filter with the paths and dispatches that it is for. A bare filter gets every path, but no forward or error page. */
export class FilterRegistrationBean<F extends Filter = Filter> implements Ordered {
  #filter: F | undefined;
  #urlPatterns: readonly string[] = [];
  #dispatcherTypes: readonly DispatcherType[] = ['REQUEST'];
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

  setDispatcherTypes(...types: DispatcherType[]): void {
    this.#dispatcherTypes = types;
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

  /** @internal */
  appliesTo(request: HttpServletRequest): boolean {
    if (!this.#enabled || !this.#dispatcherTypes.includes(request.getDispatcherType())) return false;
    if (this.#urlPatterns.length === 0) return true;
    // Tomcat matches the normalized path and Spring the literal one. Trying both leaves no URL between the two.
    const { path } = request.dispatch;
    const spellings = [path.normalized, `/${path.segments.join('/')}`];
    return this.#urlPatterns.some((pattern) => spellings.some((spelling) => matches(pattern, spelling)));
  }
}

function matches(pattern: string, path: string): boolean {
  if (pattern.endsWith('/*')) return `${path}/`.startsWith(pattern.slice(0, -1));
  return pattern.startsWith('*') ? path.endsWith(pattern.slice(1)) : path === pattern;
}
