import { expect } from 'chai';
import { PathPattern } from '#internal/servlet/pattern/PathPattern.js';
import { PathPatternIndex } from '#internal/servlet/pattern/PathPatternIndex.js';
import { segmentsOf } from './segmentsOf.js';

function finderOf(patterns: string[]) {
  const index = new PathPatternIndex<string>();
  for (const text of patterns) index.add(PathPattern.parse(text), text);
  return (path: string) => index.find(segmentsOf(path));
}

describe('PathPatternIndex', () => {
  it('gives every candidate once, in the order of registration', () => {
    const patterns = ['/users/{id}', '/**/me', '/users/me', '/**', '/*/m?', '/users/me', '/users/{*rest}'];
    expect(finderOf([...patterns, '/orders/{id}', '/users'])('/users/me')).to.deep.equal(patterns);
  });

  it('tells the empty path, the root and a trailing slash apart', () => {
    const find = finderOf(['', '/', '/a', '/a/']);
    expect(['', '/', '/a', '/a/', '/a//'].map(find)).to.deep.equal([[''], ['/'], ['/a'], ['/a/'], []]);
  });

  it('finds nothing for a segment named like a member of Object.prototype', () => {
    expect(finderOf(['/a'])('/constructor')).to.deep.equal([]);
  });

  for (const [shape, path] of [
    ['/api/r#/{id}', '/api/r123/7'],
    ['/{tenant}/r#/**', '/acme/r123/a/b'],
    ['/**/r#', '/a/b/r123'],
    ['/files/r#-{id}', '/files/r123-7'],
    ['/files/{name}.r#', '/files/a.r123'],
  ]) {
    it(`picks one candidate out of 5,000 like ${shape}`, () => {
      const find = finderOf(Array.from({ length: 5000 }, (_, i) => shape.replace('#', String(i))));
      expect(find(path)).to.deep.equal([shape.replace('#', '123')]);
    });
  }
});
