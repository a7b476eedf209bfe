import { STATUS_CODES } from 'node:http';
import { type Case, differs, type Headers } from './cases.js';

/** Where Tomcat sends its own HTML page, we send the same status as plain text, with the cause of a 400. */
export function lastResort(status: number, original: Case, keptHeaders: Headers = {}): Case {
  return differs('The last answer is plain text', original, lastResortAnswer(status, keptHeaders));
}

export function lastResortAnswer(status: number, keptHeaders: Headers = {}) {
  return {
    status,
    headers: {
      'content-type': 'text/plain;charset=UTF-8',
      'x-content-type-options': 'nosniff',
      ...keptHeaders,
    },
    text: new RegExp(`^${status} ${STATUS_CODES[status]}\\n${status === 400 ? '.+\\n' : ''}$`),
  };
}
