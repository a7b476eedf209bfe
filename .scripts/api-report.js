// Compares the public surface of the built package with docs/api/report.md. With --update, it rewrites that file.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import ts from 'typescript';

const root = fileURLToPath(new URL('../', import.meta.url));
const scratch = join(root, 'build/api');
const REPORT = 'docs/api/report.md';

const HEADING = `# API report

Every signature of \`dispatcher-servlet\`, and of each further entry point as a namespace, such as \`testing\`. A declaration
without \`export\` is in such a namespace, or is reached through another signature. The doc comments are in the package's types.

\`npm run api:update\` writes this file, and CI fails when it is out of date.

`;

/** API Extractor's report. It takes one entry point, so they are joined, and what they share is listed once. */
function extract() {
  const entryPoint = join(scratch, 'entry.d.ts');
  mkdirSync(scratch, { recursive: true });
  writeFileSync(
    entryPoint,
    `export * from '../../dist/index.js';\nimport * as testing from '../../dist/testing.js';\nexport { testing };\n` +
      `import * as validation from '../../dist/validation.js';\nexport { validation };\n` +
      `import * as json from '../../dist/json.js';\nexport { json };\n`,
  );
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: entryPoint,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { strict: true, target: 'ES2023', module: 'NodeNext', types: ['node'] },
          files: [entryPoint],
        },
      },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'raw',
        reportFolder: scratch,
        reportTempFolder: join(scratch, 'temp'),
      },
      // A compiler error here means that a public signature names something that is `@internal`.
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });
  if (!Extractor.invoke(config, { localBuild: true, messageCallback: keepToErrors }).succeeded)
    process.exit(1);
  const report = readFileSync(join(scratch, 'raw.api.md'), 'utf8');
  return report.slice(report.indexOf('```ts'));
}

function keepToErrors(message) {
  message.handled = message.logLevel !== 'error';
}

/** Without the notes on comments, so that the report changes only when a signature does. */
function signaturesOf(extracted) {
  return extracted
    .replace(/^ *\/\/ (@public|\((undocumented|No @package)).*\n/gm, '')
    .replace(/\n{3,}/g, '\n\n');
}

/** The compiler orders an inferred union by the order of the files, which any new import can change. */
function withSortedUnions(block) {
  const file = ts.createSourceFile(
    'report.d.ts',
    block.replaceAll('```', '// '),
    ts.ScriptTarget.Latest,
    true,
  );
  const isAbsence = (type) => Number(type === 'null' || type === 'undefined');
  function print(node) {
    if (ts.isUnionTypeNode(node))
      return node.types
        .map(print)
        .sort()
        .sort((a, b) => isAbsence(a) - isAbsence(b))
        .join(' | ');
    let [text, position] = ['', node.getStart()];
    node.forEachChild((child) => {
      text += block.slice(position, child.getStart()) + print(child);
      position = child.end;
    });
    return text + block.slice(position, node.end);
  }
  return block.slice(0, file.getStart()) + print(file);
}

/** The exported names of which no declaration has a doc comment. */
function undocumentedIn(extracted) {
  const declarations = [...extracted.matchAll(/^\/\/ @public(.*)\n(export )?(?:abstract )?\w+ (\w+)/gm)];
  const listed = [...extracted.matchAll(/^ *export \{([^}]*)\}/gm)].flatMap(([, names]) =>
    names.split(',').map((each) => /\w+/.exec(each)[0]),
  );
  const exported = declarations.filter(([, , keyword, name]) => keyword || listed.includes(name));
  const names = new Set(exported.map(([, , , name]) => name));
  for (const [, note, , name] of exported) if (!note.includes('undocumented')) names.delete(name);
  return [...names];
}

/** The declarations do not tell `export` from `export type`, though only the first can be used at run time. */
async function valuesOf(entryPoint) {
  const names = Object.keys(await import(entryPoint));
  return `\n## Values that \`${entryPoint}\` exports\n\n\`\`\`\n${names.join('\n')}\n\`\`\`\n`;
}

function fail(message) {
  console.error(`\n${message}`);
  process.exitCode = 1;
}

const extracted = extract();
const signatures = withSortedUnions(signaturesOf(extracted));
const values = await Promise.all(
  [
    'dispatcher-servlet',
    'dispatcher-servlet/testing',
    'dispatcher-servlet/validation',
    'dispatcher-servlet/json',
  ].map(valuesOf),
);
const report = [HEADING, signatures, ...values].join('');

const undocumented = undocumentedIn(extracted);
if (undocumented.length > 0)
  fail(`Give each of these a doc comment that states its contract: ${undocumented.join(', ')}.`);

const withAny = signatures.match(/^.*\bany\b.*$/gm);
if (withAny) fail(`A public signature has "any". Use "unknown", or a type parameter:\n${withAny.join('\n')}`);

if (process.argv.includes('--update')) {
  writeFileSync(join(root, REPORT), report);
} else if (report !== readFileSync(join(root, REPORT), 'utf8')) {
  spawnSync('diff', ['-u', '-F', '^[a-z]', REPORT, '-'], { cwd: root, input: report, stdio: ['pipe', 2, 2] });
  fail(
    `The public surface differs from ${REPORT}. A line that is removed or changed may break programs that use it.\n` +
      'If the change is meant, run "npm run api:update" and commit the report.',
  );
}
