import { expect } from 'chai';
import { Bean } from 'dispatcher-servlet';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'undici';
import { latch } from '../../servlet/session/support.js';
import { routes } from '../../support/routes.js';
import { eventually, onSpecEnd, rejectionOf, serve } from '../../support/serve.js';

/** Longer than a spec may take, so a spec that passes has not waited for the deadline. */
const NEVER = { timeout: 600_000 };
const REQUEST = 'GET / HTTP/1.1\r\nHost: x\r\n\r\n';

describe('close() under load', () => {
  function open(port) {
    const socket = connect(port, '127.0.0.1').on('error', () => {});
    onSpecEnd(() => socket.destroy());
    return socket;
  }

  it('tells busy connections to go, and answers every request that it has begun', async () => {
    let [begun, answered, toldToGo] = [0, 0, 0];
    const gate = latch();
    const { app, origin } = await serve(routes({ '/': () => (++begun > 40 ? gate.opened : sleep(1, 'ok')) }));
    const clients = Array.from({ length: 8 }, async () => {
      const client = new Client(origin);
      onSpecEnd(() => client.destroy());
      for (;;) {
        const { body, headers } = await client.request({ method: 'GET', path: '/' });
        if ((await body.text()) === 'ok') answered++;
        if (headers.connection === 'close') toldToGo++;
      }
    }).map(rejectionOf);
    await eventually(() => begun === 48);
    const closing = app.close(NEVER);
    gate.open('ok');
    await closing;
    for (const failure of await Promise.all(clients)) expect(failure.code).to.equal('ECONNREFUSED');
    expect([answered, toldToGo]).to.eql([48, 8]);
  });

  it('answers a request whose head was still arriving, and tells that client to go too', async () => {
    const { app, port, server } = await serve(routes({ '/': () => 'ok' }));
    const socket = open(port);
    socket.write(REQUEST.slice(0, -2));
    const [accepted] = await once(server, 'connection');
    await eventually(() => accepted.bytesRead > 0);
    const closing = app.close(NEVER);
    socket.write('\r\n');
    expect(String(await socket.toArray())).to.match(/^Connection: close.*ok$/ms);
    await closing;
  });

  it('lets a slow client read all of a large answer', async () => {
    const body = Buffer.alloc(24 << 20);
    const { app, port } = await serve(routes({ '/': () => body }));
    const socket = open(port);
    socket.write(REQUEST);
    await once(socket, 'readable');
    const closing = app.close(NEVER);
    await sleep(50);
    expect(Buffer.concat(await socket.toArray()).length).to.be.above(body.length);
    await closing;
  });

  it('does not wait for a connection that a browser has opened in advance', async () => {
    const { app, port, server } = await serve([]);
    const closed = once(open(port).resume(), 'close');
    await once(server, 'connection');
    await app.close(NEVER);
    await closed;
  });

  it('cuts an upgraded connection at the deadline', async () => {
    const { app, port, server } = await serve([]);
    const socket = open(port).resume();
    socket.write('GET / HTTP/1.1\r\nHost: x\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
    await once(server, 'upgrade');
    await Promise.all([app.close({ timeout: 10 }), once(socket, 'close')]);
  });

  it('ends an open stream at the deadline, and closes its source', async () => {
    let isClosed = false;
    async function* ticks() {
      try {
        for (;;) yield await sleep(2, Buffer.from('tick'));
      } finally {
        isClosed = true;
      }
    }
    const { app, port, errors } = await serve(routes({ '/': ticks }));
    const socket = open(port);
    socket.write(REQUEST);
    await once(socket, 'data');
    await Promise.all([app.close({ timeout: 10 }), once(socket, 'close')]);
    await eventually(() => isClosed);
    expect(errors()).to.eql([]);
  });

  it('keeps the components for a handler whose client has left', async () => {
    const events = [];
    class Setup {
      @Bean() pool() {
        return { close: () => events.push('pool closed') };
      }
    }
    const handle = async (request) => {
      events.push('entered');
      await once(request.getSignal(), 'abort');
      await sleep(60);
      events.push('finished');
    };
    const { app, port } = await serve([Setup, ...routes({ '/': handle })]);
    const socket = open(port);
    socket.write(REQUEST);
    await eventually(() => events.length > 0);
    socket.destroy();
    await app.close(NEVER);
    expect(events).to.eql(['entered', 'finished', 'pool closed']);
  });
});
