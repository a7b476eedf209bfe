import { HttpHeaders } from '../core/http/HttpHeaders.js';
import { HttpStatus } from '../core/http/HttpStatus.js';
import { messageOf, readProperty } from '../core/lang/errors.js';
import { isPlainObject } from '../core/lang/types.js';

export interface DeclaredStatus {
  readonly code: HttpStatus;
  readonly reason: string | null;
  readonly headers?: HttpHeaders;
}

/**
 * The status of an error from `http-errors` or Boom, whose whole purpose is to carry one. Any other `status`
 * property is ignored: an HTTP client's error has the upstream's, and the upstream's 401 is not ours.
 */
export function libraryStatusOf(error: Error): DeclaredStatus | null {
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
