import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { projectRoot } from './processes.js';

const FENCED_BLOCK = /^ *```(\w*)\n(.*?)^ *```$/gms;

const pages = ['README.md', ...readdirSync(join(projectRoot, 'docs')).map((name) => `docs/${name}`)].filter(
  (path) => path.endsWith('.md'),
);

const read = (page) => readFileSync(join(projectRoot, page), 'utf8');
const proseOf = (page) => read(page).replace(FENCED_BLOCK, '');

/**
 * Each page is a folder that exists only for the compiler, placed like a conformance topic so that those samples
 * find the harness. A sample whose first line is a file name, as in `// app.ts`, can be imported by the others.
 */
function samplesOf(page) {
  const text = read(page);
  const folder = join(projectRoot, 'spec/conformance/topics', `manual-${basename(page, '.md')}`);
  return [...text.matchAll(FENCED_BLOCK)]
    .filter(([, language]) => ['ts', 'typescript'].includes(language))
    .map(({ 2: source, index }) => {
      const line = text.slice(0, index).split('\n').length;
      const name = /^\/\/ (\w+\.ts)\n/.exec(source)?.[1] ?? `line${line}.ts`;
      return { page, line, source, path: join(folder, name) };
    });
}

/** A program of the samples, with the settings that the README gives. */
function programOf(samples) {
  const [, , json] = [...read('README.md').matchAll(FENCED_BLOCK)].find(([, , text]) =>
    text.includes('compilerOptions'),
  );
  const { options } = ts.convertCompilerOptionsFromJson(JSON.parse(json).compilerOptions, projectRoot);
  expect(options.strict).to.equal(true);

  const sources = new Map(samples.map(({ path, source }) => [path, source]));
  const folders = new Set(samples.map(({ path }) => dirname(path)));
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) => sources.has(path) || ts.sys.fileExists(path);
  host.directoryExists = (path) => folders.has(path) || ts.sys.directoryExists(path);
  host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
  host.getCurrentDirectory = () => projectRoot;
  return ts.createProgram([...sources.keys()], options, host);
}

function errorsIn(program, { page, line, path }) {
  const file = program.getSourceFile(path);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start, messageText }) =>
      `${page}:${line + 1 + file.getLineAndCharacterOfPosition(start).line} ` +
      ts.flattenDiagnosticMessageText(messageText, ' '),
  );
}

/** The anchors that GitHub makes of a page's headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function relativeLinksOf(page) {
  const links = proseOf(page)
    .replace(/`[^`\n]*`/g, '')
    .matchAll(/\]\(([^)\s]+)\)/g);
  return [...links].map(([, target]) => target).filter((target) => !/^[a-z]+:/.test(target));
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(projectRoot, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

describe('The manual', () => {
  it('has only TypeScript samples that compile under strict', () => {
    const samples = pages.flatMap(samplesOf);
    const program = programOf(samples);
    expect(samples).not.to.have.length(0);
    expect(samples.flatMap((sample) => errorsIn(program, sample))).to.deep.equal([]);
  }).timeout(180_000);

  it('links only to files and headings that exist', () => {
    const links = pages.flatMap((page) => relativeLinksOf(page).map((link) => ({ page, link })));
    expect(links).not.to.have.length(0);
    expect(links.filter(({ page, link }) => !leadsSomewhere(page, link))).to.deep.equal([]);
  });

  it("has every page in the README's table", () => {
    const listed = [...read('README.md').matchAll(/^\| \[.+?\]\((docs\/[^)#]+\.md)\)/gm)].map(
      ([, page]) => page,
    );
    expect([...new Set(listed)]).to.have.members(pages.filter((page) => page !== 'README.md'));
  });
});
