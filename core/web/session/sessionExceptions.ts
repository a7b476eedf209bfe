import { HttpStatus } from '../../http/HttpStatus.js';
import { RequestRefusedException, ServletException } from '../exceptions/ServletException.js';

/** A session could not be loaded or saved. It is answered with a 503; the store's own error is the `cause`. */
export class SessionStoreException extends RequestRefusedException {
  constructor(message: string, options?: ErrorOptions) {
    super(message, {
      status: HttpStatus.SERVICE_UNAVAILABLE,
      detail: 'The session is unavailable.',
      cause: options?.cause,
    });
  }
}

/** An attribute holds something that a session store cannot keep, or that this application cannot read back. */
export class SessionSerializationException extends ServletException {}

/** A handler that is set to need an existing session was asked without one. */
export class HttpSessionRequiredException extends ServletException {}
