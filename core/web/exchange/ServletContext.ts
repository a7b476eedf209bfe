import type { Limits } from '../../lang/Limits.js';
import type { Logger } from '../../lang/Logger.js';

/** What the container offers to the requests that it serves. */
export interface ServletContext {
  readonly limits: Limits;
  readonly logger: Logger;
}

/** Why a request is passing through the filters and the dispatcher. */
export const DispatcherType = Object.freeze({ REQUEST: 'REQUEST', FORWARD: 'FORWARD', ERROR: 'ERROR' });
export type DispatcherType = keyof typeof DispatcherType;
