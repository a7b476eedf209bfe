import { HttpStatus } from '../../http/HttpStatus.js';
import type { Limits } from '../../lang/Limits.js';
import { ResponseStatusException } from './ErrorResponseException.js';

const RETRY_AFTER_SECONDS = 1;

/** 503 with `Retry-After`: other requests have used up one of the limits on their sum. */
export class ServerBusyException extends ResponseStatusException {
  protected static override readonly capturesStack = false;

  constructor(limit: keyof Limits) {
    super(HttpStatus.SERVICE_UNAVAILABLE, `The server is busy with other requests (limits.${limit}).`);
    this.getHeaders().set('Retry-After', String(RETRY_AFTER_SECONDS));
  }
}

/** 408: the client has stopped sending its body. */
export class RequestTimeoutException extends ResponseStatusException {
  protected static override readonly capturesStack = false;

  constructor(timeout: number) {
    super(HttpStatus.REQUEST_TIMEOUT, `No more of the body came for ${timeout} ms (limits.readTimeout).`);
  }
}
