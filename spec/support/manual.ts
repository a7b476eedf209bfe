import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { onSpecEnd } from './serve.js';

/** The first code block of a language under a heading of the manual. */
export function sampleFrom(page, heading, language = 'ts') {
  const text = readFileSync(new URL(`../../../docs/${page}`, import.meta.url), 'utf8');
  return new RegExp(`^#+ ${heading}$.*?^\`\`\`${language}\\n(.*?)^\`\`\``, 'ms').exec(text)[1];
}

/** Compiles a module to where it can import the project's dependencies, with a source map. Returns its path. */
export async function compiled(source) {
  const { default: ts } = await import('typescript');
  const base = fileURLToPath(new URL(`../sample-${randomUUID()}`, import.meta.url));
  const { outputText } = ts.transpileModule(source, {
    fileName: `${base}.ts`,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ES2022,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      inlineSourceMap: true,
      inlineSources: true,
    },
  });
  writeFileSync(`${base}.js`, outputText);
  onSpecEnd(() => rmSync(`${base}.js`));
  return `${base}.js`;
}

/** Runs a TypeScript program in a process of its own, with none of Node's flags, and gives what it printed. */
export async function outputOf(source) {
  return (await promisify(execFile)(process.execPath, [await compiled(source)])).stdout;
}
