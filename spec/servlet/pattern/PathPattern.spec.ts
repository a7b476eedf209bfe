import { expect } from 'chai';
import { ConfigurationError } from '#internal/core/lang/ConfigurationError.js';
import { PathPattern } from '#internal/servlet/pattern/PathPattern.js';
import { segmentsOf } from './segmentsOf.js';

const { parse, compare } = PathPattern;

function extract(pattern: string, path: string) {
  const variables = parse(pattern).matchAndExtract(segmentsOf(path));
  return variables && { ...variables };
}

describe('PathPattern', () => {
  describe('matching', () => {
    const examples: [pattern: string, matching: string[], others: string[]][] = [
      ['', [''], ['/', '/a']],
      ['/', ['/'], ['', '//', '/a']],
      ['/shop', ['/shop', '/%73hop'], ['/shop/', '/Shop', '/shops', '//shop']],
      ['/shop/', ['/shop/'], ['/shop', '/shop//']],
      ['/a//b', ['/a//b'], ['/a/b']],
      ['/a/b', ['/a/b'], ['/a%2Fb']],
      ['shop', [], ['/shop', '']],
      ['/b?g', ['/bag', '/b%0Ag', '/b%2Fg'], ['/bg', '/brag', '/b/g', '/b😀g']],
      ['/b?g*', ['/b😀g', '/bags'], ['/bg']],
      ['/shop/*', ['/shop/tea', '/shop/'], ['/shop', '/shop/tea/', '/shop//']],
      ['/*/tea', ['/shop/tea'], ['//tea', '/tea']],
      ['/*.css', ['/.css', '/a.b.css', '/%0A.css'], ['/acss', '/a/b.css']],
      ['/a+(b)*', ['/a+(b)', '/a+(b)c'], ['/aab']],
      ['/a**', ['/a', '/abc'], ['/a/b']],
      ['/{id}', ['/7'], ['/', '/7/', '']],
      ['/{id:\\d*}', ['/7'], ['/', '/7a', '/7%0A']],
      ['/{a}{b}', ['/x'], ['/']],
      ['/**', ['', '/', '/a', '/a//b/'], []],
      ['/shop/**', ['/shop', '/shop/', '/shop/a/b'], ['/shops', '/']],
      ['/**/edit', ['/edit', '/a/b/edit', '//edit'], ['/edit/', '/credit']],
      ['**/*.js', ['/a.js', '/lib/a.js'], ['/a.js/b']],
    ];
    for (const [pattern, matching, others] of examples) {
      it(`lets "${pattern}" match [${matching.join(', ')}] but not [${others.join(', ')}]`, () => {
        const matched = [...matching, ...others].filter((path) => parse(pattern).matches(segmentsOf(path)));
        expect(matched).to.deep.equal(matching);
      });
    }

    it('finishes on a 16 KiB segment that would stall a native regular expression', () => {
      const dashes = '-'.repeat(16_384);
      expect(parse('/{a}-{b}-*-{c}-{d:\\d+}').matches([dashes])).to.equal(false);
      expect(parse('/{a:(?:-+)+x}').matches([dashes])).to.equal(false);
      expect(parse('/{a:(?:(?=.*x).)*}').matches([`${dashes}x`])).to.equal(true);
    });
  });

  describe('variables', () => {
    it('lists their names from left to right', () => {
      expect(parse('/{shop}/{a}-{b-2:\\d{2}}/{*rest}').variableNames).to.deep.equal([
        'shop',
        'a',
        'b-2',
        'rest',
      ]);
    });

    it('captures whole segments, whatever they contain', () => {
      expect(extract('/{a}/x/{b}', '/1%2F2/x/3%0A')).to.deep.equal({ a: '1/2', b: '3\n' });
    });

    it('gives the earlier variable of a segment as much as it can take', () => {
      expect(extract('/{name}-{v:\\d+}.jar', '/a-1-b-22.jar')).to.deep.equal({ name: 'a-1-b', v: '22' });
      expect(extract('/{a}{b}', '/xy')).to.deep.equal({ a: 'xy', b: '' });
      expect(extract('/{a:.+?}.{b}', '/x.tar.gz')).to.deep.equal({ a: 'x', b: 'tar.gz' });
    });

    it('captures the rest of a path with its leading slash', () => {
      const rests = ['/f', '/f/', '/f/a//b/'].map((path) => extract('/f/{*rest}', path).rest);
      expect(rests).to.deep.equal(['', '/', '/a//b/']);
    });

    it('captures the start of a path', () => {
      expect(extract('/{*dir}/{file}', '/a/b/c')).to.deep.equal({ dir: '/a/b', file: 'c' });
      expect(extract('/{*dir}/{file}', '/c')).to.deep.equal({ dir: '', file: 'c' });
    });

    it('treats the names of Object.prototype like any others', () => {
      const variables = parse('/{__proto__}/{constructor}').matchAndExtract(['a', 'b']);
      expect(Object.entries(variables).join(' ')).to.equal('__proto__,a constructor,b');
      expect(variables.toString).to.equal(undefined);
    });

    it('gives null for a path that does not match', () => {
      expect(extract('/{a}/x', '/1/y')).to.equal(null);
    });
  });

  it('tells a literal path from a pattern', () => {
    const patterns = ['', '/a/b.c', '/a?', '/*', '/{a}', '/**'];
    expect(patterns.filter((text) => !parse(text).hasPatternSyntax())).to.deep.equal(['', '/a/b.c']);
  });

  it('extracts the path from the first segment that is not literal', () => {
    const within = (pattern: string, path: string) =>
      parse(pattern).extractPathWithinPattern(segmentsOf(path));
    expect(within('/static/**', '/static//css//site.css/')).to.equal('css/site.css');
    expect(within('/a/*/c', '/a/b/c')).to.equal('b/c');
    expect(within('/**/c', '/a/b/c')).to.equal('a/b/c');
    expect(within('/a/b', '/a/b')).to.equal('');
  });

  describe('specificity', () => {
    it('ranks literals, then variables, then wildcards, then catch-alls by length', () => {
      const ranked = [
        '/a/bc',
        '/a/b',
        '/a/{x}.js',
        '/a/{x}',
        '/{x}/{y}',
        '/a/*',
        '/*/*',
        '/a/{x}/**',
        '/a/**',
        '/**',
      ];
      const sorted = ranked.toReversed().map((text) => parse(text));
      expect(sorted.sort(compare).map(String)).to.deep.equal(ranked);
    });

    it('finds neither of two patterns of one shape more specific', () => {
      expect(compare(parse('/a/{id:\\d+}'), parse('/{name}/b'))).to.equal(0);
      expect(compare(parse('/a/**'), parse('/a/{*rest}'))).to.equal(0);
    });
  });

  describe('combining', () => {
    for (const [outer, inner, combined] of [
      ['', '/b', '/b'],
      ['/a', '', '/a'],
      ['/a', 'b', '/a/b'],
      ['/a/', '/b', '/a/b'],
      ['/a', '/', '/a/'],
      ['/a', '/a', '/a/a'],
      ['/{a}', '/b', '/{a}/b'],
      ['/*', '/b', '/b'],
      ['/a/*', '/b/c', '/a/b/c'],
      ['/a/**', '/b', '/a/b'],
      ['/a/**', '/a/b', '/a/b'],
      ['/**/shop', '/b', '/**/shop/b'],
      ['/*.html', '/b', '/b.html'],
      ['/*.html', '/b.*', '/b.html'],
      ['/*.*', '/*.html', '/*.html'],
    ]) {
      it(`makes "${combined}" of "${outer}" and "${inner}"`, () => {
        expect(parse(outer).combine(parse(inner)).getPatternString()).to.equal(combined);
      });
    }

    for (const [outer, inner, problem] of [
      ['/*.html', '/b.txt', 'each has an extension'],
      ['/a/*.html', '/b/c', 'different directories'],
      ['/{id}', '/{id}', 'captured twice'],
      ['/a/{*rest}', '/b', 'first or last'],
    ]) {
      it(`refuses "${outer}" with "${inner}", naming the method`, () => {
        const combine = () => parse(outer, 'Shop').combine(parse(inner, 'Shop.list'));
        expect(combine).to.throw(ConfigurationError, new RegExp(`: Shop\\.list: .*${problem}`));
      });
    }
  });

  describe('mistakes', () => {
    it('names the place, the position and the fix', () => {
      expect(() => parse('/users/{id', 'Users.find')).to.throw(
        ConfigurationError,
        'DS_INVALID_PATH_PATTERN: Users.find: path pattern "/users/{id", position 7: ' +
          'a variable is not closed within its segment. Add "}" before the next "/".',
      );
    });

    for (const [pattern, position, problem] of [
      ['/a}', 2, 'closes no variable'],
      ['/{1a}', 2, "variable's name"],
      ['/{a b}', 3, "variable's name"],
      ['/{a{b}}', 3, "variable's name"],
      ['/a{}', 2, 'needs a name'],
      ['/{a:}', 4, 'nothing follows'],
      ['/{a:[^/]+}', 1, 'not closed'],
      ['/{a}/{a}', 6, 'captured twice'],
      ['/a/**/b', 3, 'first or last'],
      ['/**/a/{*b}', 6, 'a second'],
      ['/a{*b}', 2, 'shares its segment'],
      ['/{*b}.js', 1, 'shares its segment'],
    ]) {
      it(`refuses "${pattern}"`, () => {
        expect(() => parse(pattern)).to.throw(
          ConfigurationError,
          new RegExp(`position ${position}: .*${problem}`),
        );
      });
    }
  });
});
