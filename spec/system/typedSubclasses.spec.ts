import { createRequire } from 'node:module';
import { expect } from 'chai';
import { projectRoot, run } from './processes.js';

const tsc = createRequire(import.meta.url).resolve('typescript/lib/tsc.js');
const FLAGS =
  '--ignoreConfig --noEmit --strict --noImplicitOverride --experimentalDecorators --emitDecoratorMetadata ' +
  '--skipLibCheck --module nodenext --target es2023 --types node';

describe('Subclasses of the resolvers and the error classes', () => {
  it("compile under strict, with Spring's signatures and with the package's own", async () => {
    const files = ['spec/conformance/topics/resolverSubclasses/twin.ts', 'spec/system/typedSubclasses.ts'];
    expect(await run(projectRoot, process.execPath, tsc, ...FLAGS.split(' '), ...files)).to.equal('');
  }).timeout(120_000);
});
