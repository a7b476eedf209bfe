import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { onSpecEnd, rejectionOf } from '../../support/serve.js';
import { ecosystem } from '../libraries/ecosystem.js';
import { projectRoot, run, startServer } from '../processes.js';
import { compileSamples, isTypeScript } from './compileSamples.js';
import { notes, pageAt, pages, read } from './pages.js';
import { expectTranscript } from './transcript.js';

const onFreePort = new URL('onFreePort.js', import.meta.url).href;

const isServer = ({ source }) => /^\S.*\.listen\(/m.test(source);
const isTest = ({ source }) => source.includes("from 'node:test'");
const prints = ({ source }) => /^console\.log\(/m.test(source);
const isTranscript = ({ language }) => language === 'console';

/** The samples that are whole programs, each with the blocks between it and the next sample. */
function programsOf({ blocks }) {
  const samples = [];
  for (const block of blocks) {
    if (isTypeScript(block)) samples.push({ ...block, after: [] });
    else samples.at(-1)?.after.push(block);
  }
  return samples.filter((sample) => isServer(sample) || isTest(sample) || prints(sample));
}

/** Pages with one edit each, and what the check must say of it. */
const spoiled = [
  [
    'a wrong status',
    'docs/writing-a-resolver.md',
    'HTTP/1.1 429 Too Many Requests',
    'HTTP/1.1 200 OK',
    '200 OK',
  ],
  ['a wrong header', 'docs/writing-a-resolver.md', 'Retry-After: 30', 'Retry-After: 60', 'retry-after'],
  ['a wrong body', 'README.md', '"No user 7"', '"No user 8"', 'curl localhost:8080/users/7'],
  ['a server with no answer shown', 'README.md', '```console', '```text', 'answers shown'],
  ['a program that does not start', 'README.md', "'/users/{id}'", "'/users/:id'", 'DS_INVALID_MAPPING'],
  ['a test that fails', 'docs/testing.md', 'isNotFound()', 'isOk()', 'expected 200 but was 404'],
  ['a wrong output', 'docs/debugging.md', 'thrown in Checkout', 'thrown in Basket', 'the output shown'],
].map(([what, path, before, after, complaint], position) => ({
  what,
  complaint,
  page: pageAt(`docs/spoiled${position}.md`, read(path).replace(before, after)),
}));
const untyped = pageAt('docs/untyped.md', '```ts\nexport const twice = (n) => n * 2;\n```');

describe("The manual's samples", function () {
  this.timeout(180_000);
  let compiled;

  before(() => {
    compiled = compileSamples([...pages, ...notes, untyped, ...spoiled.map(({ page }) => page)]);
  });

  async function expectToRunAsShown(page, program) {
    // Inside the project, where a sample can import the package and its development dependencies.
    const directory = mkdtempSync(join(projectRoot, 'build/sample-'));
    onSpecEnd(() => rmSync(directory, { recursive: true }));
    symlinkSync(join(ecosystem, 'node_modules'), join(directory, 'node_modules'));
    const main = compiled.emit(page, program, directory);

    if (isServer(program)) {
      const transcripts = program.after.filter(isTranscript);
      expect(transcripts, 'the answers shown').not.to.have.length(0);
      const server = await startServer(directory, '--import', onFreePort, main);
      onSpecEnd(server.stop);
      for (const { source } of transcripts) await expectTranscript(source, server.origin);
    } else if (isTest(program)) {
      const report = await run(directory, process.execPath, '--test-reporter=tap', main);
      expect(report).to.match(/^# pass [1-9]/m);
    } else {
      const output = await run(directory, process.execPath, main);
      expect(output, 'the output shown').to.equal(program.after[0]?.source);
    }
  }

  it('compile under strict', () => {
    expect(compiled.options.strict).to.equal(true);
    expect([...pages, ...notes].flatMap(compiled.errorsIn)).to.eql([]);
  });

  for (const page of pages) {
    for (const program of programsOf(page)) {
      it(`run as shown at ${page.path}:${program.line}`, () => expectToRunAsShown(page, program));
    }
  }

  it('include a server for each console block', () => {
    const checked = pages
      .flatMap(programsOf)
      .filter(isServer)
      .flatMap(({ after }) => after.filter(isTranscript));
    expect(checked).not.to.have.length(0);
    expect(checked).to.eql(pages.flatMap(({ blocks }) => blocks.filter(isTranscript)));
  });

  describe('are found out when they have', () => {
    it('a type that is missing', () => {
      expect(compiled.errorsIn(untyped)).to.eql([
        "docs/untyped.md:2 Parameter 'n' implicitly has an 'any' type.",
      ]);
    });

    for (const { what, page, complaint } of spoiled) {
      it(what, async () => {
        const { message } = await rejectionOf(expectToRunAsShown(page, programsOf(page)[0]));
        expect(message).to.include(complaint);
      });
    }
  });
});
