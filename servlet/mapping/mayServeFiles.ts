import { hasMethods } from '../../core/lang/types.js';
import { isResourceHandler } from '../../core/web/HttpRequestHandler.js';

/** The resource handler that stands for "not found" has no directories. */
export function mayServeFiles(handler: object): boolean {
  if (!isResourceHandler(handler)) return false;
  return (
    !hasMethods<{ getLocations(): unknown[] }>(handler, 'getLocations') || handler.getLocations().length > 0
  );
}
