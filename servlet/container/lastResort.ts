import { HttpStatus } from '../../core/http/HttpStatus.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';

/** The answer when there is no error page to ask, or it has failed. It is plain text, and runs no application code. */
export function writeLastResort(response: HttpServletResponse, status: number, cause?: string): void {
  response.reopen(status);
  response.setContentType('text/plain;charset=UTF-8');
  response.setHeader('X-Content-Type-Options', 'nosniff');
  const statusLine = `${status} ${HttpStatus.resolve(status)?.getReasonPhrase() ?? ''}`.trim();
  response.append(cause ? `${statusLine}\n${cause}\n` : `${statusLine}\n`);
}
