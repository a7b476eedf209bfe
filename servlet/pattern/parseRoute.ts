import { PathPattern } from './PathPattern.js';

/** A route may leave out its leading slash. */
export function parseRoute(text: string, place: string): PathPattern {
  return PathPattern.parse(text === '' || text.startsWith('/') ? text : `/${text}`, place);
}
