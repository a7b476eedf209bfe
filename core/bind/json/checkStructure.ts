import type { Limits } from '../../lang/Limits.js';
import { JsonReadException } from './JsonReadException.js';

/** Holds a JSON or XML body to the limits, given the depth of a node and the number of nodes so far. */
export function checkStructure(depth: number, nodes: number, { jsonDepth, bodyNodes }: Limits): void {
  if (depth > jsonDepth)
    throw new JsonReadException(`The body is nested too deeply: limits.jsonDepth is ${jsonDepth}`);
  if (nodes > bodyNodes)
    throw new JsonReadException(`The body has too many nodes: limits.bodyNodes is ${bodyNodes}`);
}
