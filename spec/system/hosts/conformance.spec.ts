import { expect } from 'chai';
import { projectRoot, run } from '../processes.js';

describe('The conformance replay', () => {
  it('passes through app.fetch, but for the cases that a Request cannot express', async function () {
    this.timeout(600_000);
    const script = 'build/spec/conformance/replayThroughFetch.js';
    const output = await run(projectRoot, 'env', 'LC_ALL=en_US.UTF-8', process.execPath, script);
    console.log(output);
    const [passed, wrong, ...inexpressible] = output.match(/\d+/g).map(Number);
    expect(wrong).to.equal(0);
    expect(inexpressible.reduce((sum, count) => sum + count, 0)).to.be.below(passed / 20);
  });
});
