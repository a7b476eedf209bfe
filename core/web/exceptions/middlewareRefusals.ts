import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import { readProperty } from '../../lang/errors.js';
import { isPlainObject } from '../../lang/types.js';
import { isErrorResponse } from './ErrorResponse.js';
import { thrownValueOf } from './ServletException.js';

/** The answer that an error asks for. */
export interface DeclaredStatus {
  readonly code: HttpStatus;
  readonly reason: string | null;
  readonly headers?: HttpHeaders;
}

/** Beside the error and not around it, so that handlers and error pages still match the library's own class. */
const refusals = new WeakMap<Error, DeclaredStatus>();

/** multer's errors have only a code. These mean that there was too much of something, and the others a wrong request. */
const TOO_LARGE_FOR_MULTER = /^LIMIT_(FILE_SIZE|FIELD_VALUE|(FILE|FIELD|PART)_COUNT)$/;

/** Takes an error as one that middleware has passed on, among which a `status` of 4xx is the way to refuse a request. */
export function noteMiddlewareError(error: Error): Error {
  const status = statusMeantBy(Object(thrownValueOf(error)));
  if (status?.code.is4xxClientError()) refusals.set(error, status);
  return error;
}

export function middlewareRefusalOf(error: Error): DeclaredStatus | undefined {
  return refusals.get(error);
}

function statusMeantBy(thrown: object): DeclaredStatus | null {
  const read = (name: string): unknown => readProperty(thrown, name);
  if (isErrorResponse(thrown))
    return { code: HttpStatus.valueOf(thrown.getStatusCode()), reason: null, headers: thrown.getHeaders?.() };
  if (read('isBoom') === true) return statusOfBoom(thrown);
  if (read('name') === 'MulterError' && read('code') !== 'STREAM_DESTROYED')
    return toStatus(TOO_LARGE_FOR_MULTER.test(String(read('code'))) ? 413 : 400, read('message'), null);
  // Middleware may call an upstream too. The errors of axios, got and superagent hold its response.
  if (read('response') != null || String(read('code')).startsWith('UND_ERR')) return null;
  const reason = read('expose') === false ? null : read('message');
  return (
    toStatus(read('status'), reason, read('headers')) ?? toStatus(read('statusCode'), reason, read('headers'))
  );
}

export function statusOfBoom(error: object): DeclaredStatus | null {
  const output = readProperty(error, 'output');
  // Wreck, hapi's HTTP client, reports an upstream's answer as a Boom error too.
  if (!isPlainObject(output) || readProperty(Object(readProperty(error, 'data')), 'isResponseError'))
    return null;
  return toStatus(output.statusCode, readProperty(Object(output.payload), 'message'), output.headers);
}

export function toStatus(code: unknown, reason: unknown, headers: unknown): DeclaredStatus | null {
  if (typeof code !== 'number' || !Number.isInteger(code) || code < 300 || code > 599) return null;
  const entries = Object.entries(isPlainObject(headers) ? headers : {}).filter(([, value]) => value != null);
  return {
    code: HttpStatus.valueOf(code),
    reason: typeof reason === 'string' ? reason : null,
    headers: new HttpHeaders(new Map(entries.map(([name, value]) => [name, [value].flat().map(String)]))),
  };
}
