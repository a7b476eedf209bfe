// Fails for a circle of imports in the source. ESLint's own rule passes over imports of types, which tangle a reader too.
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('../', import.meta.url));
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);

const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.map(({ fileName }) => join(dirname(file), fileName.replace(/js$/, 'ts')))
    .filter((imported) => fileNames.includes(imported));

const done = new Set();

function visit(file, path) {
  if (path.includes(file)) {
    const circle = [...path.slice(path.indexOf(file)), file].map((each) => relative(root, each));
    console.error(`A circle of imports: ${circle.join(' → ')}`);
    process.exitCode = 1;
  } else if (!done.has(file)) {
    for (const imported of importsOf(file)) visit(imported, [...path, file]);
    done.add(file);
  }
}

for (const file of fileNames) visit(file, []);
