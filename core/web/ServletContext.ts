import type { Limits } from '../lang/Limits.js';
import type { Logger } from '../lang/Logger.js';
import type { OpenStreams } from './async/OpenStreams.js';
import type { HttpServletRequest } from './HttpServletRequest.js';
import type { HttpServletResponse } from './HttpServletResponse.js';
import type { SessionAccess } from './session/SessionAccess.js';

/** What the container offers to the requests that it serves. */
export interface ServletContext {
  readonly limits: Limits;
  readonly logger: Logger;
  /** @internal */
  readonly openStreams: OpenStreams;
  /** @internal */
  openSession(request: HttpServletRequest, response: HttpServletResponse): SessionAccess;
  /** @internal Serves another path of the application in place of the current one. */
  forward(request: HttpServletRequest, response: HttpServletResponse, path: string): Promise<void>;
}

/** Why a request is passing through the filters and the dispatcher. */
export const DispatcherType = Object.freeze({ REQUEST: 'REQUEST', FORWARD: 'FORWARD', ERROR: 'ERROR' });
export type DispatcherType = keyof typeof DispatcherType;
