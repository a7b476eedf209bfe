import { expect } from 'chai';
import { once } from 'node:events';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { clientFor } from '../../support/serve.js';
import { Daemons, until } from '../Daemons.js';
import { compileSamples } from '../manual/compileSamples.js';
import { pageAt, read } from '../manual/pages.js';
import { projectRoot } from '../processes.js';
import { ecosystem, library } from './ecosystem.js';

/** The page's program has no routes of its own to measure. */
const SHOP = `import { ExceptionHandler, GetMapping, PathVariable, ResponseEntity, RestController } from 'dispatcher-servlet';
  @RestController() class Shop {
    @GetMapping('/teas/{id}') find(@PathVariable() id: number) {
      if (id === 0) throw new RangeError();
      if (id < 0) throw new TypeError();
      return 'tea';
    }
    @ExceptionHandler(RangeError) missing() { return ResponseEntity.notFound().build(); }
  }
  const app =`;

describe('The program of docs/production.md', () => {
  let directory, daemons, server, client;

  before(async () => {
    const text = read('docs/production.md')
      .replace('const app =', SHOP)
      .replace('Metrics] }', 'Metrics, Shop] }');
    const page = pageAt('docs/production.md', text);
    directory = mkdtempSync(join(projectRoot, 'build/sample-'));
    symlinkSync(join(ecosystem, 'node_modules'), join(directory, 'node_modules'));
    const main = compileSamples([page]).emit(page, page.blocks.at(-2), directory);
    const onFreePort = new URL('../manual/onFreePort.js', import.meta.url).href;
    daemons = new Daemons();
    server = await daemons.launch(
      process.execPath,
      ['--import', onFreePort, join(directory, main)],
      /localhost:(\d+)/,
    );
    client = clientFor(server.match[1]);
  });
  after(async () => {
    await daemons?.stop();
    rmSync(directory, { recursive: true });
  });

  it('counts requests by pattern, outcome, exception and resolver', async () => {
    for (const path of ['/teas/1', '/teas/2', '/teas/0', '/teas/-1', '/teas/x', '/a', '/b', '/%zz'])
      await client.get(path);
    const { text, headers } = await client.get('/metrics');
    const counts = [...text.matchAll(/^http_server_requests_seconds_count\{(.*)\} (\d+)$/gm)].map(
      ([, labels, count]) => `${count} ${labels.replace(/\w+=|"/g, '')}`,
    );
    expect(headers['content-type']).to.include('version=0.0.4');
    expect(counts).to.eql([
      '2 GET,/teas/{id},200,SUCCESS,none,none',
      '1 GET,/teas/{id},404,CLIENT_ERROR,RangeError,ExceptionHandlerExceptionResolver',
      '1 GET,/teas/{id},500,SERVER_ERROR,TypeError,none',
      '1 GET,/teas/{id},400,CLIENT_ERROR,MethodArgumentTypeMismatchException,DefaultHandlerExceptionResolver',
      '2 GET,/**,404,CLIENT_ERROR,NoResourceFoundException,DefaultHandlerExceptionResolver',
      '1 GET,UNKNOWN,400,CLIENT_ERROR,none,none',
    ]);
  });

  it('logs each request once, with the status and the length that were sent', async () => {
    const { bytes } = await client.get('/teas/-2');
    const output = await until(server.output, (text) => text.includes('"GET /teas/-2 '));
    expect(output.match(/"GET \/teas\/-2 HTTP\/1.1" \S+ \S+/g)).to.eql([
      `"GET /teas/-2 HTTP/1.1" 500 ${bytes.length}`,
    ]);
  });

  it('turns unready at SIGTERM and goes on serving, then says goodbye to a WebSocket and ends', async () => {
    const socket = new (library('ws'))(`ws://127.0.0.1:${client.port}/echo`);
    await once(socket, 'open');
    const closed = once(socket, 'close');
    expect((await client.get('/ready')).status).to.equal(200);

    const exited = server.stop('SIGTERM');
    const { json } = await until(
      () => client.get('/ready'),
      ({ status }) => status === 503,
    );
    socket.send('still there');
    const [[echo], { text }] = await Promise.all([once(socket, 'message'), client.get('/teas/1')]);
    expect([json.status, String(echo), text]).to.eql(['OUT_OF_SERVICE', 'still there', 'tea']);
    expect((await closed)[0]).to.equal(1001);
    expect(await exited).to.eql([0, null]);
  });
});
