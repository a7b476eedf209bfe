import { HttpStatus } from '../../core/http/HttpStatus.js';
import { ResponseStatusException } from '../../core/web/exceptions/ErrorResponseException.js';
import { UnsafePathException } from '../../core/web/exceptions/inputExceptions.js';
import type { HttpRequestHandler } from '../../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import {
  GUARDED_PATH_ATTRIBUTE,
  oddlySpeltCharacters,
  plainSpelling,
} from '../../core/web/request/pathEscapes.js';
import { splitSegments } from '../../core/web/request/RequestPath.js';
import { BEST_MATCHING_PATTERN_ATTRIBUTE } from '../../core/web/request/requestAttributes.js';
import { mayServeFiles } from './mayServeFiles.js';

/**
 * The handler for a request inside a host, whose guard on `/@me` does not see `/%40me`. What a pattern spells out,
 * and the whole path of a file, have to come in their plain spelling. A variable may come in any.
 */
export function plainlySpelt(handler: object, request: HttpServletRequest): object {
  if (!request.getAttribute(GUARDED_PATH_ATTRIBUTE) || request.getDispatcherType() !== 'REQUEST')
    return handler;
  const sent = splitSegments(request.getRequestURI().slice(request.getContextPath().length));
  if (mayServeFiles(handler)) return forFile(handler, sent, request.getQueryString());

  const pattern = request.getAttribute<string>(BEST_MATCHING_PATTERN_ATTRIBUTE) ?? '';
  const literals = splitSegments(pattern.replace(/\{(?:[^{}]|\{[^{}]*\})*\}|\*/g, ''));
  // A catch-all at the start takes any number of segments, so the rest is counted from the end.
  const shift = /^\/(\*\*|\{\*)/.test(pattern) ? literals.length - sent.length : 0;
  const isDisguised = (segment: string, position: number): boolean =>
    oddlySpeltCharacters(segment).some((character) => literals[position + shift]?.includes(character));
  return sent.some(isDisguised) ? refuse() : handler;
}

/** Tools do write `logo%402x.png`. They are sent to the plain name, which takes them past the guard once more. */
function forFile(handler: object, sent: readonly string[], query: string | null): object {
  const name = sent.at(-1)!;
  if (sent.slice(0, -1).some((directory) => plainSpelling(directory) !== directory)) refuse();
  // The file is found with a slash after its name too.
  if (name === '' && sent.length > 1) throw new ResponseStatusException(HttpStatus.NOT_FOUND);
  if (plainSpelling(name) === name) return handler;
  return {
    handleRequest(_request, response) {
      response.setStatus(HttpStatus.PERMANENT_REDIRECT);
      response.setHeader('Location', `./${plainSpelling(name)}${query === null ? '' : `?${query}`}`);
    },
  } satisfies HttpRequestHandler;
}

function refuse(): never {
  const reason = 'The path holds an escape which the host reads otherwise (relaxedHostPaths)';
  throw new UnsafePathException(reason);
}
