import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import type { RequestMappingInfo } from './RequestMappingInfo.js';

/** Gives a route the name that `getHandlerMethodsForMappingName` finds it by. */
export interface HandlerMethodMappingNamingStrategy {
  getName(handlerMethod: HandlerMethod, mapping: RequestMappingInfo): string;
}

/** The mapping's own `name`, or else such as `OC#list` for `OrderController.list`. */
export const BY_CAPITALS: HandlerMethodMappingNamingStrategy = {
  getName: (handlerMethod, mapping) =>
    mapping.getName() ??
    `${handlerMethod.getBeanType().name.replace(/\P{Lu}/gu, '')}#${handlerMethod.getName()}`,
};
