import { requireSynchronous } from '../core/lang/synchronous.js';

/** For each kind of strategy, the methods whose answer the dispatch cannot wait for. */
const SYNCHRONOUS = {
  dispatcher: [
    'getHandlerAdapter',
    'checkNotModified',
    'getServletName',
    'getDefaultStrategies',
    'getDefaultStrategy',
    'createDefaultStrategy',
  ],
  errorAttributes: ['getError', 'getMessage'],
  errorControllers: [
    'getStatus',
    'getErrorAttributeOptions',
    'getErrorProperties',
    'isIncludeStackTrace',
    'isIncludeMessage',
    'isIncludeBindingErrors',
    'isIncludePath',
    'getTraceParameter',
    'getMessageParameter',
    'getErrorsParameter',
    'getPathParameter',
    'getBooleanParameter',
  ],
  handlerMappings: ['getHandlers', 'getHandlerExecutionChain', 'getCorsConfiguration'],
  handlerAdapters: ['supports', 'supportsInternal', 'prepareFor', 'checkRequest', 'prepareResponse'],
  handlers: ['getCorsConfiguration', 'checkRequest', 'prepareResponse'],
  localeResolver: ['resolveLocale', 'checkRequest'],
  messageSource: ['getMessage', 'resolveCode'],
  multipartResolver: ['isMultipart'],
};

type Strategies = {
  readonly [Kind in keyof typeof SYNCHRONOUS]?: object | readonly object[] | null | undefined;
};

/** Refuses a strategy that has one of them `async`. */
export function requireSynchronousStrategies(strategies: Strategies): void {
  for (const [kind, methods] of Object.entries(SYNCHRONOUS)) {
    for (const strategy of [strategies[kind as keyof Strategies]].flat())
      requireSynchronous(strategy, ...methods);
  }
}
