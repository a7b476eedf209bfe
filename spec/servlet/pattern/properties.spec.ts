import { expect } from 'chai';
import fc from 'fast-check';
import { ConfigurationError } from '#internal/core/lang/ConfigurationError.js';
import { PathPattern } from '#internal/servlet/pattern/PathPattern.js';
import { PathPatternIndex } from '#internal/servlet/pattern/PathPatternIndex.js';

const RUNS = { seed: 20_240_607, numRuns: 1000 };

const textOf = (units: string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength });

const paths = fc.array(textOf(['a', 'a', 'b', '.', '\n', '/', '😀'], 3), { maxLength: 4 });

/** Well-formed patterns: each "#" becomes a name of its own. */
function patternsOf(segments: string[], catchAlls: string[]) {
  const catchAll = fc.constantFrom(...catchAlls);
  const middle = textOf(segments, 3);
  return fc.oneof(middle, fc.tuple(catchAll, middle), fc.tuple(middle, catchAll)).map((parts) => {
    const text = [parts].flat().join('');
    return PathPattern.parse(text.replace(/#/g, (_, position) => `v${position}`));
  });
}

const patterns = patternsOf(
  ['/', '/a', '/b', '/*', '/?', '/a?', '/a*', '/*a', '/a*a', '/{#}', '/{#:a+}', '/{#}.{#}'],
  ['/**', '/{*#}'],
);

/** The part of the syntax on which Java and JavaScript agree: no loop has a body that can be empty. */
const { regex } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('a', 'b', '.', '[ab]', '[^a]'),
    tie('regex').map((inner) => `(?:${inner})`),
  ),
  term: fc
    .tuple(
      fc.constantFrom('', '', '', '(?=a)', '(?!.*b)', '(?=.*a.)', '(?<=a)', '(?<!b)', 'a*', '.*?', 'b?'),
      tie('atom'),
      fc.constantFrom('', '+', '+?', '{2}', '{1,2}'),
    )
    .map((pieces) => pieces.join('')),
  regex: fc.tuple(tie('term'), fc.constantFrom('', '|'), tie('term')).map((pieces) => pieces.join('')),
}));

function failsOnlyWithItsOwnError(action: () => unknown) {
  try {
    action();
  } catch (error) {
    expect(error).to.be.instanceOf(ConfigurationError).with.property('code', 'DS_INVALID_PATH_PATTERN');
  }
}

describe('path patterns, on generated input', () => {
  it('parses any text, or refuses it with its own error', () => {
    const texts = fc.oneof(
      fc.string({ unit: 'binary' }),
      textOf([...'//{}*?:\\a1-.', '{a}', '{*b}', '**', '{c:'], 10),
      textOf([...'[]^-&a1\\*+?|()${},pQExu', '(?:', '(?<', '(?i', '&&', '{2}', '\\x{', '\\p{', '😀'], 8).map(
        (source) => `/{x:${source}}`,
      ),
    );
    fc.assert(
      fc.property(texts, paths, (text, path) =>
        failsOnlyWithItsOwnError(() => PathPattern.parse(text).matches(path)),
      ),
      { ...RUNS, numRuns: 5000 },
    );
  });

  it('combines any two patterns, or refuses with its own error', () => {
    const any = fc.oneof(patterns, patternsOf(['/a', '/*.a', '/*.*', '/a.b'], ['/**']));
    fc.assert(
      fc.property(any, any, (a, b) => failsOnlyWithItsOwnError(() => a.combine(b))),
      RUNS,
    );
  });

  it('extracts exactly when it matches, and then every variable', () => {
    fc.assert(
      fc.property(patterns, paths, (pattern, path) => {
        const variables = pattern.matchAndExtract(path);
        expect(variables !== null).to.equal(pattern.matches(path));
        if (variables) expect(Object.keys(variables)).to.have.members(pattern.variableNames);
      }),
      RUNS,
    );
  });

  it('gives the path back when the variables are put into the pattern', () => {
    fc.assert(
      fc.property(patternsOf(['/a', '/{#}', '/{#}{#}', '/{#}a{#}'], ['/{*#}']), paths, (pattern, path) => {
        const variables = pattern.matchAndExtract(path);
        fc.pre(variables !== null);
        const filled = String(pattern).replace(/(?:\/\{\*|\{)(\w+)\}/g, (_, name) => variables[name]);
        expect(filled).to.equal(path.map((segment) => `/${segment}`).join(''));
      }),
      RUNS,
    );
  });

  it('divides a segment as a native regular expression does', () => {
    fc.assert(
      fc.property(regex, fc.array(textOf(['a', 'b', '\n'], 7), { minLength: 5 }), (source, segments) => {
        const pattern = PathPattern.parse(`/{x:.*?}{y:${source}}{z}`);
        const native = new RegExp(`^(.*?)(${source})(.*)$`, 'su');
        for (const segment of segments) {
          const variables = pattern.matchAndExtract([segment]);
          expect(variables && Object.values(variables)).to.deep.equal(native.exec(segment)?.slice(1) ?? null);
        }
      }),
      { ...RUNS, numRuns: 300 },
    );
  });

  it('ranks patterns in a consistent order', () => {
    const order = (a, b) => Math.sign(PathPattern.compare(a, b));
    fc.assert(
      fc.property(patterns, patterns, patterns, (a, b, c) => {
        expect(order(a, b) + order(b, a)).to.equal(0);
        if (order(a, b) <= 0 && order(b, c) <= 0) expect(order(a, c)).to.be.at.most(0);
      }),
      RUNS,
    );
  });

  it('finds through the index what a scan finds, in the same order', () => {
    fc.assert(
      fc.property(fc.array(patterns, { minLength: 20, maxLength: 30 }), paths, (all, path) => {
        const index = new PathPatternIndex<number>();
        all.forEach((pattern, i) => index.add(pattern, i));
        const confirmed = (candidates) => candidates.filter((i) => all[i].matches(path));
        expect(confirmed(index.find(path))).to.deep.equal(confirmed([...all.keys()]));
      }),
      RUNS,
    );
  });
});
