#!/usr/bin/env node
import { ConfigurationError } from './core/lang/ConfigurationError.js';
import { runCommand } from './servlet/compiler/build.js';

try {
  process.exitCode = runCommand(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof ConfigurationError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
