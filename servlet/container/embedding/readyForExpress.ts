import { IncomingMessage, ServerResponse } from 'node:http';
import { prototypeChain } from '../../../core/lang/types.js';

export function isExpressApplication(middleware: object): boolean {
  return 'handle' in middleware && 'request' in middleware && 'response' in middleware;
}

/**
 * Express replaces the prototypes of a request and a response with its own, which extend those of HTTP/1. The
 * messages of HTTP/2, of `app.fetch` and of `MockMvc` would lose their methods, so those move to the objects.
 */
export function readyForExpress(request: IncomingMessage, response: ServerResponse): void {
  // It has been through Express before.
  if ('app' in request) return;
  keepMembers(request, IncomingMessage.prototype);
  keepMembers(response, ServerResponse.prototype);
}

function keepMembers(message: object, standard: object): void {
  const remaining = prototypeChain(standard);
  for (const prototype of prototypeChain(Object.getPrototypeOf(message))) {
    if (remaining.includes(prototype)) return;
    for (const key of Reflect.ownKeys(prototype)) {
      if (!Object.hasOwn(message, key))
        Object.defineProperty(message, key, Object.getOwnPropertyDescriptor(prototype, key)!);
    }
  }
}
