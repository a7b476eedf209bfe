import type { IncomingMessage } from 'node:http';
import { ConversionNotSupportedException } from '../bind/TypeMismatchException.js';
import { HttpStatus } from '../http/HttpStatus.js';
import { isRefusal } from '../lang/FrameworkError.js';
import type { Logger } from '../lang/Logger.js';
import { Redactor } from '../log/Redactor.js';
import { RefusalLog } from '../log/RefusalLog.js';
import { describeRefusal } from '../log/rejectedInput.js';
import { isErrorResponse } from './ErrorResponse.js';
import { HttpMessageNotWritableException } from './exceptions/HttpMessageConversionException.js';
import { NoHandlerFoundException, NoResourceFoundException } from './exceptions/mappingExceptions.js';
import type { HttpServletRequest } from './HttpServletRequest.js';

const REFUSAL_ATTRIBUTE = 'ServletContext.loggedRefusal';
const LONGEST_CAUSE = 1000;
const LONGEST_PATH = 200;

/**
 * Tells the log why a request was refused, which the answer does not say: one line at warn level, without the client's
 * values, and bounded in rate. An unknown path is not worth a line, and a fault of the server gets a whole entry
 * from `logFailure`.
 */
export function logRefusal(
  request: HttpServletRequest,
  error: Error,
  message = (): string => `Resolved [${describeRefusal(error)}]`,
): void {
  if (error instanceof NoResourceFoundException || error instanceof NoHandlerFoundException) return;
  if (request.getAttribute(REFUSAL_ATTRIBUTE) === error || isServerError(error)) return;
  request.setAttribute(REFUSAL_ATTRIBUTE, error);
  warn(request.getServletContext().logger, request.raw, error, message);
}

/** The same for a request that is too malformed to become an `HttpServletRequest`. */
export function logMalformedRequest(logger: Logger, raw: IncomingMessage, error: Error): void {
  warn(logger, raw, error, () => `Refused [${describeRefusal(error)}]`);
}

/** A refusal that asks the client to come back later. Though a 503, it is no fault, and clients can cause it at will. */
export function isOverload(error: Error): boolean {
  return isRefusal(error) && isErrorResponse(error) && error.getHeaders?.().getFirst('Retry-After') != null;
}

function warn(
  logger: Logger,
  { method, url = '' }: IncomingMessage,
  error: Error,
  message: () => string,
): void {
  RefusalLog.of(logger).warn(() => {
    const redactor = new Redactor();
    redactor.hideInputOf(error);
    const path = redactor.redact(url.split('?', 1)[0]!, LONGEST_PATH);
    return [{ method, path }, `${redactor.redact(message(), LONGEST_CAUSE)} for ${method} ${path}`];
  });
}

function isServerError(error: Error): boolean {
  if (isOverload(error)) return false;
  if (isErrorResponse(error)) return HttpStatus.valueOf(error.getStatusCode()).is5xxServerError();
  return error instanceof ConversionNotSupportedException || error instanceof HttpMessageNotWritableException;
}
