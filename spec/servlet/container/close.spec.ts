import { expect } from 'chai';
import { Bean, WebApplication } from 'dispatcher-servlet';
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { routes } from '../../support/routes.js';
import { eventually, rejectionOf, serve } from '../../support/serve.js';

describe('Listening and closing', () => {
  it('rejects when the port is taken', async () => {
    const { port } = await serve([]);
    const second = await WebApplication.create();
    expect((await rejectionOf(second.listen(port, '127.0.0.1'))).code).to.equal('EADDRINUSE');
  });

  it('lets a request in flight finish before any bean is closed, however often close() is called', async () => {
    const events = [];
    class Setup {
      @Bean() pool() {
        return { close: () => events.push('pool closed') };
      }
    }
    const handle = async () => {
      events.push('entered');
      await sleep(40);
      events.push('finished');
      return 'done';
    };
    const { app, raw, server } = await serve([Setup, ...routes({ '/': handle })]);
    const answer = raw('GET / HTTP/1.1\r\nHost: x\r\n\r\n');
    await eventually(() => events.length > 0);
    await Promise.all([app.close(), app.close()]);
    expect(await answer).to.match(/^HTTP\/1.1 200.*done$/s);
    expect(events).to.eql(['entered', 'finished', 'pool closed']);
    expect(server.listening).to.equal(false);
  });

  it('cuts a request that is still open at the deadline', async () => {
    let signal;
    const { app, get } = await serve(
      routes({ '/': (request) => ((signal = request.getSignal()), new Promise(() => {})) }),
    );
    const failure = rejectionOf(get('/'));
    await eventually(() => signal);
    await app.close({ timeout: 10 });
    expect((await failure).code).to.equal('UND_ERR_SOCKET');
    await eventually(() => signal.aborted);
  });

  it('lets the process exit, though a client holds an idle connection', async () => {
    const program = `
      import { WebApplication } from '${import.meta.resolve('dispatcher-servlet')}';
      import { once } from 'node:events';
      import { connect } from 'node:net';
      const app = await WebApplication.create();
      const socket = connect((await app.listen(0, '127.0.0.1')).address().port, '127.0.0.1');
      socket.write('GET / HTTP/1.1\\r\\nHost: x\\r\\n\\r\\n');
      await once(socket, 'data');
      await app.close({ timeout: 600000 });
      console.log('closed');`;
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program]);
    expect(stdout).to.equal('closed\n');
  });
});
