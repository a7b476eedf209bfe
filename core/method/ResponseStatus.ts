import { HttpStatus, type HttpStatusCode } from '../http/HttpStatus.js';
import { createAnnotation } from '../lang/annotations.js';
import { rejectUnknownKeys } from '../lang/ConfigurationError.js';

export interface ResponseStatusAttributes {
  readonly code?: HttpStatusCode;
  /** Another name for `code`. */
  readonly value?: HttpStatusCode;
  /** With a reason, the answer is the error page for the status, and any return value is ignored. */
  readonly reason?: string;
}

/** What a `@ResponseStatus` declares, with its defaults filled in. */
export interface ResponseStatus {
  readonly code: HttpStatus;
  /** Null if it gives none. */
  readonly reason: string | null;
}

/**
 * On an error class: the status to answer with when it, or a subclass, is thrown or is a cause. On a handler
 * method or its class: the status of the response. The default is 500.
 */
export const ResponseStatus = createAnnotation(
  'ResponseStatus',
  (status: HttpStatusCode | ResponseStatusAttributes = {}) => {
    const attributes = typeof status === 'number' || status instanceof HttpStatus ? { code: status } : status;
    rejectUnknownKeys('@ResponseStatus', attributes, ['code', 'value', 'reason']);
    const { code, value, reason } = attributes as ResponseStatusAttributes;
    return { code: HttpStatus.valueOf(code ?? value ?? 500), reason: reason?.trim() ? reason : null };
  },
);
