import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

describe('The declared types', () => {
  it("are accepted by Node's servers, the three hosts and Connect middleware without a cast", function () {
    this.timeout(120_000);
    const flags =
      '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node';
    const { stdout, status } = spawnSync(
      process.execPath,
      [require.resolve('typescript/lib/tsc.js'), ...flags.split(' '), 'spec/servlet/embedding/typedUse.ts'],
      { encoding: 'utf8' },
    );
    expect([stdout, status]).to.eql(['', 0]);
  });
});
