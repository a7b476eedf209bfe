import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../processes.js';

const FENCED_BLOCK = /^ *```(\w*)\n(.*?)^ *```$/gms;

export const read = (path) => readFileSync(join(projectRoot, path), 'utf8');

/** A Markdown page. A spec gives a text of its own to show that a check finds what is wrong. */
export function pageAt(path, text = read(path)) {
  const blocks = [...text.matchAll(FENCED_BLOCK)].map(({ 1: language, 2: source, index }) => ({
    language,
    source,
    line: text.slice(0, index).split('\n').length,
  }));
  const prose = text.replace(FENCED_BLOCK, '');
  const links = [...prose.matchAll(/\[([^\]]*)\]\(([^)\s]+)\)/g)]
    .map(([, label, target]) => ({ label: label.replaceAll('`', ''), target }))
    .filter(({ target }) => !/^[a-z]+:/.test(target));
  return { path, text, blocks, prose, links };
}

export const pages = ['README.md', ...readdirSync(join(projectRoot, 'docs')).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => pageAt(path));

/** For maintainers, beside what they are about. They are checked like the manual, and are no part of it. */
export const notes = ['spec/conformance', 'spec/faults', 'servlet/session/store'].map((folder) =>
  pageAt(`${folder}/README.md`),
);

/** The names of the classes, decorators, types and functions that a source file exports. */
export function exportsOf(file) {
  const declaration = /^export (?:abstract |async )?(?:class|interface|type|enum|const|function) (\w+)/gm;
  return [...read(file).matchAll(declaration)].map(([, name]) => name);
}
