import type { WebDataBinder } from '../bind/WebDataBinder.js';
import type { Awaitable } from '../lang/types.js';
import type { ServletWebRequest } from '../web/ServletWebRequest.js';

/** Makes the binder for one argument, with the handler's `@InitBinder` methods applied to it. */
export interface WebDataBinderFactory {
  /** `target` is null when only a simple value is to be converted. */
  createBinder(
    webRequest: ServletWebRequest,
    target: object | null,
    objectName: string,
  ): Awaitable<WebDataBinder>;
}
