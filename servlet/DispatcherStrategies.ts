import type { MessageSource } from '../core/context/MessageSource.js';
import {
  ConfigurationError,
  forEachReportingAll,
  rejectUnknownKeys,
} from '../core/lang/ConfigurationError.js';
import { atOnce } from '../core/lang/synchronous.js';
import { classOf } from '../core/lang/types.js';
import type { FlashMapManager } from '../core/web/flash/FlashMapManager.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { LocaleResolver } from '../core/web/LocaleResolver.js';
import {
  LOCALE_RESOLVER_ATTRIBUTE,
  MESSAGE_SOURCE_ATTRIBUTE,
} from '../core/web/request/requestAttributes.js';
import { DefaultHandlerExceptionResolver } from '../resolvers/DefaultHandlerExceptionResolver.js';
import { ExceptionHandlerExceptionResolver } from '../resolvers/ExceptionHandlerExceptionResolver.js';
import type { HandlerExceptionResolver } from '../resolvers/HandlerExceptionResolver.js';
import { HandlerExceptionResolverComposite } from '../resolvers/HandlerExceptionResolverComposite.js';
import { ResponseStatusExceptionResolver } from '../resolvers/ResponseStatusExceptionResolver.js';
import {
  DefaultRequestToViewNameTranslator,
  type RequestToViewNameTranslator,
} from '../view/RequestToViewNameTranslator.js';
import { UrlBasedViewResolver } from '../view/UrlBasedViewResolver.js';
import type { ViewResolver } from '../view/ViewResolver.js';
import { HttpRequestHandlerAdapter } from './adapter/HttpRequestHandlerAdapter.js';
import { RequestMappingHandlerAdapter } from './adapter/RequestMappingHandlerAdapter.js';
import type { HandlerAdapter } from './handler/HandlerAdapter.js';
import type { HandlerMapping } from './handler/HandlerMapping.js';
import type { MultipartResolver } from './multipart/MultipartResolver.js';
import { StandardServletMultipartResolver } from './multipart/StandardServletMultipartResolver.js';
import { requireSynchronousStrategies } from './requireSynchronousStrategies.js';

/** The strategies of a `DispatcherServlet`. Each list is asked in the order given. */
export interface DispatcherOptions {
  readonly handlerMappings?: readonly HandlerMapping[] | undefined;
  /** By default, those for annotated methods and for `HttpRequestHandler`s. */
  readonly handlerAdapters?: readonly HandlerAdapter[] | undefined;
  /** By default: `ExceptionHandlerExceptionResolver`, `ResponseStatusExceptionResolver`, `DefaultHandlerExceptionResolver`. */
  readonly handlerExceptionResolvers?: readonly HandlerExceptionResolver[] | undefined;
  /** By default, one that knows only `redirect:` and `forward:`. */
  readonly viewResolvers?: readonly ViewResolver[] | undefined;
  readonly viewNameTranslator?: RequestToViewNameTranslator | undefined;
  /** Without one, the locale follows `Accept-Language`. */
  readonly localeResolver?: LocaleResolver | undefined;
  /** Where views find their texts. */
  readonly messageSource?: MessageSource | null | undefined;
  /** By default a `StandardServletMultipartResolver`. Null leaves multipart bodies unread. */
  readonly multipartResolver?: MultipartResolver | null | undefined;
  /** Without one, flash attributes wait in the session. */
  readonly flashMapManager?: FlashMapManager | undefined;
  /** False sends an unmapped request straight to the error page, where no advice sees it. */
  readonly throwExceptionIfNoHandlerFound?: boolean | undefined;
}

export interface DispatcherStrategies {
  readonly handlerMappings: readonly HandlerMapping[];
  readonly handlerAdapters: readonly HandlerAdapter[];
  readonly handlerExceptionResolver: HandlerExceptionResolverComposite;
  readonly viewResolvers: readonly ViewResolver[];
  readonly viewNameTranslator: RequestToViewNameTranslator;
  readonly localeResolver: LocaleResolver | undefined;
  readonly messageSource: MessageSource | null;
  readonly multipartResolver: MultipartResolver | null;
  readonly flashMapManager: FlashMapManager | undefined;
}

/** Fills in the defaults, and has every known handler prepared, so that its mistakes show now and not on a request. */
export function completeStrategies(options: DispatcherOptions): DispatcherStrategies {
  const complete = {
    handlerMappings: options.handlerMappings ?? [],
    handlerAdapters: options.handlerAdapters ?? [
      new RequestMappingHandlerAdapter(),
      new HttpRequestHandlerAdapter(),
    ],
    handlerExceptionResolvers: options.handlerExceptionResolvers ?? defaultExceptionResolvers(options),
    viewResolvers: options.viewResolvers ?? [new UrlBasedViewResolver()],
    viewNameTranslator: options.viewNameTranslator ?? new DefaultRequestToViewNameTranslator(),
    localeResolver: options.localeResolver,
    messageSource: options.messageSource ?? null,
    multipartResolver:
      options.multipartResolver === undefined
        ? new StandardServletMultipartResolver()
        : options.multipartResolver,
    flashMapManager: options.flashMapManager,
  };
  rejectUnknownKeys('new DispatcherServlet(…)', options, [
    ...Object.keys(complete),
    'throwExceptionIfNoHandlerFound',
  ]);

  requireSynchronousStrategies(complete);
  const handlerExceptionResolver = new HandlerExceptionResolverComposite(complete.handlerExceptionResolvers);
  const handlers = complete.handlerMappings.flatMap((mapping) => [...(mapping.getHandlers?.() ?? [])]);
  forEachReportingAll(handlers, (handler) => {
    requireSynchronousStrategies({ handlers: handler });
    const adapter: HandlerAdapter | undefined = complete.handlerAdapters.find((candidate) =>
      atOnce(candidate.supports(handler), candidate, 'supports'),
    );
    if (!adapter) {
      throw new ConfigurationError(
        'DS_NO_HANDLER_ADAPTER',
        `${classOf(handler).name} is mapped as a handler, but no adapter supports it. ` +
          'Give it a handleRequest(request, response) method, or register a HandlerAdapter for it.',
      );
    }
    atOnce(adapter.prepareFor?.(handler), adapter, 'prepareFor');
    handlerExceptionResolver.prepareFor(handler);
  });
  return { ...complete, handlerExceptionResolver };
}

/** Lets handlers and views find the strategies that they need, through `RequestContextUtils`. */
export function exposeStrategies(strategies: DispatcherStrategies, request: HttpServletRequest): void {
  const { localeResolver, messageSource } = strategies;
  if (localeResolver) request.setAttribute(LOCALE_RESOLVER_ATTRIBUTE, localeResolver);
  if (messageSource) request.setAttribute(MESSAGE_SOURCE_ATTRIBUTE, messageSource);
}

function defaultExceptionResolvers(options: DispatcherOptions): HandlerExceptionResolver[] {
  return [
    new ExceptionHandlerExceptionResolver(),
    new ResponseStatusExceptionResolver(options.messageSource),
    new DefaultHandlerExceptionResolver(),
  ];
}
