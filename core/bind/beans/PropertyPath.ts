import { BindingLimitException } from '../exceptions/BindingLimitException.js';

/** One step of a path: `.name`, or `[key]` into a list or map. */
export interface PathSegment {
  readonly key: string;
  readonly indexed: boolean;
}

export const LIST_INDEX = /^(?:0|[1-9]\d*)$/;

const NAME = /[^.[\]]+/y;
const INDEX = /\[(['"]?)([^\]'"][^\]]*)\1\]/y;

/**
 * Splits a path such as `items[0].name` or `scores['a.b']` into its steps. Text that is no path gives
 * `undefined`, because a request may carry parameters that are not meant for the binder.
 */
export function parsePropertyPath(path: string, maxDepth = Infinity): PathSegment[] | undefined {
  const segments: PathSegment[] = [];
  for (let position = 0; position < path.length;) {
    const indexed = path[position] === '[';
    if (!indexed && position > 0 && path[position++] !== '.') return undefined;

    const step = indexed ? INDEX : NAME;
    step.lastIndex = position;
    const match = step.exec(path);
    if (!match) return undefined;
    position = step.lastIndex;
    segments.push({ key: match[2] ?? match[0], indexed });
    if (segments.length > maxDepth)
      throw new BindingLimitException('pathDepth', maxDepth, 'A field path is too deep');
  }
  return segments.length > 0 ? segments : undefined;
}

/** The one spelling of a path that errors and field patterns use: keys without their quotes. */
export function formatPropertyPath(segments: readonly PathSegment[]): string {
  let path = '';
  for (const { key, indexed } of segments) path += indexed ? `[${key}]` : path ? `.${key}` : key;
  return path;
}

export function canonicalPropertyPath(path: string): string {
  const segments = parsePropertyPath(path);
  return segments ? formatPropertyPath(segments) : path;
}
