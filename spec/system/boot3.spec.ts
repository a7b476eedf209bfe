import { expect } from 'chai';
import { projectRoot, run } from './processes.js';

describe('springBootVersion: 3', () => {
  it('gives the answers recorded from Boot 3, but for the listed differences', async () => {
    const report = await run(
      projectRoot,
      process.execPath,
      'build/spec/conformance/replay.js',
      '--boot',
      '3',
    );
    expect(report).to.match(/^0 are wrong\n\d+ of \d+ answers equal Spring Boot 3\./m);
  }).timeout(300_000);
});
