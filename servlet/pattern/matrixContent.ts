import { emptyRecord } from '../../core/lang/types.js';
import type { PathPattern } from './PathPattern.js';

/**
 * What follows the `;` in the segments that each variable of a matching pattern took, still encoded. `sent` are the
 * segments as the client wrote them. Of several variables in one segment, the last gets it.
 */
export function extractMatrixContent(
  { elements, catchAll }: PathPattern,
  segments: readonly string[],
  sent: readonly string[],
): Map<string, string> {
  const contents = sent.map((segment) => segment.replace(/^[^;]*;?/, ''));
  const offset = catchAll?.side === 'start' ? segments.length - elements.length : 0;

  const byVariable = new Map<string, string>();
  elements.forEach((element, index) => {
    const captured = emptyRecord<string>();
    element.matches(segments[offset + index]!, captured);
    const name = Object.keys(captured).at(-1);
    if (name !== undefined) byVariable.set(name, contents[offset + index] ?? '');
  });

  if (catchAll?.name === undefined) return byVariable;
  const caught = catchAll.side === 'start' ? contents.slice(0, offset) : contents.slice(elements.length);
  return byVariable.set(catchAll.name, caught.join(';'));
}
