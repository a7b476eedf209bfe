import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';

describe('Start-up error codes', () => {
  it('are in the manual: one row for each code in the source, and no other', () => {
    const root = new URL('.', import.meta.resolve('dispatcher-servlet/package.json'));
    const read = (path) => readFileSync(new URL(path, root), 'utf8');
    const sources = ['core', 'view', 'resolvers', 'servlet'].flatMap((folder) =>
      readdirSync(new URL(folder, root), { recursive: true })
        .filter((file) => /\.c?ts$/.test(file))
        .map((file) => read(`${folder}/${file}`)),
    );
    const inSource = new Set(sources.flatMap((text) => text.match(/(?<=')DS_[A-Z_]+(?=')/g) ?? []));
    const inManual = read('docs/errors.md').match(/(?<=^\| `)DS_[A-Z_]+(?=` *\| *\S.*\| *\S.*\|$)/gm);
    expect(inManual.toSorted()).to.eql([...inSource].sort());
  });
});
