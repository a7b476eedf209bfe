import { declarationOf, interfacesOf } from '../../../core/lang/declaredTypes.js';
import { classHierarchy, classOf } from '../../../core/lang/types.js';
import { WebMvcConfigurerAdapter } from '../configurer/WebMvcConfigurerAdapter.js';

/** The interfaces whose methods are all optional, so that any one of them makes a strategy. */
export const HOOK_INTERFACES = {
  WebMvcConfigurer: Object.getOwnPropertyNames(WebMvcConfigurerAdapter.prototype).filter(
    (name) => name !== 'constructor',
  ),
  WebMvcRegistrations: [
    'getRequestMappingHandlerMapping',
    'getRequestMappingHandlerAdapter',
    'getExceptionHandlerExceptionResolver',
  ],
  HandlerInterceptor: ['preHandle', 'postHandle', 'afterCompletion'],
};

/** The other strategies, each with the methods by which it is looked for. */
export const STRATEGY_INTERFACES: Readonly<Record<string, readonly string[]>> = {
  ErrorAttributes: ['getErrorAttributes'],
  ErrorController: ['getErrorPath'],
  ErrorPageRegistrar: ['registerErrorPages'],
  ErrorViewResolver: ['resolveErrorView'],
  Filter: ['doFilter'],
  FlashMapManager: ['retrieveAndUpdate', 'saveOutputFlashMap'],
  HandlerAdapter: ['supports', 'handle'],
  HandlerExceptionResolver: ['resolveException'],
  HandlerMapping: ['getHandler'],
  HttpMessageConverter: ['canRead', 'canWrite', 'getSupportedMediaTypes'],
  LocaleResolver: ['resolveLocale'],
  MessageSource: ['getMessage'],
  MultipartResolver: ['isMultipart', 'resolveMultipart'],
  RequestToViewNameTranslator: ['getViewName'],
  View: ['render'],
  ViewResolver: ['resolveViewName'],
};

const INTERFACE_BY_METHOD = new Map(
  Object.entries({ ...HOOK_INTERFACES, ...STRATEGY_INTERFACES }).flatMap(([name, methods]) =>
    methods.map((method) => [method, `dispatcher-servlet#${name}`] as const),
  ),
);

/**
 * Whether a bean's class `implements` the interface that has a method. Undefined if that is not known, because the
 * class or one of its bases was compiled without the step, as this package's own are.
 */
export function implementsInterfaceOf(bean: object, method: string): boolean | undefined {
  const id = INTERFACE_BY_METHOD.get(method);
  const hierarchy = classHierarchy(classOf(bean));
  if (!id || hierarchy.length === 0) return undefined;
  if (interfacesOf(hierarchy[0]!).some((each) => each === id || each.startsWith(`${id}<`))) return true;
  return hierarchy.every(declarationOf) ? false : undefined;
}
