// tsc never deletes. Without this, what a deleted or renamed source compiled to would be packed, scanned or run as a spec.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../', import.meta.url));
const sourcesOf = { dist: '.', build: '.', 'docs/examples/shop/dist': 'docs/examples/shop/src' };
const COMPILED = /\.(?:d\.([cm]?)ts|([cm]?)js(?:\.map)?)$/;

for (const [output, sources] of Object.entries(sourcesOf)) {
  if (!existsSync(join(root, output))) continue;
  for (const file of readdirSync(join(root, output), { recursive: true })) {
    if (file.startsWith('vendor')) continue;
    if (COMPILED.test(file) && !existsSync(join(root, sources, file.replace(COMPILED, '.$1$2ts')))) {
      rmSync(join(root, output, file), { recursive: true, force: true });
    }
  }
}
