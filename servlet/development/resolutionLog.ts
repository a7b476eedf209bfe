import { describeForLog } from '../../core/bind/rejectedInput.js';
import { classOf } from '../../core/lang/types.js';
import type { DispatchObserver } from '../../core/web/observe/DispatchObserver.js';

/** Logs who resolved each error. */
export const RESOLUTION_LOG: DispatchObserver = {
  resolversAsked({ request, error }, resolver, method) {
    if (!resolver) return;
    const by = classOf(resolver).name + (method ? ` with ${method}` : '');
    const line = `${request.getMethod()} ${request.getRequestURI()}: [${describeForLog(error)}] was resolved by ${by}`;
    request.getServletContext().logger.info({}, line);
  },
};
