import { Ordered } from '../../../core/context/AnnotationAwareOrderComparator.js';
import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import { createScopedProxy } from '../../../core/context/Scope.js';
import { sourceMentions } from '../../../core/lang/sourceMentions.js';
import type { Class } from '../../../core/lang/types.js';
import { contextsOf, RequestContextHolder } from '../../../core/web/context/RequestContextHolder.js';
import { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import type { Filter } from '../../filter/Filter.js';
import { FilterRegistrationBean } from '../../filter/FilterRegistrationBean.js';

/**
 * Turns the request context on, if a component asks for it: by being request-scoped, by injecting the holder or the
 * request, by being a holder, or by calling `ServletUriComponentsBuilder.fromCurrent…` or `LocaleContextHolder`.
 * `AsyncLocalStorage` slows every promise of the process, so it is off until then.
 */
export class RequestContextSupport {
  #holder: RequestContextHolder | undefined;

  /** What can be injected. */
  readonly offers: readonly (readonly [Class, () => unknown])[] = [
    [RequestContextHolder, () => this.#getHolder()],
    [HttpServletRequest, () => this.#createRequestProxy()],
  ];

  /** Adds a filter ahead of all others for each holder in use. */
  registerFilters(context: ApplicationContext): void {
    const listed = context.getBeans().filter((bean) => bean instanceof RequestContextHolder);
    if (listed.length === 0 && context.getBeans().some(asksForCurrentRequest)) this.#getHolder();
    for (const holder of this.#holder ? [this.#holder, ...listed] : listed) {
      const registration = new FilterRegistrationBean<Filter>({
        doFilter: (request, response, chain) =>
          contextsOf(holder).run(request, response, () => chain.doFilter(request, response)),
      });
      registration.setDispatcherTypes('REQUEST', 'ERROR');
      registration.setOrder(Ordered.HIGHEST_PRECEDENCE - 1);
      registryOf(context).register('requestContextFilter', registration);
    }
  }

  #getHolder(): RequestContextHolder {
    return (this.#holder ??= new RequestContextHolder());
  }

  #createRequestProxy(): HttpServletRequest {
    const holder = this.#getHolder();
    return createScopedProxy(holder, HttpServletRequest, () =>
      holder.currentRequestAttributes().getRequest(),
    );
  }
}

/** A static call leaves no trace but in the source. The names of methods outlast a minifier. */
function asksForCurrentRequest(bean: object): boolean {
  return sourceMentions(
    bean,
    /(\.fromCurrent(Request|RequestUri|ContextPath|ServletMapping)|LocaleContextHolder)\b/,
  );
}
