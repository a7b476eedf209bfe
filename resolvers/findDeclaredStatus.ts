import { findAnnotation } from '../core/lang/annotations.js';
import { messageOf, readProperty } from '../core/lang/errors.js';
import { memoize } from '../core/lang/lazily.js';
import { type Class, classOf } from '../core/lang/types.js';
import { ResponseStatus } from '../core/method/ResponseStatus.js';
import { ResponseStatusException } from '../core/web/exceptions/ErrorResponseException.js';
import {
  type DeclaredStatus,
  middlewareRefusalOf,
  statusOfBoom,
  toStatus,
} from '../core/web/exceptions/middlewareRefusals.js';
import { thrownValueOf } from '../core/web/exceptions/ServletException.js';

const annotationOf = memoize((type: Class) => findAnnotation(ResponseStatus, type) ?? null);

/** The outermost error that declares its own status, with that status. */
export function findDeclaredStatus(chain: readonly Error[]): { error: Error; status: DeclaredStatus } | null {
  for (const error of chain) {
    const status =
      error instanceof ResponseStatusException
        ? { code: error.getStatusCode(), reason: error.getReason() }
        : (annotationOf(classOf(thrownValueOf(error) ?? error)) ??
          libraryStatusOf(error) ??
          middlewareRefusalOf(error));
    if (status) return { error, status };
  }
  return null;
}

/**
 * The status of an error from `http-errors` or Boom, whose whole purpose is to carry one. Any other `status`
 * property is ignored: an HTTP client's error has the upstream's, and the upstream's 401 is not ours.
 */
function libraryStatusOf(error: Error): DeclaredStatus | null {
  const read = (name: string): unknown => readProperty(error, name);

  if (read('isBoom') === true) return statusOfBoom(error);
  // The test that `http-errors` itself applies in `isHttpError`.
  if (typeof read('expose') !== 'boolean' || read('status') !== read('statusCode')) return null;
  return toStatus(read('statusCode'), read('expose') ? messageOf(error) : null, read('headers'));
}
