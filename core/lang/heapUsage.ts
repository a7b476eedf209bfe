import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';

/** The bytes that long-lived objects can take before the process ends. */
export function oldGenerationLimit(): number {
  // V8 reports only the sum of both generations, and the flag that shrinks the old one leaves the young one large.
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`;
  const mebibytes = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]);
  const sum = getHeapStatistics().heap_size_limit;
  return mebibytes > 0 ? Math.min(mebibytes * 2 ** 20, sum) : sum * 0.85;
}

/** The bytes that they take now. That includes garbage, but V8 lets it have only half of the room that is left. */
export function oldGenerationSize(): number {
  return getHeapSpaceStatistics()
    .filter((space) => !space.space_name.startsWith('new_'))
    .reduce((sum, space) => sum + space.space_used_size, 0);
}
