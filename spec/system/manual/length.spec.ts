import { expect } from 'chai';
import { pages } from './pages.js';

/** As `tr -s ' ' '\n' | grep -c '[[:alnum:]]'` counts, so the rules and bars of a table are no words. */
const wordsIn = (text) => text.split(/[ \n]/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;

describe('The manual with the README', () => {
  it('has at most 27,000 words, samples included and the API report aside', () => {
    expect(wordsIn(pages.map(({ text }) => text).join(''))).to.be.within(10_000, 27_000);
  });
});
