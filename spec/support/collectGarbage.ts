import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Collects garbage until the condition holds. */
export async function collectGarbageUntil(condition) {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  do {
    await setImmediate();
    collect();
  } while (!(await condition()));
}
