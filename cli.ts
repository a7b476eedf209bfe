#!/usr/bin/env node
import Module from 'node:module';
import { ConfigurationError } from './core/lang/ConfigurationError.js';
import { runCommand } from './servlet/compiler/build.js';

// From Node 22 on, this spares parsing the compiler anew at each run. tsc does the same.
(Module as { enableCompileCache?(): void }).enableCompileCache?.();

/** These run the user's program, which may leave handles open, so each ends the process. */
const COMMANDS = new Map<unknown, () => Promise<{ run(args: string[]): Promise<number> }>>([
  ['errors', () => import('./servlet/compiler/commands/errors.js')],
  ['openapi', () => import('./servlet/compiler/commands/openapi.js')],
]);

const [name, ...args] = process.argv.slice(2);
try {
  const command = await COMMANDS.get(name)?.();
  if (command) process.exit(await command.run(args));
  process.exitCode = runCommand(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof ConfigurationError)) throw error;
  console.error(error.message);
  process.exit(1);
}
