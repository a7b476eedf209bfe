import { type BinderSettings, WebDataBinder } from '../../bind/WebDataBinder.js';
import { createAnnotation } from '../../lang/annotations.js';
import { type Awaitable, classOf, listOf } from '../../lang/types.js';
import { exchangeOf } from '../../web/exchange/Exchange.js';
import { ServletException } from '../../web/exceptions/ServletException.js';
import { RequestContextUtils } from '../../web/context/RequestContextUtils.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { HandlerMethod } from '../HandlerMethod.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import { InvocableHandlerMethod } from './InvocableHandlerMethod.js';
import { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import { ConfigurableWebBindingInitializer, type WebBindingInitializer } from '../WebBindingInitializer.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';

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
  readonly #initializer: WebBindingInitializer | null;
  readonly #binderMethods: readonly { names: readonly string[]; method: InvocableHandlerMethod }[];

  constructor(
    settings: BinderSettings,
    methods: readonly HandlerMethod[] = [],
    argumentResolvers: readonly HandlerMethodArgumentResolver[] = [],
    initializer: WebBindingInitializer | null = null,
  ) {
    this.#initializer = initializer;
    this.#settings = settings;
    this.#binderMethods = methods.map((method) => ({
      names: method.getMethodAnnotation(InitBinder) ?? [],
      method: new InvocableHandlerMethod(method).prepare({
        argumentResolvers,
        binderFactory: new InitBinderDataBinderFactory(settings),
        binderSettings: settings,
        providedTypes: [WebDataBinder],
      }),
    }));
  }

  /** False if class-validator and schemas are all that its binders can validate with. */
  mayAddValidators(): boolean {
    const initializes = this.#initializer && classOf(this.#initializer) !== ConfigurableWebBindingInitializer;
    return initializes || this.#binderMethods.length > 0 || this.#settings.validator !== undefined;
  }

  createBinder(
    webRequest: ServletWebRequest,
    target: object | null,
    objectName: string,
  ): Awaitable<WebDataBinder> {
    const binder = new WebDataBinder(
      target,
      objectName,
      this.#settings,
      () => RequestContextUtils.getLocale(webRequest.getRequest()),
      (bytes) => exchangeOf(webRequest.getRequest()).account.enlarge(bytes),
    );
    this.#initializer?.initBinder(binder);
    return this.#binderMethods.length === 0 ? binder : this.#initBinder(binder, webRequest);
  }

  async #initBinder(binder: WebDataBinder, webRequest: ServletWebRequest): Promise<WebDataBinder> {
    for (const { names, method } of this.#binderMethods) {
      if (names.length > 0 && !names.includes(binder.getObjectName())) continue;
      const result = await method.invokeForRequest(webRequest, new ModelAndViewContainer(), [binder]);
      if (result != null)
        throw new ServletException(`@InitBinder methods must not return a value: ${method}`);
    }
    return binder;
  }
}
