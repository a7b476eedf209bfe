import { type BinderSettings, WebDataBinder } from '../bind/WebDataBinder.js';
import { createAnnotation } from '../lang/annotations.js';
import { type Awaitable, listOf } from '../lang/types.js';
import { ServletException } from '../web/exceptions/ServletException.js';
import { RequestContextUtils } from '../web/RequestContextUtils.js';
import type { ServletWebRequest } from '../web/ServletWebRequest.js';
import type { HandlerMethod } from './HandlerMethod.js';
import type { HandlerMethodArgumentResolver } from './HandlerMethodArgumentResolver.js';
import { InvocableHandlerMethod } from './InvocableHandlerMethod.js';
import { ModelAndViewContainer } from './ModelAndViewContainer.js';
import type { WebDataBinderFactory } from './WebDataBinderFactory.js';

/**
 * Marks a method that sets up each `WebDataBinder` before it converts or binds an argument. Given names, it
 * runs only for the parameters and model attributes so named.
 */
export const InitBinder = createAnnotation(
  'InitBinder',
  (...names: (string | readonly string[] | { value: string | readonly string[] })[]) =>
    names.flatMap((name) => listOf(typeof name === 'object' && 'value' in name ? name.value : name)),
);

/** Makes binders and runs `@InitBinder` methods on them. Those of advice run first, so a controller's have the last word. */
export class InitBinderDataBinderFactory implements WebDataBinderFactory {
  readonly #settings: BinderSettings;
  readonly #initializers: readonly { names: readonly string[]; method: InvocableHandlerMethod }[];

  constructor(
    settings: BinderSettings,
    methods: readonly HandlerMethod[] = [],
    argumentResolvers: readonly HandlerMethodArgumentResolver[] = [],
  ) {
    this.#settings = settings;
    this.#initializers = methods.map((method) => ({
      names: method.getMethodAnnotation(InitBinder) ?? [],
      method: new InvocableHandlerMethod(method, {
        argumentResolvers,
        binderFactory: new InitBinderDataBinderFactory(settings),
        providedTypes: [WebDataBinder],
      }),
    }));
  }

  createBinder(
    webRequest: ServletWebRequest,
    target: object | null,
    objectName: string,
  ): Awaitable<WebDataBinder> {
    const binder = new WebDataBinder(target, objectName, this.#settings, () =>
      RequestContextUtils.getLocale(webRequest.getRequest()),
    );
    return this.#initializers.length === 0 ? binder : this.#initBinder(binder, webRequest);
  }

  async #initBinder(binder: WebDataBinder, webRequest: ServletWebRequest): Promise<WebDataBinder> {
    for (const { names, method } of this.#initializers) {
      if (names.length > 0 && !names.includes(binder.getObjectName())) continue;
      const result = await method.invokeForRequest(webRequest, new ModelAndViewContainer(), [binder]);
      if (result != null)
        throw new ServletException(`@InitBinder methods must not return a value: ${method}`);
    }
    return binder;
  }
}
