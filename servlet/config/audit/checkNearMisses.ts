import { types } from 'node:util';
import type { ApplicationContext } from '../../../core/context/ApplicationContext.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { classHierarchy, classOf, hasMethods } from '../../../core/lang/types.js';
import { FilterRegistrationBean } from '../../filter/FilterRegistrationBean.js';
import { implementsInterfaceOf } from '../detection/strategyInterfaces.js';
import { fits, looksLikeStrategy } from '../detection/findStrategies.js';
import { SIGNATURES } from '../detection/strategySignatures.js';

/** Methods that only a base class calls: each with that class, and the method that the framework looks for. */
const TEMPLATE_METHODS = [
  ['doFilterInternal', 'OncePerRequestFilter', 'doFilter'],
  ['getHandlerInternal', 'AbstractHandlerMapping', 'getHandler'],
  ['doResolveException', 'AbstractHandlerExceptionResolver', 'resolveException'],
  ['doResolveHandlerMethodException', 'AbstractHandlerMethodExceptionResolver', 'resolveException'],
] as const;

/** The methods of guards, and how each gets misspelt. Java's compiler would tell, and without `implements` none does. */
const MISSPELLINGS = {
  doFilter: /^(do_?)?filter(_?internal)?$/i,
  preHandle: /^pre_?handler?$/i,
  postHandle: /^post_?handler?$/i,
  afterCompletion: /^after_?complet(e|ed|ion)$/i,
  addInterceptors: /^add_?interceptors?$/i,
};

/** Refuses a component that is written as a filter or another strategy, but would never be called as one. */
export function checkNearMisses(context: ApplicationContext): void {
  const beans = context.getBeans();
  const registered = new Set<unknown>(
    beans.map((bean) => bean instanceof FilterRegistrationBean && bean.getFilter()),
  );
  for (const bean of beans) {
    const has = (method: string): boolean => hasMethods<Record<string, unknown>>(bean, method);

    if (has('doFilter') && !registered.has(bean) && isUndeclaredFilter(bean))
      refuse(bean, 'doFilter', 'doFilter', 'Write "implements Filter".');
    for (const [method, base, wanted] of TEMPLATE_METHODS) {
      if (has(method) && !has(wanted) && fits(bean, method, SIGNATURES[wanted]!) !== false)
        refuse(bean, method, wanted, `Extend ${base}, or rename it ${wanted}.`);
    }
    for (const [wanted, misspelling] of Object.entries(MISSPELLINGS)) {
      if (has(wanted)) continue;
      const method = memberNamesOf(bean).find((name) => misspelling.test(name) && has(name));
      if (method && isWrittenAs(wanted, bean, method)) refuse(bean, method, wanted, `Rename it ${wanted}.`);
      const type = classOf(bean);
      if (hasMethods<Record<string, unknown>>(type, wanted) && isWrittenAs(wanted, type, wanted))
        refuse(bean, wanted, wanted, 'Take away "static".');
    }
  }
}

/** Without the compile step it would be a filter, so a guard must not be lost with no more than a warning. */
function isUndeclaredFilter(bean: object): boolean {
  if (implementsInterfaceOf(bean, 'doFilter') !== false) return false;
  return looksLikeStrategy(bean, ['doFilter']) && fits(bean, 'doFilter', SIGNATURES.doFilter!) === true;
}

/** A helper that the class calls itself is in use, whatever its name. */
function isWrittenAs(wanted: string, owner: object, method: string): boolean {
  const source = typeof owner === 'function' ? String(owner) : classHierarchy(classOf(owner)).join();
  if (source.includes(`this.${method}(`) || !fits(owner, method, SIGNATURES[wanted]!)) return false;
  // `filter` is any service's word, and Express middleware has the same three parameters.
  return method !== 'filter' || String(Reflect.get(owner, method)).includes('.doFilter(');
}

function memberNamesOf(bean: object): string[] {
  const prototypes = classHierarchy(classOf(bean)).map((type) => type.prototype as object);
  // A request-scoped bean has no fields outside a request.
  return [...(types.isProxy(bean) ? [] : [bean]), ...prototypes].flatMap((owner) =>
    Object.getOwnPropertyNames(owner),
  );
}

function refuse(bean: object, method: string, wanted: string, fix: string): never {
  const code = wanted === 'doFilter' ? 'DS_INVALID_FILTER' : 'DS_INCOMPLETE_STRATEGY';
  throw new ConfigurationError(code, `${classOf(bean).name}.${method} would never be called. ${fix}`);
}
