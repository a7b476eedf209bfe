import { InputStreamResource } from '../../http/resource/InputStreamResource.js';
import { outputOf } from '../../web/response/ResponseOutput.js';
import type { HttpServletResponse } from '../../web/HttpServletResponse.js';

/** A body that is open already must be closed even if it is never read, as for HEAD, a 304 or a 406. */
export function closeWithResponse(body: unknown, response: HttpServletResponse): void {
  if (body instanceof InputStreamResource) outputOf(response).onClosed(() => body.close());
}
