import { expect } from 'chai';
import { cli, projectWith, tsc } from '../compiler/project.js';
import { join } from 'node:path';
import { projectRoot } from '../processes.js';

const sources = {
  'main.ts': `import { createServer } from 'node:net';
    import { WebApplication } from 'dispatcher-servlet';
    import { Advice, Pets } from './pets.js';
    import { Shelter } from './shelter.js';
    setInterval(() => {}, 1000);
    createServer().listen(0, '127.0.0.1');
    async function main() {
      const app = await WebApplication.create({ components: [Pets, Advice, Shelter] });
      console.log('It went on');
      await app.listen(0, '127.0.0.1');
    }
    if (require.main === module) void main();`,
  'errors.ts':
    'export class NoPet extends Error {}\nexport class Bitten extends Error {}\nexport class Stale extends Error {}',
  'shelter.ts': `import { Service } from 'dispatcher-servlet';
    import { Bitten, NoPet } from './errors.js';
    @Service() export class Shelter {
      find(name: string) { if (!name) throw new NoPet(); if (name === 'Rex') throw new Bitten(); return { name }; }
      async rarely() { return (await import('./rare.js')).rare(); }
    }`,
  'rare.ts': `console.log('rare.ts was loaded');
    class Rare extends Error {}
    export function rare() { throw new Rare(); }`,
  'pets.ts': `import { ExceptionHandler, GetMapping, PathVariable, ProblemDetail, RestController, RestControllerAdvice } from 'dispatcher-servlet';
    import { NoPet, Stale } from './errors.js';
    import { Shelter } from './shelter.js';
    @RestController() export class Pets {
      constructor(private readonly shelter: Shelter) {}
      @GetMapping('/pets/{name}') find(@PathVariable('name') name: string) { return this.shelter.find(name); }
      @GetMapping('/rare') async rare(): Promise<void> { await this.shelter.rarely(); }
    }
    @RestControllerAdvice() export class Advice {
      @ExceptionHandler(NoPet) noPet(): ProblemDetail { return ProblemDetail.forStatus(404); }
      @ExceptionHandler(Stale) stale(): ProblemDetail { return ProblemDetail.forStatus(409); }
    }`,
};

const REPORT = `GET /pets/{name}  Pets.find
  404  NoPet   Shelter.find                     → Advice.noPet
✘ 500  Bitten  Shelter.find (src/shelter.ts:4)  → nobody
  406  the framework's  → DefaultHandlerExceptionResolver

GET /rare  Pets.rare
  ?    Rare  rare  → not known

2 routes. Nobody resolves Bitten. Nothing reaches Advice.stale.
`;

describe('dispatcher-servlet errors', function () {
  this.timeout(180_000);
  let project;
  before(() => (project = projectWith(sources, { type: 'commonjs' })));

  it('finds the source, stops it before it listens, loads no module for an error, and exits despite open handles', async () => {
    expect(await project.node(cli, 'errors')).to.eql({ status: 0, output: REPORT });
    expect(await project.node(cli, 'errors', '--check')).to.eql({ status: 1, output: REPORT });
  });

  it('says what it knows of a build without the step, which does not pass the check', async () => {
    expect((await project.node(tsc, '--emitDecoratorMetadata', '--noCheck')).status).to.equal(0);
    const { status, output } = await project.node(cli, 'errors', 'dist/main.js', '--check');
    expect(status).to.equal(1);
    expect(output).to.include('406').and.include('What 2 routes can throw is not known');
  });

  it('says so if a module is missing, or makes no application', async () => {
    project.write('idle.js', '');
    for (const [file, words] of [
      ['none.js', 'There is no file'],
      ['idle.js', 'idle.js did not call WebApplication.create'],
    ]) {
      const { status, output } = await project.node(cli, 'errors', file);
      expect(status).to.equal(1);
      expect(output)
        .to.match(/^DS_NO_APPLICATION/)
        .and.include(words);
    }
  });

  it('passes the shop', async () => {
    const { status, output } = await project.node(
      cli,
      'errors',
      join(projectRoot, 'docs/examples/shop/dist/main.js'),
      '--check',
    );
    expect(status, output).to.equal(0);
    expect(output).to.match(/429 +CarrierUnavailable ← Throttled +Orders.quotePostage +→ ThrottleResolver/);
  });
});
