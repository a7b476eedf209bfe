import { ConversionService } from '../bind/convert/ConversionService.js';
import type { MessageCodesResolver } from '../bind/validation/MessageCodesResolver.js';
import type { Validator } from '../bind/validation/Validator.js';
import type { BinderSettings, WebDataBinder } from '../bind/WebDataBinder.js';

/** Sets up every `WebDataBinder` of an adapter, before any `@InitBinder` method does. */
export interface WebBindingInitializer {
  initBinder(binder: WebDataBinder): void;
}

/** Holds what each binder is made with. A subclass can do more in `initBinder`. */
export class ConfigurableWebBindingInitializer implements WebBindingInitializer {
  #conversionService = new ConversionService();
  #validator: Validator | null = null;
  #messageCodesResolver: MessageCodesResolver | null = null;

  initBinder(_binder: WebDataBinder): void {}

  setConversionService(conversionService: ConversionService): void {
    this.#conversionService = conversionService;
  }

  getConversionService(): ConversionService {
    return this.#conversionService;
  }

  /** It takes the place of class-validator for every class that it supports. */
  setValidator(validator: Validator | null | undefined): void {
    this.#validator = validator ?? null;
  }

  getValidator(): Validator | null {
    return this.#validator;
  }

  setMessageCodesResolver(messageCodesResolver: MessageCodesResolver | null | undefined): void {
    this.#messageCodesResolver = messageCodesResolver ?? null;
  }

  getMessageCodesResolver(): MessageCodesResolver | null {
    return this.#messageCodesResolver;
  }
}

type Strategies = Omit<BinderSettings, 'limits'>;

export function initializerFor(strategies: Strategies): ConfigurableWebBindingInitializer {
  const initializer = new ConfigurableWebBindingInitializer();
  initializer.setConversionService(strategies.conversionService);
  initializer.setValidator(strategies.validator);
  initializer.setMessageCodesResolver(strategies.messageCodesResolver);
  return initializer;
}

export function strategiesOf(initializer: ConfigurableWebBindingInitializer): Strategies {
  return {
    conversionService: initializer.getConversionService(),
    validator: initializer.getValidator() ?? undefined,
    messageCodesResolver: initializer.getMessageCodesResolver() ?? undefined,
  };
}
