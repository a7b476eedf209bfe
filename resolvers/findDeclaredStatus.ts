import { HttpHeaders } from '../core/http/HttpHeaders.js';
import { HttpStatus } from '../core/http/HttpStatus.js';
import { findAnnotation } from '../core/lang/annotations.js';
import { messageOf, readProperty } from '../core/lang/errors.js';
import { memoize } from '../core/lang/lazily.js';
import { type Class, classOf, isPlainObject } from '../core/lang/types.js';
import { ResponseStatus } from '../core/method/ResponseStatus.js';
import { ResponseStatusException } from '../core/web/exceptions/ErrorResponseException.js';
import { thrownValueOf } from '../core/web/exceptions/ServletException.js';

interface DeclaredStatus {
  readonly code: HttpStatus;
  readonly reason: string | null;
  readonly headers?: HttpHeaders;
}

const annotationOf = memoize((type: Class) => findAnnotation(ResponseStatus, type) ?? null);

/** The outermost error that declares its own status, with that status. */
export function findDeclaredStatus(chain: readonly Error[]): { error: Error; status: DeclaredStatus } | null {
  for (const error of chain) {
    const status =
      error instanceof ResponseStatusException
        ? { code: error.getStatusCode(), reason: error.getReason() }
        : (annotationOf(classOf(thrownValueOf(error) ?? error)) ?? libraryStatusOf(error));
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

  if (read('isBoom') === true) {
    const output = read('output');
    // Wreck, hapi's HTTP client, reports an upstream's answer as a Boom error too.
    if (!isPlainObject(output) || readProperty(Object(read('data')), 'isResponseError')) return null;
    return toStatus(output.statusCode, readProperty(Object(output.payload), 'message'), output.headers);
  }
  // The test that `http-errors` itself applies in `isHttpError`.
  if (typeof read('expose') !== 'boolean' || read('status') !== read('statusCode')) return null;
  return toStatus(read('statusCode'), read('expose') ? messageOf(error) : null, read('headers'));
}

function toStatus(code: unknown, reason: unknown, headers: unknown): DeclaredStatus | null {
  if (typeof code !== 'number' || !Number.isInteger(code) || code < 300 || code > 599) return null;
  const entries = Object.entries(isPlainObject(headers) ? headers : {}).filter(([, value]) => value != null);
  return {
    code: HttpStatus.valueOf(code),
    reason: typeof reason === 'string' ? reason : null,
    headers: new HttpHeaders(new Map(entries.map(([name, value]) => [name, [value].flat().map(String)]))),
  };
}
