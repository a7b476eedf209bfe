import type { Ordered } from '../../../core/context/AnnotationAwareOrderComparator.js';
import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import { Repository, Service } from '../../../core/context/stereotypes.js';
import { type AnnotationType, findAnnotation, findDeclaredMethod } from '../../../core/lang/annotations.js';
import { atOnce } from '../../../core/lang/synchronous.js';
import {
  type Class,
  classHierarchy,
  classOf,
  hasMethods,
  isMethod,
  isPlainObject,
} from '../../../core/lang/types.js';
import { Controller } from '../../../core/method/Controller.js';
import { ModelAttribute } from '../../../core/method/ModelAttribute.js';
import { ParameterNameDiscoverer } from '../../../core/method/ParameterNameDiscoverer.js';
import { ExceptionHandler } from '../../../resolvers/annotation/ExceptionHandler.js';
import { DispatcherServlet } from '../../DispatcherServlet.js';
import { RequestMapping } from '../../mapping/RequestMapping.js';
import { implementsInterfaceOf } from './strategyInterfaces.js';
import { type Role, type Signature, SIGNATURES } from './strategySignatures.js';

/** The beans that implement the interface which has these methods, sorted by their order. */
export function findStrategies<T>(context: ApplicationContext, ...methods: (keyof T & string)[]): T[] {
  return registryOf(context).sort(
    context.getBeans().filter((bean) => isStrategy<T>(bean, ...methods)),
  ) as T[];
}

/** Java's `instanceof` for the interface that has these methods. Only the compile step records an `implements`. */
export function isStrategy<T>(bean: object, ...methods: (keyof T & string)[]): bean is T & object {
  // Its `getHandler` and `resolveViewName` are the steps that ask the strategies.
  if (bean instanceof DispatcherServlet) return false;
  if (!hasMethods<T>(bean, ...methods)) return false;
  if (!(implementsInterfaceOf(bean, methods[0]!) ?? looksLikeStrategy(bean, methods))) return false;
  if (hasMethods<Ordered>(bean, 'getOrder') && bean.getOrder.length === 0)
    atOnce(bean.getOrder(), bean, 'getOrder');
  return true;
}

/**
 * Without the step, a bean's methods must not be its own business under the same names: a service's
 * `doFilter(products, query)` makes it no filter.
 */
export function looksLikeStrategy(bean: object, methods: readonly string[]): boolean {
  return methods.every((method) => isMeantAsStrategy(bean, method));
}

function isMeantAsStrategy(bean: object, method: string): boolean {
  const type = classOf(bean);
  const signature = SIGNATURES[method];
  if (hasAny([RequestMapping, ModelAttribute, ExceptionHandler], type, method)) return false;
  if (!signature || isPlainObject(bean)) return true;
  if (hasAny([Service, Repository, Controller], type))
    return fits(bean, method, signature) ?? !signature.hint;
  // Other components have the benefit of the doubt: a guard that is left out is worse than a needless call.
  return !signature.seesEveryRequest || fits(bean, method, signature) !== false;
}

/** Whether a method is written for a signature. Undefined when its source tells neither way. */
export function fits(bean: object, method: string, signature: Signature): boolean | undefined {
  const { roles, hint, proof, seesEveryRequest } = signature;
  const type = classOf(bean);
  const written: unknown =
    (isMethod(type, method) && findDeclaredMethod(type, method)) || Reflect.get(bean, method);
  const source = String(written);
  const names = new ParameterNameDiscoverer().getParameterNames(written) ?? [];
  if (roles.some((role, position) => isUsedAs(role, names[position], source))) return true;
  if (proof?.test(classHierarchy(type).join())) return true;

  const fitting = names.filter((name, position) => roles[position]?.name.test(name ?? ''));
  if (fitting.length >= 2) return true;
  // A name of one or two letters, as a minifier leaves, says nothing.
  const hasOtherName = names.some((name) => !fitting.includes(name) && /[a-z]{3}/i.test(name ?? ''));
  if (hasOtherName) return fitting.length === 0 ? false : undefined;
  // Whoever handles orders or searches may well call one a request, so that alone is too little where much is at stake.
  if (fitting.length === 1 && !seesEveryRequest) return true;
  return hint?.test(`${type.name} ${source}`) || undefined;
}

function isUsedAs(role: Role, name: string | null | undefined, source: string): boolean {
  const calls = [...source.matchAll(/(?<![\w$.])([\w$]+)\s*\??\.\s*(\w+)\(/g)];
  return calls.some(([, target, method]) => target === name && role.calls?.test(method!));
}

function hasAny(annotations: AnnotationType[], type: Class, method?: string): boolean {
  return annotations.some((annotation) => findAnnotation(annotation, type, method) !== undefined);
}
