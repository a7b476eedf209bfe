import type { Logger } from '../../core/lang/Logger.js';
import { classOf } from '../../core/lang/types.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { ExceptionHandlerExceptionResolver } from '../../resolvers/ExceptionHandlerExceptionResolver.js';
import type { HandlerExceptionResolver } from '../../resolvers/HandlerExceptionResolver.js';
import type { RequestMappingInfo } from '../mapping/RequestMappingInfo.js';
import { conditionsOf, describeRoute, patternsOf } from './nearestRoutes.js';
import { ROUTES_PATH } from './renderRoutesPage.js';

/** Logs the routes, and the order in which errors are offered to resolvers and advice. */
export function printOverview(
  logger: Logger,
  handlerMethods: ReadonlyMap<RequestMappingInfo, HandlerMethod>,
  resolvers: readonly HandlerExceptionResolver[],
): void {
  const routes = [...handlerMethods].flatMap(([info, handler]) =>
    patternsOf(info).map((pattern) => ({
      route: [describeRoute(info, pattern), ...conditionsOf(info).keys()].join(' '),
      handler,
    })),
  );
  const width = Math.min(60, Math.max(0, ...routes.map(({ route }) => route.length)));
  for (const { route, handler } of routes) logger.info({}, `Route ${route.padEnd(width)}  ${handler}`);

  logger.info({}, `The page ${ROUTES_PATH} lists each route's errors`);

  resolvers.forEach((resolver, position) => {
    const advice =
      resolver instanceof ExceptionHandlerExceptionResolver
        ? [...resolver.getExceptionHandlerAdviceCache().keys()]
        : null;
    const lookedAt =
      advice && ['the controller', ...advice.map((bean) => bean.getBeanType().name)].join(', then ');
    logger.info({}, `Resolver ${position + 1}: ${classOf(resolver).name}${lookedAt ? ` (${lookedAt})` : ''}`);
  });
}
