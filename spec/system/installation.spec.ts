import { expect } from 'chai';
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { directoryWith, onSpecEnd } from '../support/serve.js';
import { installPackage } from './installedPackage.js';
import { npmStart, projectRoot, run, startServer } from './processes.js';

const readme = readFileSync(join(projectRoot, 'README.md'), 'utf8');
const installSection = readme.split('\n## Install\n')[1];
const blocks = (text, language) =>
  [...text.matchAll(new RegExp('```' + language + '\\n(.*?)```', 'gs'))].map(([, block]) => block);

/** The working tree as a repository of its own, so that the specs need no commit of the changes under test. */
async function freshClone() {
  const clone = directoryWith({});
  const files = await run(projectRoot, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((file) => file && existsSync(join(projectRoot, file)))) {
    cpSync(join(projectRoot, file), join(clone, file));
  }
  const identity = ['-c', 'user.name=spec', '-c', 'user.email=spec@example.com'];
  await run(clone, 'git', 'init', '-q');
  await run(clone, 'git', 'add', '-A');
  await run(clone, 'git', ...identity, 'commit', '-qm', 'Copy');
  return clone;
}

const pack = async (clone) => join(clone, (await run(clone, 'npm', 'pack', '--silent')).trim());

describe("Following the README's Install section in an empty folder", function () {
  this.timeout(600_000);

  async function expectApplicationToWork(source, start) {
    const [application] = blocks(readme, 'ts');
    const [install] = blocks(installSection, 'sh');
    const onFreePort =
      "console.log(`http://localhost:${((await app.listen(0, '127.0.0.1')).address() as { port: number }).port}`)";
    expect(application).to.include('await app.listen(8080)');
    expect(installSection).to.include('run `node --import dispatcher-servlet/register main.ts`');
    expect(installSection).to.include('run `npx dispatcher-servlet build && node main.js`');

    const folder = directoryWith({});
    // `script` gives the commands a terminal, and prints what a user would see on it.
    const commands = `set -e; ${install.replace('git+file:///path/to/clone', source)}`;
    const terminal = await run(folder, 'script', '-qec', commands, '/dev/null');
    writeFileSync(join(folder, 'main.ts'), application.replace('await app.listen(8080)', onFreePort));
    writeFileSync(join(folder, 'tsconfig.json'), blocks(installSection, 'json')[0]);
    const server = await start(folder);
    onSpecEnd(server.stop);

    const response = await fetch(`${server.origin}/users/7`);
    expect(response.status).to.equal(404);
    expect(response.headers.get('content-type')).to.equal('application/problem+json');
    expect(await response.json()).to.eql({
      title: 'Not Found',
      status: 404,
      detail: 'No user 7',
    });
    return terminal;
  }

  it('builds the application from a tarball that was packed in a fresh clone, and runs it with no compiler', async () => {
    await expectApplicationToWork(await pack(await freshClone()), async (folder) => {
      await run(folder, 'npx', '--no', 'dispatcher-servlet', 'build');
      const [command, ...shown] = blocks(readme, 'text')[0].split('\n');
      expect(command).to.equal('$ npx dispatcher-servlet errors');
      expect(await run(folder, 'npx', '--no', 'dispatcher-servlet', 'errors')).to.equal(shown.join('\n'));
      await run(folder, 'npm', 'prune', '--omit=dev');
      expect(
        readdirSync(join(folder, 'node_modules'), { recursive: true }).filter((file) =>
          file.endsWith('lib/typescript.js'),
        ),
      ).to.eql([]);
      return startServer(folder, 'main.js');
    });
  });

  it('runs the application from a git URL, which says on the terminal that it compiles', async () => {
    const terminal = await expectApplicationToWork(`git+file://${await freshClone()}`, (folder) =>
      startServer(folder, '--import', 'dispatcher-servlet/register', 'main.ts'),
    );
    expect(terminal.match(/dispatcher-servlet: compiling the package/g)).to.have.length(1);
  });
});

describe('An installation for production', function () {
  this.timeout(600_000);

  it('takes less than 20 MB of the disk, with all its dependencies', async () => {
    const { workspace } = await installPackage();
    const kibibytes = parseInt(await run(workspace, 'du', '-sk', 'node_modules'));
    expect(kibibytes * 1024).to.be.within(1e6, 20e6);
  });
});

describe('A fresh clone', function () {
  this.timeout(600_000);

  it('serves the example with npm start, and says what it does until then', async () => {
    const server = await npmStart(await freshClone());
    onSpecEnd(server.stop);
    expect(server.output()).to.match(
      /installing the packages.*compiling the package.*compiling the example/s,
    );
    expect((await fetch(server.origin, { headers: { accept: 'text/html' } })).status).to.equal(200);
  });

  it('neither packs nor runs the output of a source that has been renamed', async () => {
    const clone = await freshClone();
    const inClone = (file) => join(clone, file);
    // A module without code is not packed at all.
    writeFileSync(inClone('core/before.ts'), 'export const answer = 42;');
    writeFileSync(inClone('spec/before.spec.ts'), 'export {};');
    await run(clone, 'npm', 'run', 'build:specs');
    expect(existsSync(inClone('build/spec/before.spec.js'))).to.be.true;

    renameSync(inClone('core/before.ts'), inClone('core/after.ts'));
    renameSync(inClone('spec/before.spec.ts'), inClone('spec/after.spec.ts'));
    const packed = await run(clone, 'tar', '-tf', await pack(clone));
    expect(packed).to.include('dist/core/after.js').and.not.include('dist/core/before');
    expect(existsSync(inClone('build/spec/before.spec.js'))).to.be.false;
  });
});
