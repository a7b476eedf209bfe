import { expect } from 'chai';
import { ConfigurationError } from '#internal/core/lang/ConfigurationError.js';
import { PathPattern } from '#internal/servlet/pattern/PathPattern.js';

const constrained = (regex: string) => PathPattern.parse(`/{x:${regex}}`);

describe("a path variable's constraint", () => {
  const examples: [behaviour: string, regex: string, matching: string[], others: string[]][] = [
    ['covers the whole segment', 'a|bc', ['a', 'bc'], ['abc', 'ac']],
    ['counts in braces', '\\d{2,3}-\\d{2}', ['12-34', '123-45'], ['1-23', '1234-56']],
    ['lets a dot take a newline or an emoji', '.', ['\n', '😀'], ['ab']],
    ['keeps a dot within a line under (?-s)', '(?-s).', ['a'], ['\n']],
    ['reads POSIX classes as ASCII', '\\p{Alpha}\\p{XDigit}\\P{Punct}', ['zF1'], ['éF1', 'zG1', 'zF!']],
    ['knows categories and scripts', '\\pL\\p{Lu}\\p{IsGreek}', ['éÉλ'], ['ééλ', 'éÉl']],
    ['reads \\s as ASCII and \\h as any blank', '\\s\\h', [' \u00a0'], ['\u00a0 ']],
    ['ignores the case of ASCII from (?i) on', 'a(?i)bé', ['aBé'], ['Abé', 'abÉ']],
    ['ignores every case under (?iu)', '(?iu)é', ['é', 'É'], ['e']],
    ['ends a flag with its group', '(?i:a)b', ['Ab'], ['AB']],
    ['ignores case before it negates a class', '(?i)[^a]', ['b'], ['a', 'A']],
    ['nests and intersects classes', '[0[a-f]&&[^c]]', ['0', 'd'], ['c', 'g', '&']],
    ['takes a leading bracket and a loose hyphen literally', '[]\\w-.]+', [']a-.'], [',']],
    ['quotes from \\Q to \\E', '\\Qa.+\\E+', ['a.+', 'a.++'], ['abc']],
    ['reads characters by number', '\\x41\\u0042\\0103\\x{1F600}\\uD83D\\uDE00\\t', ['ABC😀😀\t'], ['ABC']],
    ['may hold an escaped slash', 'a\\/b', ['a/b'], ['ab']],
    ['looks ahead', '^(?!api$).*', ['apis', 'shop'], ['api']],
    ['looks behind', '.+(?<!\\.js|😀)', ['a.css', 'js'], ['a.js', 'a😀']],
    ['gives nothing back from a possessive quantifier', 'a*+[ab]', ['aab'], ['aa']],
    ['gives nothing back from an atomic group', '(?>a|ab)c', ['ac'], ['abc']],
    ['ends a loop whose body can be empty', '(?:a*b?)*c', ['c', 'abbac'], ['ab']],
    ['knows anchors and word boundaries', '\\Aa\\b.\\B.\\z', ['a--'], ['ab-', 'a-b']],
  ];
  for (const [behaviour, regex, matching, others] of examples) {
    it(behaviour, () => {
      const pattern = constrained(regex);
      expect([...matching, ...others].filter((segment) => pattern.matches([segment]))).to.deep.equal(
        matching,
      );
    });
  }

  for (const [regex, problem] of [
    ['(a|b)', 'Open it with "(?:"'],
    ['(?<name>a)', 'Open it with "(?:"'],
    ['(?:a', 'never closed'],
    ['a)', 'closes no group'],
    ['[a', 'never closed'],
    ['[z-a]', 'a range must run'],
    ['[a&&]', 'nothing to intersect'],
    ['*a', 'repeats nothing'],
    ['a{3,2}', 'counts backwards'],
    ['a{1,100000}', 'too large'],
    ['(?x)a', 'flags "x" are not supported'],
    ['\\p{InGreek}', '"\\p{InGreek}" is not supported'],
    ['\\p{IsElvish}', '"\\p{IsElvish}" is not supported'],
    ['a\\1', '"\\1" is not supported'],
  ]) {
    it(`is refused at start-up if it is ${regex}`, () => {
      expect(() => constrained(regex)).to.throw(ConfigurationError, problem);
    });
  }
});
