import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { RequestPath } from '../../core/web/request/RequestPath.js';
import { pathOf } from '../../core/web/wrapper/pathOf.js';

type Segments = readonly string[];

const ATTRIBUTE = 'HandlerMapping.matchedSpelling';

/**
 * For a mapping that has read the path as another: `/admin` for `/admin.json`, or `/files/a` for `/files//a`.
 * Interceptor and CORS patterns then match either, so that the second spelling is no way around them.
 */
export function exposeSpelling(request: HttpServletRequest, segments: Segments): void {
  request.setAttribute(ATTRIBUTE, { of: pathOf(request), segments });
}

/** The path as it was sent, and then as the handler was chosen by, if that differs. */
export function spellingsOf(request: HttpServletRequest): readonly Segments[] {
  const path = pathOf(request);
  const other = request.getAttribute<{ of: RequestPath; segments: Segments }>(ATTRIBUTE);
  return other?.of === path ? [path.segments, other.segments] : [path.segments];
}
