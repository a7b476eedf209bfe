import type { ApplicationContext } from '../../core/context/ApplicationContext.js';
import { ConfigurationError, rejectUnknownKeys } from '../../core/lang/ConfigurationError.js';
import { classOf } from '../../core/lang/types.js';
import type { FlashMapManager } from '../../core/web/flash/FlashMapManager.js';
import type { LocaleResolver } from '../../core/web/LocaleResolver.js';
import type { HandlerExceptionResolver } from '../../resolvers/HandlerExceptionResolver.js';
import { SimpleMappingExceptionResolver } from '../../resolvers/SimpleMappingExceptionResolver.js';
import type { RequestToViewNameTranslator } from '../../view/RequestToViewNameTranslator.js';
import type { ViewResolver } from '../../view/ViewResolver.js';
import type { DispatcherOptions } from '../DispatcherStrategies.js';
import type { HandlerAdapter } from '../HandlerAdapter.js';
import type { HandlerMapping } from '../HandlerMapping.js';
import { findMessageSource } from './configureMessages.js';

/** Each is true by default. A `detectAll…` that is false leaves only the bean of the conventional name. */
export interface DetectionOptions {
  /** False uses only the bean named `handlerMapping`. */
  readonly detectAllHandlerMappings?: boolean;
  /** False uses only the bean named `handlerAdapter`. */
  readonly detectAllHandlerAdapters?: boolean;
  /** False uses only the bean named `handlerExceptionResolver`, which is the three defaults unless you name your own so. */
  readonly detectAllHandlerExceptionResolvers?: boolean;
  /** False uses only the bean named `viewResolver`. */
  readonly detectAllViewResolvers?: boolean;
  /** False sends an unmapped request straight to the error page, where no advice sees it. */
  readonly throwExceptionIfNoHandlerFound?: boolean;
}

/** What stands in for a conventional bean that the application does not have. */
const DEFAULT_BEANS: Readonly<Record<string, readonly string[]>> = {
  handlerMapping: ['requestMappingHandlerMapping'],
  handlerAdapter: ['requestMappingHandlerAdapter', 'httpRequestHandlerAdapter'],
};

/** Finds a dispatcher's strategies among the beans, each by the methods that it has, and sorts them by order. */
export function detectStrategies(
  context: ApplicationContext,
  options: DetectionOptions = {},
): DispatcherOptions {
  rejectUnknownKeys('The "dispatcher" option', options, [
    'detectAllHandlerMappings',
    'detectAllHandlerAdapters',
    'detectAllHandlerExceptionResolvers',
    'detectAllViewResolvers',
    'throwExceptionIfNoHandlerFound',
  ]);
  /** Undefined when there is none, which leaves the dispatcher its default. */
  const detect = <T>(detectAll = true, name: string, ...methods: (keyof T & string)[]): T[] | undefined => {
    const names = context.containsBean(name) ? [name] : (DEFAULT_BEANS[name] ?? []);
    const found = detectAll
      ? context.getBeansWithMethods<T>(...methods)
      : names.filter((each) => context.containsBean(each)).map((each) => context.getBean<T>(each));
    return found.length > 0 ? found : undefined;
  };

  const resolvers = detect<HandlerExceptionResolver>(
    options.detectAllHandlerExceptionResolvers,
    'handlerExceptionResolver',
    'resolveException',
  );
  return {
    handlerMappings: detect<HandlerMapping>(options.detectAllHandlerMappings, 'handlerMapping', 'getHandler'),
    handlerAdapters: detect<HandlerAdapter>(
      options.detectAllHandlerAdapters,
      'handlerAdapter',
      'supports',
      'handle',
    )?.filter(
      (adapter) => options.detectAllHandlerAdapters === false || takesRequestResponseHandler(adapter),
    ),
    handlerExceptionResolvers: resolvers && context.sort(tablesLast(resolvers)),
    viewResolvers: detect<ViewResolver>(options.detectAllViewResolvers, 'viewResolver', 'resolveViewName'),
    viewNameTranslator: findSingle<RequestToViewNameTranslator>(context, 'getViewName'),
    localeResolver: findSingle<LocaleResolver>(context, 'resolveLocale'),
    messageSource: findMessageSource(context),
    flashMapManager: findSingle<FlashMapManager>(context, 'retrieveAndUpdate', 'saveOutputFlashMap'),
    throwExceptionIfNoHandlerFound: options.throwExceptionIfNoHandlerFound,
  };
}

/** The one bean with these methods, if there is one. */
export function findSingle<T extends object>(
  context: ApplicationContext,
  ...methods: (keyof T & string)[]
): T | undefined {
  const found = context.getBeansWithMethods<T>(...methods);
  if (found.length <= 1) return found[0];
  const names = found.map((bean) => classOf(bean).name).join(' and ');
  throw new ConfigurationError(
    'DS_AMBIGUOUS_STRATEGY',
    `${names} each have ${methods[0]}(), and only one can be used. Keep one.`,
  );
}

/** `supports` and `handle` are everyday names for an application's own services, so the parameters must fit too. */
function takesRequestResponseHandler(adapter: HandlerAdapter): boolean {
  return adapter.handle.length >= 3;
}

/** A table often has a default view that takes everything, so among equal orders it goes after the others. */
function tablesLast(resolvers: HandlerExceptionResolver[]): HandlerExceptionResolver[] {
  const isTable = (resolver: object): number => Number(resolver instanceof SimpleMappingExceptionResolver);
  return resolvers.sort((a, b) => isTable(a) - isTable(b));
}
