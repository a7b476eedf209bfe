import { createRequire } from 'node:module';
import { join } from 'node:path';
import type TypeScript from 'typescript';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';

/** TypeScript's JavaScript API. It is set by `loadTypeScript`, which a start from the cache never has to call. */
export let ts: typeof TypeScript;

/** TypeScript 7 is a native program that takes no transforms. Its makers publish 6 under the second name for that. */
const PACKAGES = ['typescript', '@typescript/typescript6'];

/** Loads the compiler that the project in `directory` has installed, or else the one beside this package. */
export function loadTypeScript(directory: string): void {
  ts ??= findTypeScript(directory);
}

function findTypeScript(directory: string): typeof TypeScript {
  for (const require of [createRequire(join(directory, 'package.json')), createRequire(import.meta.url)]) {
    for (const name of PACKAGES) {
      const found = isInstalled(name, require) ? (require(name) as typeof TypeScript) : undefined;
      if (typeof found?.createProgram === 'function' && parseInt(found.version) >= 6) return found;
    }
  }
  throw new ConfigurationError(
    'DS_MISSING_COMPILER',
    'The compile step needs the JavaScript API of TypeScript 6, which TypeScript 7 does not have. ' +
      'Run "npm install --save-dev @typescript/typescript6". It can stand beside any other version.',
  );
}

function isInstalled(name: string, require: NodeJS.Require): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}
