import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import libraries from '../../../core/lang/libraries.cjs';
import { loadApplication, printOut } from './loadApplication.js';

const USAGE = `Usage: dispatcher-servlet openapi [main file] [--out file]

Writes the OpenAPI document. The application is made, and does not listen.

  -o, --out  The file: openapi.json by default, YAML if it ends in .yaml or .yml, and - for the standard output
`;

const OPTIONS = {
  out: { type: 'string', short: 'o', default: 'openapi.json' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Runs `dispatcher-servlet openapi`, and gives its exit status. */
export async function run(args: readonly string[]): Promise<number> {
  const { main, out, help } = read(args);
  if (!out || help) {
    await printOut(USAGE);
    return help ? 0 : 1;
  }
  const document = (await loadApplication(main)).app.openApi();
  const text = /\.ya?ml$/.test(out)
    ? libraries.yaml().stringify(document)
    : `${JSON.stringify(document, null, 2)}\n`;
  const count = Object.values(document.paths).flatMap(Object.keys).length;
  if (out !== '-') write(out, text);
  await printOut(out === '-' ? text : `${out}: ${count} operation${count === 1 ? '' : 's'}\n`);
  return 0;
}

/** Nothing if they are not understood. */
function read(args: readonly string[]): { main?: string; out?: string; help?: boolean } {
  try {
    const { values, positionals } = parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
    return positionals.length > 1 ? {} : { ...values, main: positionals[0] };
  } catch {
    return {};
  }
}

function write(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (cause) {
    const message = `${file} cannot be written (${(cause as Error).message}). Give another with --out.`;
    throw new ConfigurationError('DS_INVALID_OPTION', message, { cause });
  }
}
