import { DefaultHandlerExceptionResolver } from '../resolvers/DefaultHandlerExceptionResolver.js';
import { ExceptionHandlerExceptionResolver } from '../resolvers/ExceptionHandlerExceptionResolver.js';
import type { HandlerExceptionResolver } from '../resolvers/HandlerExceptionResolver.js';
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
import { RequestMappingHandlerMapping } from './mapping/RequestMappingHandlerMapping.js';

interface Strategies {
  HandlerMapping: HandlerMapping;
  HandlerAdapter: HandlerAdapter;
  HandlerExceptionResolver: HandlerExceptionResolver;
  ViewResolver: ViewResolver;
  RequestToViewNameTranslator: RequestToViewNameTranslator;
}

/** The name of a strategy's interface. It stands for Java's `Class`, which an interface does not have here. */
export type StrategyInterface = keyof Strategies;

/** The interface of that name. */
export type Strategy<K extends StrategyInterface> = Strategies[K];

/** Spring's `DispatcherServlet.properties`. */
export const DEFAULT_STRATEGIES: { readonly [K in StrategyInterface]: readonly (new () => Strategy<K>)[] } = {
  HandlerMapping: [RequestMappingHandlerMapping],
  HandlerAdapter: [RequestMappingHandlerAdapter, HttpRequestHandlerAdapter],
  HandlerExceptionResolver: [
    ExceptionHandlerExceptionResolver,
    ResponseStatusExceptionResolver,
    DefaultHandlerExceptionResolver,
  ],
  ViewResolver: [UrlBasedViewResolver],
  RequestToViewNameTranslator: [DefaultRequestToViewNameTranslator],
};
