import { expect } from 'chai';
import fc from 'fast-check';
import { RecencyMap } from '#internal/servlet/session/repository/RecencyMap.js';

describe('RecencyMap', () => {
  it('agrees with a list in order of use, after any series of steps', () => {
    const steps = fc.array(fc.tuple(fc.boolean(), fc.nat(5)), { size: 'medium' });
    const agrees = fc.property(steps, (series) => {
      const map = new RecencyMap();
      let list = [];
      for (const [isRemoval, key] of series) {
        if (isRemoval) map.delete(key);
        else if (map.use(key) === undefined) map.add(key, key);
        list = [...list.filter((each) => each !== key), ...(isRemoval ? [] : [key])];
        expect([map.size, map.oldest]).to.eql([list.length, list[0]]);
      }
    });
    fc.assert(agrees, { seed: 5 });
  });
});
