import { ConversionService } from '../../core/bind/convert/ConversionService.js';
import type { BinderSettings } from '../../core/bind/WebDataBinder.js';
import type { ApplicationContext } from '../../core/context/ApplicationContext.js';
import type { ContentNegotiationManager } from '../../core/accept/ContentNegotiationManager.js';
import type { HttpMessageConverter } from '../../core/converter/HttpMessageConverter.js';
import { DEFAULT_LIMITS } from '../../core/lang/Limits.js';
import type { ErrorResponseInterceptor } from '../../core/method/body/ErrorResponseInterceptor.js';
import type { HandlerMethodArgumentResolver } from '../../core/method/HandlerMethodArgumentResolver.js';
import type { HandlerMethodReturnValueHandler } from '../../core/method/HandlerMethodReturnValueHandler.js';
import {
  defaultMessageConverters,
  findHandlerMethodOptions,
  type HandlerMethodOptions,
  HandlerMethodSupport,
} from '../../core/method/invocation/HandlerMethodSupport.js';
import {
  ConfigurableWebBindingInitializer,
  initializerFor,
  strategiesOf,
  type WebBindingInitializer,
} from '../../core/method/WebBindingInitializer.js';

/** What an adapter has been given. A setter goes before the constructor's options, and those before the application's. */
export class AdapterSettings {
  context: ApplicationContext | null = null;
  messageConverters: HttpMessageConverter[] = [];
  customArgumentResolvers: HandlerMethodArgumentResolver[] = [];
  customReturnValueHandlers: HandlerMethodReturnValueHandler[] = [];
  errorResponseInterceptors: ErrorResponseInterceptor[] = [];
  bodyAdvice: object[] = [];
  contentNegotiationManager: ContentNegotiationManager | undefined;
  asyncRequestTimeout: number | undefined;
  webBindingInitializer: WebBindingInitializer | null = null;
  argumentResolvers: readonly HandlerMethodArgumentResolver[] | null = null;
  initBinderArgumentResolvers: readonly HandlerMethodArgumentResolver[] | null = null;
  returnValueHandlers: readonly HandlerMethodReturnValueHandler[] | null = null;

  readonly #options: HandlerMethodOptions;
  #inherited: HandlerMethodOptions | undefined;

  constructor(options: HandlerMethodOptions) {
    this.#options = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  }

  get isComplete(): boolean {
    return this.#inherited !== undefined;
  }

  /** Fills in what has not been set. The application's custom resolvers and handlers are added to the adapter's own. */
  complete(): void {
    const inherited = (this.#inherited = { ...findHandlerMethodOptions(this.context), ...this.#options });
    addMissing(this.customArgumentResolvers, inherited.argumentResolvers);
    addMissing(this.customReturnValueHandlers, inherited.returnValueHandlers);
    addMissing(this.errorResponseInterceptors, inherited.errorResponseInterceptors);
    this.webBindingInitializer ??= inherited.webBindingInitializer ?? null;
    // Binder settings of the adapter's own must not be overruled by the application's initializer.
    if (this.#options.binderSettings && !this.#options.webBindingInitializer) {
      if (this.webBindingInitializer === inherited.webBindingInitializer) this.webBindingInitializer = null;
    }
    this.webBindingInitializer ??= initializerFor(this.binderSettings());
    if (this.messageConverters.length === 0)
      addMissing(
        this.messageConverters,
        inherited.messageConverters ?? defaultMessageConverters(this.binderSettings()),
      );
  }

  binderSettings(): BinderSettings {
    const initializer = this.webBindingInitializer;
    return {
      ...(this.#inherited?.binderSettings ?? {
        conversionService: new ConversionService(),
        limits: DEFAULT_LIMITS,
      }),
      ...(initializer instanceof ConfigurableWebBindingInitializer && strategiesOf(initializer)),
    };
  }

  createSupport(): HandlerMethodSupport {
    const inherited = this.#inherited ?? {};
    return new HandlerMethodSupport({
      ...inherited,
      advice: [...this.bodyAdvice, ...(inherited.advice ?? [])],
      binderSettings: this.binderSettings(),
      contentNegotiationManager: this.contentNegotiationManager ?? inherited.contentNegotiationManager,
      asyncRequestTimeout: this.asyncRequestTimeout ?? inherited.asyncRequestTimeout,
      messageConverters: this.messageConverters,
      errorResponseInterceptors: this.errorResponseInterceptors,
      argumentResolvers: this.customArgumentResolvers,
      returnValueHandlers: this.customReturnValueHandlers,
    });
  }
}

function addMissing<T>(list: T[], more: readonly T[] = []): void {
  list.push(...more.filter((each) => !list.includes(each)));
}
