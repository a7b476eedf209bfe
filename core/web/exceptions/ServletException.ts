import type { MessageSource } from '../../context/MessageSource.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import type { HttpStatus } from '../../http/HttpStatus.js';
import { ProblemDetail } from '../../http/ProblemDetail.js';
import { describeThrown, isError, readProperty } from '../../lang/errors.js';
import { FrameworkError } from '../../lang/FrameworkError.js';
import type { Locale } from '../../lang/Locale.js';
import { classOf } from '../../lang/types.js';
import { type ErrorResponse, updateAndGetBody } from './ErrorResponse.js';

/** A failure in the handling of a request, raised by the framework and not by the application. */
export class ServletException extends FrameworkError {}

/** Stands in for a thrown value that is not an `Error`. The value is its `cause`, and lends it its `code`. */
export class NestedServletException extends ServletException {}

/** JavaScript can throw anything, but resolvers, interceptors and error pages are promised an `Error`. */
export function toError(thrown: unknown): Error {
  if (isError(thrown)) return thrown;
  const error = new NestedServletException(`Handler dispatch failed: ${describeThrown(thrown)}`, {
    cause: thrown,
  });
  const code = readProperty(Object(thrown), 'code');
  return typeof code === 'string' || typeof code === 'number' ? Object.assign(error, { code }) : error;
}

/** Undoes `toError`. */
export function thrownValueOf(error: Error): unknown {
  const isWrapper = classOf(error) === NestedServletException && 'cause' in error && !isError(error.cause);
  return isWrapper ? error.cause : error;
}

/** What the exceptions that refuse a request have in common: each is an `ErrorResponse`, and has no stack. */
export class RequestRefusedException extends ServletException implements ErrorResponse {
  protected static override readonly capturesStack: boolean = false;

  readonly #status: HttpStatus;
  readonly #body: ProblemDetail;
  readonly #detailArguments: readonly unknown[] | null;

  constructor(message: string, { status, detail, detailArguments, cause }: Refusal) {
    super(message, { cause });
    this.#status = status;
    this.#body = ProblemDetail.forStatusAndDetail(status, detail);
    this.#detailArguments = detailArguments ?? null;
  }

  getStatusCode(): HttpStatus {
    return this.#status;
  }

  getBody(): ProblemDetail {
    return this.#body;
  }

  getHeaders(): HttpHeaders {
    return new HttpHeaders();
  }

  getDetailMessageArguments(): readonly unknown[] | null {
    return this.#detailArguments;
  }

  updateAndGetBody(messageSource: MessageSource | null, locale: Locale): ProblemDetail {
    return updateAndGetBody(this, messageSource, locale);
  }
}

export interface Refusal {
  readonly status: HttpStatus;
  /** The text for clients. The exception's message is the one for logs. */
  readonly detail?: string;
  readonly detailArguments?: readonly unknown[];
  readonly cause?: unknown;
}
