import { factsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';

/** Jackson reads a set of an enum into an `EnumSet`, which has the order of the constants. Any other keeps its own. */
export function inEnumOrder(set: Set<unknown>, element: TypeDescriptor | undefined): Set<unknown> {
  const structure = element && factsOf(element).structure;
  if (structure?.kind !== 'choice' || !structure.constants) return set;
  return new Set([...Object.values(structure.constants).filter((each) => set.has(each)), ...set]);
}
