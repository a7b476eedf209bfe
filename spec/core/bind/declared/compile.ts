import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('../../../../../', import.meta.url));
const HERE = 'spec/core/bind/declared';
/** Within the package, so that its name resolves. */
const PROJECT = join(ROOT, 'build/declared');

/** Builds the cases in this folder and one generated module with the real compile step. It returns the way to load them. */
export function compileCases(
  cases: readonly string[],
  generated: string,
): (name: string) => Promise<{ Generated: unknown; received: unknown[] }> {
  mkdirSync(PROJECT, { recursive: true });
  writeFileSync(join(PROJECT, 'generated.ts'), generated);
  const compilerOptions = {
    target: 'ES2023',
    lib: ['ES2023'],
    module: 'NodeNext',
    types: ['node'],
    strict: true,
    noCheck: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    rootDir: ROOT,
    outDir: 'out',
  };
  const files = ['generated.ts', ...cases.map((name) => join(ROOT, HERE, `${name}.ts`))];
  writeFileSync(join(PROJECT, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  execFileSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'build', '-p', PROJECT], { stdio: 'inherit' });
  return (name) =>
    import(
      pathToFileURL(join(PROJECT, 'out', name === 'generated' ? 'build/declared' : HERE, `${name}.js`)).href
    );
}
