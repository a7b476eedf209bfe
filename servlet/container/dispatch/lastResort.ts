import type { ServerResponse } from 'node:http';
import { HttpStatus } from '../../../core/http/HttpStatus.js';
import { ProblemDetail } from '../../../core/http/ProblemDetail.js';
import type { Logger } from '../../../core/lang/Logger.js';
import { ResponseOutput } from '../../../core/web/response/ResponseOutput.js';

/** Writes the answer when there is no error page to ask, or it has failed. It runs no application code. */
export type LastResort = (output: ResponseOutput, status: number, cause?: string) => void;

export const writePlainText: LastResort = (output, status, cause) => {
  const statusLine = `${status} ${HttpStatus.resolve(status)?.getReasonPhrase() ?? ''}`.trim();
  write(output, status, 'text/plain;charset=UTF-8', cause ? `${statusLine}\n${cause}\n` : `${statusLine}\n`);
};

export const writeProblem: LastResort = (output, status, cause) => {
  write(
    output,
    status,
    'application/problem+json',
    JSON.stringify(ProblemDetail.forStatusAndDetail(status, cause)),
  );
};

/** Node or a host has refused the answer. A 500 with none of its headers is tried, and else the connection is cut. */
export function startOver(raw: ServerResponse, lastResort: LastResort, logger: Logger): void {
  const output = new ResponseOutput(raw, logger);
  if (raw.headersSent) return output.abort();
  try {
    for (const name of raw.getHeaderNames()) raw.removeHeader(name);
    if (raw.req.httpVersionMajor < 2) raw.statusMessage = '';
    lastResort(output, 500);
    output.finish();
  } catch {
    output.abort();
  }
}

function write(output: ResponseOutput, status: number, contentType: string, body: string): void {
  output.reopen(status);
  output.headers.set('Content-Type', contentType);
  output.headers.set('X-Content-Type-Options', 'nosniff');
  output.append(body);
}
