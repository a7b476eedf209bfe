import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import { ErrorResponseException, ResponseStatusException } from './ErrorResponseException.js';
import { ServletException } from './ServletException.js';
import { ProblemDetail } from '../../http/ProblemDetail.js';

/** 400: the query or the form body is badly encoded, or has more parameters than the limit. */
export class InvalidParameterException extends ErrorResponseException {
  protected static override readonly capturesStack = false;

  constructor(message: string, cause?: unknown) {
    super(HttpStatus.BAD_REQUEST, ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, message), cause);
    this.message = message;
  }
}

/** 400: the path is well formed, but not safe to act on. */
export class UnsafePathException extends ResponseStatusException {
  protected static override readonly capturesStack = false;

  constructor(reason: string) {
    super(HttpStatus.BAD_REQUEST, reason);
  }
}

/** 413: the body is larger than `limits.bodySize`, or what it is bound to is larger than `limits.bodyMemory`. */
export class ContentTooLargeException extends ResponseStatusException {
  protected static override readonly capturesStack = false;

  constructor(limit: number, name: 'bodySize' | 'bodyMemory' = 'bodySize') {
    super(
      HttpStatus.CONTENT_TOO_LARGE,
      `The request body${name === 'bodyMemory' ? ', once bound,' : ''} exceeds the limit of ${limit} bytes (limits.${name}).`,
    );
  }
}

/** 415: the body is compressed in a way that cannot be decoded. The answer lists those that can. */
export class UnsupportedContentEncodingException extends ResponseStatusException {
  protected static override readonly capturesStack = false;

  constructor(encoding: string, supported: readonly string[]) {
    super(HttpStatus.UNSUPPORTED_MEDIA_TYPE, `Content-Encoding '${encoding}' is not supported.`);
    this.getHeaders().putAll(new HttpHeaders({ 'Accept-Encoding': supported.join(', ') }));
  }
}

/** The client closed the connection before the exchange was over. There is nobody left to answer. */
export class ClientAbortException extends ServletException {
  protected static override readonly capturesStack = false;

  constructor() {
    super('The client closed the connection');
  }
}
