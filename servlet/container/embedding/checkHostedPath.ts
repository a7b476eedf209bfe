import type { IncomingMessage } from 'node:http';
import { MalformedInputException } from '../../../core/http/charsets.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import { GUARDED_PATH_ATTRIBUTE, plainSpelling } from '../../../core/web/request/pathEscapes.js';
import { originForm, splitTarget } from '../dispatch/RequestTargetParser.js';
import type { Mount } from './Mount.js';

/** What we would drop, decode or resolve, and a host compares as it stands. No ordinary client needs any of them. */
const DISGUISES: readonly (readonly [RegExp, string])[] = [
  [/\/\//, 'a doubled slash'],
  [/\/\.\.?(\/|$)/, 'a dot segment'],
  [/%(2[de]|3\d|[46][1-9a-f]|[57][\da]|5f|7e)/i, 'an escape of a character that needs none'],
];

/**
 * A host guards `/admin` by its letters, and would let `/admin;x` or `/%61dmin` by. So a path is served only in the
 * spelling that both read alike. Escapes such as `%40` are fine in a variable, so the mapping has to judge those.
 *
 * @throws MalformedInputException, whose message is fit to show to the client
 */
export function checkHostedPath(request: HttpServletRequest, { prefix, target }: Mount): void {
  if (!target.startsWith('/')) refuse('a scheme and a host');
  const [own] = splitTarget(target);
  if (own.includes(';')) refuse('a semicolon');
  for (const path of [prefix + own, beforeMounting(request.raw, own)]) {
    for (const [disguise, name] of DISGUISES) if (disguise.test(path)) refuse(name);
  }

  const contextPath = request.getContextPath().slice(prefix.length);
  if (plainSpelling(contextPath) !== contextPath) refuse('a needless escape in the context path');
  if (own.includes('%') || own.endsWith('/')) request.setAttribute(GUARDED_PATH_ATTRIBUTE, true);
}

/** Some hosts cut a spare slash off with their prefix. A path that the host has rewritten is its own affair. */
function beforeMounting(raw: IncomingMessage, own: string): string {
  const { originalUrl } = raw as { originalUrl?: unknown };
  const [original] = typeof originalUrl === 'string' ? splitTarget(originForm(originalUrl)) : [''];
  return original.endsWith(own) ? original : '';
}

function refuse(disguise: string): never {
  throw new MalformedInputException(
    `The path holds ${disguise}, which the host reads otherwise (relaxedHostPaths)`,
  );
}
