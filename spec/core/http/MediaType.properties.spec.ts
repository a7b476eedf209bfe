import { expect } from 'chai';
import { InvalidMediaTypeException, MediaType } from 'dispatcher-servlet';
import fc from 'fast-check';

const holds = (...args) => fc.assert(fc.property(...args), { seed: 9110, numRuns: 500 });
const textOf = (units, constraints = {}) => fc.string({ unit: fc.constantFrom(...units), ...constraints });

const token = textOf('abXY09!#$%&+.^_`|~-', { minLength: 1 });
const quoted = textOf([...'a ,;=/', '\\"', '\\\\']).map((text) => `"${text}"`);
const space = textOf(' \t', { maxLength: 2 });
const parameters = fc.uniqueArray(fc.tuple(token, fc.oneof(token, quoted)), {
  selector: ([name]) => name.toLowerCase(),
  maxLength: 4,
});
const mediaType = fc
  .tuple(token, token, parameters)
  .map(([type, subtype, pairs]) => new MediaType(type, subtype, new Map(pairs)));
const range = fc
  .tuple(
    fc.constantFrom('*/*', 'a/*', 'b/*', 'a/x', 'b/x', 'a/*+x', 'a/y+x'),
    fc.constantFrom('', ';q=0', ';q=0.5', ';q=1', ';v=1'),
  )
  .map((parts) => MediaType.valueOf(parts.join('')));

function parseOrRefuse(parse, text) {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof InvalidMediaTypeException) return null;
    throw error;
  }
}

describe('the media type parser', () => {
  it('reads what it writes, whatever the spacing and letter case', () => {
    holds(token, token, parameters, space, (type, subtype, pairs, gap) => {
      const expected = new MediaType(type, subtype, new Map(pairs));
      const loose = [
        `${type}/${subtype}`.toUpperCase(),
        ...pairs.map(([name, value]) => `${name.toUpperCase()}=${value}`),
      ];
      expect(MediaType.valueOf(String(expected)).equals(expected)).to.equal(true);
      expect(MediaType.valueOf(gap + loose.join(`${gap};${gap}`) + gap).equals(expected)).to.equal(true);
    });
  });

  it('splits a list only at the commas outside quotes', () => {
    holds(fc.array(mediaType, { maxLength: 5 }), space, (types, gap) => {
      expect(MediaType.parseMediaTypes(types.join(`${gap},${gap}`)).map(String)).to.eql(types.map(String));
    });
  });

  it('either refuses a text or gives a type that is safe to send back', () => {
    const noise = textOf([...'a/*;=,"\'\\ \t\r\n\0é', ';q=', ';charset=', ';a="', '0.5', 'utf-8'], {
      maxLength: 8,
    });
    fc.assert(
      fc.property(
        fc.constantFrom('', 'a/b', 'a/b;c=', 'a/b;c="'),
        noise,
        fc.constantFrom('', '"'),
        (...parts) => {
          const parsed = parseOrRefuse(MediaType.parseMediaType, parts.join(''));
          if (!parsed) return;
          expect(String(parsed)).to.match(/^[\t\x20-\x7e\x80-\xff]+$/);
          expect(MediaType.valueOf(String(parsed)).equals(parsed)).to.equal(true);
          expect(parsed.getQualityValue()).to.be.within(0, 1);
        },
      ),
      { seed: 9110, numRuns: 5000 },
    );
  });

  it('finds compatibility mutual, and implied by inclusion', () => {
    holds(range, range, (a, b) => {
      expect(a.isCompatibleWith(b)).to.equal(b.isCompatibleWith(a));
      expect(a.isCompatibleWith(b) || !a.includes(b)).to.equal(true);
    });
  });

  it('sorts without loss, and leaves no type behind a neighbour that it beats', () => {
    holds(fc.array(range), (ranges) => {
      const sorted = MediaType.sortBySpecificity([...ranges]);
      expect(sorted.map(String).sort()).to.eql(ranges.map(String).sort());
      sorted.slice(1).forEach((each, index) => expect(each.isMoreSpecific(sorted[index])).to.equal(false));
    });
  });

  // At the larger size even a quadratic parser would run for many minutes, so nothing needs timing.
  it('gets through repetitive headers of 16 KiB and far beyond', () => {
    const units = [' ', ';', '; ', '"', '\\', '\\"', '=', 'a', 'a=', ';a="', ',', '",', "'", '0', ';a=b'];
    for (const start of ['', 'a/b', 'a/b;c=', 'a/b;c="', 'a/b;q=']) {
      for (const unit of units) {
        for (const size of [16 * 1024, 256 * 1024]) {
          const text = `${start}${unit.repeat(size / unit.length)}(`;
          expect(parseOrRefuse(MediaType.parseMediaType, text), start + unit).to.equal(null);
          expect(parseOrRefuse(MediaType.parseMediaTypes, text), start + unit).to.equal(null);
        }
      }
    }
  });
});
