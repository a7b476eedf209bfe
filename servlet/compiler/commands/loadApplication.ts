import Module from 'node:module';
import { relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import type { Assembly } from '../../config/assemble.js';
import type { WebApplication } from '../../config/WebApplication.js';
import { installHooks } from '../load/installHooks.js';
import { isSource } from '../load/ModuleCompiler.js';
import { findMain } from './findMain.js';

/** How long a module that has finished loading may take to make its application, in milliseconds. */
const PATIENCE = 60_000;

export interface Loaded {
  readonly app: WebApplication;
  readonly assembly: Assembly;
}

const writeOut = process.stdout.write.bind(process.stdout);

/** Writes to the real standard output, and resolves once the text has left. */
export function printOut(text: string): Promise<void> {
  return new Promise((resolve) => void writeOut(text, () => resolve()));
}

/**
 * Runs a program until it has made its application. Its call of `WebApplication.create` never returns, so it gets no
 * further. What it prints goes to standard error. The caller ends the process, since the program may have opened handles.
 */
export async function loadApplication(main: string | undefined): Promise<Loaded> {
  const path = findMain(main);
  if (isSource(path)) installHooks();
  process.stdout.write = process.stderr.write.bind(process.stderr);
  // A module may start its application only if it is the one that Node was given.
  process.argv = [process.execPath, path];

  return await new Promise<Loaded>((resolve, reject) => {
    const hook = (loaded: Loaded): Promise<never> => (resolve(loaded), new Promise(() => {}));
    // Not imported: the program may have a copy of its own, and has to be the first to load what it instruments.
    Reflect.set(globalThis, Symbol.for('dispatcher-servlet.command'), hook);
    const giveUp = (): void =>
      reject(
        new ConfigurationError(
          'DS_NO_APPLICATION',
          `${relative('.', path)} did not call WebApplication.create(…). Name the module that starts the application.`,
        ),
      );
    process.once('beforeExit', giveUp);
    setTimeout(giveUp, PATIENCE).unref();
    runAsMain(path).catch(reject);
  });
}

/** As Node's own entry point, `require.main === module` and `import.meta.main` hold. Bun has no such function. */
async function runAsMain(path: string): Promise<void> {
  if (process.versions.bun) await import(pathToFileURL(path).href);
  else (Module as unknown as { runMain(path: string): void }).runMain(path);
}
