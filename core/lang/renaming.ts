import { declarationOf } from './declaredTypes.js';
import libraries from './libraries.cjs';
import type { Class } from './types.js';

// Without the compile step, names are read from code that a bundler may have changed. These are the traces it leaves.

const doubted = new WeakMap<Class, Set<string>>();

/** Whether a class was compiled without the step and then minified. */
export function isMinified(type: Class): boolean {
  if (declarationOf(type) || isUnderTsx()) return false;
  return /^class[^{\n]*(?<! )\{\S/.test(Function.prototype.toString.call(type));
}

/** It drops the white space as a minifier does, but keeps the names. */
function isUnderTsx(): boolean {
  const command = [...process.execArgv, ...process.argv, process.env.NODE_OPTIONS].join(' ');
  return libraries.home !== undefined && /\btsx\b|\.[cm]?ts\b/.test(command);
}

/** Whether the name of a parameter in this class is one that a minifier makes up, or that a bundler has numbered. */
export function mayBeRenamed(name: string, type: Class): boolean {
  if (declarationOf(type)) return false;
  if (name.length <= 2 && isMinified(type)) return true;
  // esbuild numbers each decorated class that it bundles, too.
  const isBundled =
    libraries.home === undefined || /^class \w+\d /.test(Function.prototype.toString.call(type));
  return isBundled && /\d$/.test(name);
}

/** Notes a parameter that is looked up under a name that may not be its own, for start-up to warn of. */
export function doubtName(type: Class, place: string): void {
  doubted.set(type, (doubted.get(type) ?? new Set<string>()).add(place));
}

export function doubtedNamesIn(type: Class): string[] {
  return [...(doubted.get(type) ?? [])];
}
