import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import type { FlashMapManager } from '../../../core/web/flash/FlashMapManager.js';
import type { LocaleResolver } from '../../../core/web/LocaleResolver.js';
import type { HandlerExceptionResolver } from '../../../resolvers/HandlerExceptionResolver.js';
import { SimpleMappingExceptionResolver } from '../../../resolvers/SimpleMappingExceptionResolver.js';
import type { RequestToViewNameTranslator } from '../../../view/RequestToViewNameTranslator.js';
import type { ViewResolver } from '../../../view/ViewResolver.js';
import type { DispatcherOptions } from '../../DispatcherStrategies.js';
import type { HandlerAdapter } from '../../handler/HandlerAdapter.js';
import type { HandlerMapping } from '../../handler/HandlerMapping.js';
import { findMessageSource } from '../mvc/configureMessages.js';
import { findSingle } from '../detection/findSingle.js';
import { findStrategies } from '../detection/findStrategies.js';
import { implementsInterfaceOf } from '../detection/strategyInterfaces.js';

/** Finds a dispatcher's strategies among the beans, and sorts them by order. */
export function detectStrategies(context: ApplicationContext): DispatcherOptions {
  const resolvers = findStrategies<HandlerExceptionResolver>(context, 'resolveException');

  return {
    handlerMappings: findStrategies<HandlerMapping>(context, 'getHandler'),
    handlerAdapters: findStrategies<HandlerAdapter>(context, 'supports', 'handle').filter(
      takesRequestResponseHandler,
    ),
    handlerExceptionResolvers: registryOf(context).sort(tablesLast(resolvers)),
    viewResolvers: findStrategies<ViewResolver>(context, 'resolveViewName'),
    viewNameTranslator: findSingle<RequestToViewNameTranslator>(context, 'getViewName'),
    localeResolver: findSingle<LocaleResolver>(context, 'resolveLocale'),
    messageSource: findMessageSource(context),
    flashMapManager: findSingle<FlashMapManager>(context, 'retrieveAndUpdate', 'saveOutputFlashMap'),
  };
}

/** `supports` and `handle` are everyday names for an application's own services, so the parameters must fit too. */
function takesRequestResponseHandler(adapter: HandlerAdapter): boolean {
  return implementsInterfaceOf(adapter, 'handle') ?? adapter.handle.length >= 3;
}

/** A table often has a default view that takes everything, so among equal orders it goes after the others. */
function tablesLast(resolvers: HandlerExceptionResolver[]): HandlerExceptionResolver[] {
  const isTable = (resolver: object): number => Number(resolver instanceof SimpleMappingExceptionResolver);
  return resolvers.sort((a, b) => isTable(a) - isTable(b));
}
