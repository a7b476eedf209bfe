#!/usr/bin/env node
import Module from 'node:module';
import { ConfigurationError } from './core/lang/ConfigurationError.js';
import { runCommand } from './servlet/compiler/build.js';

// From Node 22 on, this spares parsing the compiler anew at each run. tsc does the same.
(Module as { enableCompileCache?(): void }).enableCompileCache?.();

try {
  process.exitCode = runCommand(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof ConfigurationError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
