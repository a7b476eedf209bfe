import type { IncomingMessage } from 'node:http';
import { describeForLog, rejectedInputOf } from '../../bind/rejectedInput.js';
import { ConversionNotSupportedException } from '../../bind/exceptions/TypeMismatchException.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import { isRefusal } from '../../lang/FrameworkError.js';
import type { Logger } from '../../lang/Logger.js';
import { SECRETS } from '../../log/createLogger.js';
import { Redactor } from '../../log/Redactor.js';
import { RefusalLog } from '../../log/RefusalLog.js';
import { isErrorResponse } from '../exceptions/ErrorResponse.js';
import { HttpMessageNotWritableException } from '../exceptions/HttpMessageConversionException.js';
import { NoHandlerFoundException, NoResourceFoundException } from '../exceptions/mappingExceptions.js';
import { type AnyRequest, exchangeOf } from './Exchange.js';
import { isCausedByLeaving } from './isCausedByLeaving.js';

const REFUSAL_ATTRIBUTE = 'ServletContext.loggedRefusal';
const LONGEST_PATH = 200;

/**
 * Tells the log why a request was refused, which the answer does not say: one line at warn level, without the client's
 * values, and bounded in rate. An unknown path is not worth a line, and a fault of the server gets a whole entry
 * from `logFailure`.
 */
export function logRefusal(
  request: AnyRequest,
  error: Error,
  message = (): string => `Resolved [${describeForLog(error)}]`,
): void {
  if (error instanceof NoResourceFoundException || error instanceof NoHandlerFoundException) return;
  const { attributes, context } = exchangeOf(request);
  if (attributes.get(REFUSAL_ATTRIBUTE) === error || isServerError(error)) return;
  if (isCausedByLeaving(request, error)) return;
  attributes.set(REFUSAL_ATTRIBUTE, error);
  warn(context.logger, request.raw, error, message);
}

/** The same for a request that is too malformed to become an `HttpServletRequest`. */
export function logMalformedRequest(logger: Logger, raw: IncomingMessage, error: Error): void {
  warn(logger, raw, error, () => `Refused [${describeForLog(error)}]`);
}

/** A refusal that asks the client to come back later. Though a 503, it is no fault, and clients can cause it at will. */
export function isOverload(error: Error): boolean {
  return isRefusal(error) && isErrorResponse(error) && error.getHeaders?.().getFirst('Retry-After') != null;
}

/** The request as a log entry names it. The query is left out, since it may hold secrets. */
export function requestLineOf({ method, url = '' }: IncomingMessage): { method?: string; path: string } {
  return { method, path: new Redactor().redact(url.split('?', 1)[0]!, LONGEST_PATH) };
}

function warn(logger: Logger, raw: IncomingMessage, error: Error, message: () => string): void {
  RefusalLog.of(logger).warn(() => {
    const { method, path } = requestLineOf(raw);
    return [{ method, path, [SECRETS]: rejectedInputOf(error) }, `${message()} for ${method} ${path}`];
  });
}

function isServerError(error: Error): boolean {
  if (isOverload(error)) return false;
  if (isErrorResponse(error)) return HttpStatus.valueOf(error.getStatusCode()).is5xxServerError();
  return error instanceof ConversionNotSupportedException || error instanceof HttpMessageNotWritableException;
}
