import { HttpStatus } from '../../http/HttpStatus.js';
import { RequestRefusedException } from './ServletException.js';

/** 503: an async handler did not finish within the time-out. */
export class AsyncRequestTimeoutException extends RequestRefusedException {
  protected static override readonly capturesStack = true;

  constructor() {
    super('', { status: HttpStatus.SERVICE_UNAVAILABLE });
  }
}
