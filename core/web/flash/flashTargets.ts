import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { type HttpServletRequest, RequestDispatcher } from '../HttpServletRequest.js';
import type { FlashMap } from './FlashMap.js';

/** The path and the query of a URL, absolute or relative (RFC 3986, appendix B). */
const URL_PARTS = /^(?:[^:/?#]+:)?(?:\/\/[^/?#]*)?([^?#]*)(?:\?([^#]*))?/;

/** Addresses a flash map to the request that a redirect to `location` will cause. */
export function setTarget(flashMap: FlashMap, location: string): void {
  const [, path, query] = URL_PARTS.exec(location)!;
  flashMap.setTargetRequestPath(path!);
  for (const [name, value] of pairsOf(query)) flashMap.addTargetRequestParam(name, value);
}

/** Makes the target's path absolute and decodes it, which is how `isTarget` compares it. */
export function resolveTargetPath(flashMap: FlashMap, request: HttpServletRequest): void {
  const path = flashMap.getTargetRequestPath();
  if (!path) return;
  const directory = request.getRequestURI().replace(/\/[^/]*$/, '/');
  flashMap.setTargetRequestPath(plain(path.startsWith('/') ? path : posix.normalize(directory + path)));
}

/** What counts is the URL that the client asked for, also after a forward and on an error page. */
export function isTarget(flashMap: FlashMap, request: HttpServletRequest): boolean {
  const forwardedFrom = request.getAttribute<string>(RequestDispatcher.FORWARD_REQUEST_URI);
  const path = plain(forwardedFrom ?? request.getRequestURI());
  const expected = flashMap.getTargetRequestPath();
  if (expected !== null && path !== expected && path !== `${expected}/`) return false;

  const sent = pairsOf(
    forwardedFrom === null
      ? request.getQueryString()
      : request.getAttribute<string>(RequestDispatcher.FORWARD_QUERY_STRING),
  );
  return [...flashMap.getTargetRequestParams()].every(([name, values]) =>
    values.every((value) => sent.some((pair) => pair[0] === name && pair[1] === value)),
  );
}

function plain(path: string): string {
  return unescape(path.replace(/;[^/]*/g, '').replace(/\/{2,}/g, '/'));
}

function pairsOf(query: string | null | undefined): [name: string, value: string][] {
  return (query?.split('&') ?? []).map((pair) => {
    const [name, ...value] = pair.split('=');
    return [name!, value.join('=')];
  });
}
