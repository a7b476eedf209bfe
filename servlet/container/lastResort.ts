import type { ServerResponse } from 'node:http';
import { HttpStatus } from '../../core/http/HttpStatus.js';
import { ProblemDetail } from '../../core/http/ProblemDetail.js';
import type { Logger } from '../../core/lang/Logger.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';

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

/** Node or a host has refused the answer. A 500 with none of its headers is tried, and else the connection is cut. */
export function startOver(raw: ServerResponse, lastResort: LastResort, logger: Logger): void {
  const response = new HttpServletResponse(raw, logger);
  if (raw.headersSent) return response.abort();
  try {
    for (const name of raw.getHeaderNames()) raw.removeHeader(name);
    if (raw.req.httpVersionMajor < 2) raw.statusMessage = '';
    lastResort(response, 500);
    response.finish();
  } catch {
    response.abort();
  }
}

function write(response: HttpServletResponse, status: number, contentType: string, body: string): void {
  response.reopen(status);
  response.setContentType(contentType);
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.append(body);
}
