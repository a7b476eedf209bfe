import { HttpStatus } from '../../core/http/HttpStatus.js';
import { ProblemDetail } from '../../core/http/ProblemDetail.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';

/** Writes the answer when there is no error page to ask, or it has failed. It runs no application code. */
export type LastResort = (response: HttpServletResponse, status: number, cause?: string) => void;

export const writePlainText: LastResort = (response, status, cause) => {
  const statusLine = `${status} ${HttpStatus.resolve(status)?.getReasonPhrase() ?? ''}`.trim();
  write(
    response,
    status,
    'text/plain;charset=UTF-8',
    cause ? `${statusLine}\n${cause}\n` : `${statusLine}\n`,
  );
};

export const writeProblem: LastResort = (response, status, cause) => {
  write(
    response,
    status,
    'application/problem+json',
    JSON.stringify(ProblemDetail.forStatusAndDetail(status, cause)),
  );
};

function write(response: HttpServletResponse, status: number, contentType: string, body: string): void {
  response.reopen(status);
  response.setContentType(contentType);
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.append(body);
}
