import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { projectRoot } from '../processes.js';
import { exportsOf, notes, pageAt, pages, read } from './pages.js';

/** The anchors that GitHub makes of a page's headings. */
function anchorsOf({ prose }) {
  return [...prose.matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** A label such as `Class`, `@Decorator` or `Class.method` must be declared in the file. Other labels are prose. */
function declares(file, label) {
  const [, name, method] = /^@?(\w+)(?:\.(\w+))?$/.exec(label) ?? [];
  if (!name || method === 'ts') return true;
  const declaration = new RegExp(`^  (?:(?:protected|override|static|async) )*${method}[(<]`, 'm');
  return exportsOf(file).includes(name) && (!method || declaration.test(read(file)));
}

function brokenLinksOf(page) {
  const holds = ({ label, target }) => {
    const [path, anchor] = target.split('#');
    if (!path) return anchorsOf(page).includes(anchor);
    const file = join(dirname(page.path), path);
    if (!existsSync(join(projectRoot, file))) return false;
    if (anchor) return anchorsOf(pageAt(file)).includes(anchor);
    return !file.endsWith('.ts') || declares(file, label);
  };
  return page.links.filter((link) => !holds(link)).map(({ label, target }) => `[${label}](${target})`);
}

describe("The manual's links", () => {
  for (const page of [...pages, ...notes]) {
    it(`lead from ${page.path} to files, headings, classes and methods that exist`, () => {
      expect(brokenLinksOf(page)).to.eql([]);
    });
  }

  it("lead from the README's table to every page", () => {
    const table = pageAt('README.md', read('README.md').split('\n## Manual\n')[1]);
    const others = pages.map(({ path }) => path).filter((path) => path !== 'README.md');
    expect(table.links.map(({ target }) => target)).to.include.members(others);
  });

  it('are found out when they are wrong', () => {
    const wrong = [
      '[a page](nowhere.md)',
      '[a heading](limits.md#nowhere)',
      '[a heading of this page](#nowhere)',
      '[a file](../servlet/Nowhere.ts)',
      '[DispatcherServlet.ts](../servlet/DispatcherServlet.ts#L10)',
      '[HandlerAdapter](../servlet/DispatcherServlet.ts)',
      '[DispatcherServlet.applyPreHandle](../servlet/DispatcherServlet.ts)',
    ];
    expect(brokenLinksOf(pageAt('docs/wrong.md', wrong.join('\n')))).to.eql(wrong);
  });
});
