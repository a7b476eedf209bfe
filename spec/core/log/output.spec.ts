import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { clientFor, eventually, onSpecEnd } from '../../support/serve.js';

const SERVER = `
  import { WebApplication } from 'dispatcher-servlet';
  const filter = {
    doFilter(request, response) {
      if (request.getRequestURI() === '/unread') return response.getWriter().write(String(process.stderr.writableLength));
      request.getServletContext().logger.info({}, 'to the other stream');
      throw new Error('\\u0001'.repeat(4000));
    },
  };
  const app = await WebApplication.create({ components: [filter] });
  process.send((await app.listen(0, '127.0.0.1')).address().port);`;

async function start(output) {
  const child = spawn(process.execPath, ['--input-type=module', '-e', SERVER], {
    stdio: ['ignore', output, output, 'ipc'],
  });
  onSpecEnd(() => child.kill('SIGKILL'));
  const { get } = clientFor((await once(child, 'message'))[0]);
  async function fail(times) {
    for (let count = 0; count < times; count++) expect((await get('/')).status).to.equal(500);
  }
  return { child, get, fail };
}

describe('The default logger', function () {
  this.timeout(30_000);

  it('lets the server go on when its output is closed', async () => {
    const { child, fail } = await start('pipe');
    child.stdout.destroy();
    child.stderr.destroy();
    await fail(5);
  });

  it('lets the server go on when its output takes no more', async () => {
    // Where there is no device that is always full, a file that is open for reading refuses as well.
    const file = existsSync('/dev/full') ? openSync('/dev/full', 'w') : openSync(process.execPath, 'r');
    onSpecEnd(() => closeSync(file));
    await (await start(file)).fail(5);
  });

  it('drops what nobody reads, and says so when somebody does', async () => {
    const { child, get, fail } = await start('pipe');
    await fail(100);
    expect(Number((await get('/unread')).text)).to.be.within(1, 1.2 * 2 ** 20);

    let log = '';
    child.stderr.on('data', (chunk) => (log += chunk));
    while ((await get('/unread')).text !== '0');
    await fail(1);
    await eventually(() => /\d+ entries were dropped/.test(log));
  });
});
