import { expect } from 'chai';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { directoryWith, onSpecEnd } from '../support/serve.js';
import { projectRoot, run, startServer } from './processes.js';

const readme = readFileSync(join(projectRoot, 'README.md'), 'utf8');
const firstBlock = (language) => new RegExp('```' + language + '\\n(.*?)```', 's').exec(readme)[1];
const { devDependencies } = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'));

describe('Installing the package in an empty folder', function () {
  this.timeout(600_000);

  /** The working tree as a repository of its own, so that the spec needs no commit of the changes under test. */
  async function copyOfRepository() {
    const copy = directoryWith({});
    const files = await run(
      projectRoot,
      'git',
      'ls-files',
      '-z',
      '--cached',
      '--others',
      '--exclude-standard',
    );
    for (const file of files.split('\0').filter(Boolean)) {
      mkdirSync(dirname(join(copy, file)), { recursive: true });
      cpSync(join(projectRoot, file), join(copy, file));
    }
    await run(copy, 'git', 'init', '-q');
    await run(copy, 'git', 'add', '-A');
    await run(
      copy,
      'git',
      '-c',
      'user.name=spec',
      '-c',
      'user.email=spec@example.com',
      'commit',
      '-qm',
      'Copy',
    );
    return copy;
  }

  async function expectReadmeApplicationToWork(source) {
    const folder = directoryWith({
      'package.json': '{ "type": "module" }',
      'tsconfig.json': firstBlock('json'),
    });
    const announced =
      "console.log(`http://localhost:${((await app.listen(0, '127.0.0.1')).address() as { port: number }).port}`)";
    expect(firstBlock('ts')).to.include('await app.listen(8080)');
    writeFileSync(join(folder, 'main.ts'), firstBlock('ts').replace('await app.listen(8080)', announced));

    await run(
      folder,
      'npm',
      'install',
      '--no-audit',
      '--no-fund',
      source,
      `typescript@${devDependencies.typescript}`,
    );
    await run(folder, 'npx', 'tsc');
    const server = await startServer(folder, 'main.js');
    onSpecEnd(server.stop);

    const response = await fetch(`${server.origin}/users/7`);
    expect(response.status).to.equal(404);
    expect(response.headers.get('content-type')).to.equal('application/problem+json');
    expect(await response.json()).to.eql({ title: 'Not Found', status: 404, detail: 'No user 7' });
  }

  it("runs the README's application from the packed tarball", async () => {
    const destination = directoryWith({});
    const tarball = (
      await run(projectRoot, 'npm', 'pack', '--silent', '--pack-destination', destination)
    ).trim();
    await expectReadmeApplicationToWork(join(destination, tarball));
  });

  it("runs the README's application from a git URL", async () => {
    await expectReadmeApplicationToWork(`git+file://${await copyOfRepository()}`);
  });
});
