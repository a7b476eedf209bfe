import { expect } from 'chai';
import { ConnectMiddlewareFilter, ExceptionHandler, RestControllerAdvice } from 'dispatcher-servlet';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { errors, interceptors, Agent, request } from 'undici';
import { routes } from '../../support/routes.js';
import { serve, serveListener } from '../../support/serve.js';
import { projectWith } from '../compiler/project.js';
import { Daemons, freePort } from '../Daemons.js';
import { projectRoot } from '../processes.js';
import { ecosystem, library } from './ecosystem.js';

const axios = library('axios');
const pg = library('pg');
const Sqlite = library('better-sqlite3');
const { DrizzleQueryError, sql } = library('drizzle-orm');

/** The answers to some calls that fail, from an advice with one method for each entry of `handlers`. */
async function answersTo(calls, handlers) {
  @RestControllerAdvice()
  class Advice {}
  for (const [name, handles] of Object.entries(handlers)) {
    Advice.prototype[name] = () => name;
    ExceptionHandler(handles)(Advice.prototype, name);
  }
  const { get } = await serve([
    Advice,
    ...routes(Object.fromEntries(calls.map((call, at) => [`/${at}`, call]))),
  ]);
  const answers = [];
  for (const at of calls.keys()) answers.push(await get(`/${at}`));
  return answers.map(({ status, text }) => (status === 200 ? text : status));
}

describe("PostgreSQL's errors", () => {
  let daemons, pool, database;

  before(async () => {
    daemons = new Daemons();
    const port = await freePort();
    await daemons.startPostgres(port);
    pool = new pg.Pool({ host: '127.0.0.1', port, user: 'spec', database: 'postgres' });
    database = library('drizzle-orm/node-postgres').drizzle(pool);
    await pool.query("create table teas (name text primary key); insert into teas values ('Sencha')");
  });
  after(async () => {
    await pool?.end();
    await daemons.stop();
  });

  const handlers = {
    duplicate: { code: '23505' },
    database: pg.DatabaseError,
    down: { code: 'ECONNREFUSED' },
  };

  it('match by code and by class, from pg', async () => {
    const closed = new pg.Pool({ host: '127.0.0.1', port: await freePort() });
    const calls = [
      () => pool.query("insert into teas values ('Sencha')"),
      () => pool.query('select from nowhere'),
      () => closed.query('select 1'),
    ];
    expect(await answersTo(calls, handlers)).to.eql(['duplicate', 'database', 'down']);
  });

  it("match as the cause of Drizzle's error, unless the same advice has a method for that", async () => {
    const calls = [
      () => database.execute(sql`insert into teas values (${'Sencha'})`),
      () => database.transaction((inner) => inner.execute(sql`select from nowhere`)),
    ];
    expect(await answersTo(calls, handlers)).to.eql(['duplicate', 'database']);
    expect(await answersTo(calls, { ...handlers, query: DrizzleQueryError })).to.eql(['query', 'query']);
  });
});

describe("better-sqlite3's errors", () => {
  it('match by code and by their ES5 class, directly and through Drizzle', async () => {
    const sqlite = new Sqlite(':memory:').exec(
      "create table teas (name text unique); insert into teas values ('a')",
    );
    const database = library('drizzle-orm/better-sqlite3').drizzle(sqlite);
    const calls = [
      () => sqlite.exec("insert into teas values ('a')"),
      () => sqlite.exec('select * from nowhere'),
      () => database.run(sql`insert into teas values ('a')`),
    ];
    const handlers = { duplicate: { code: 'SQLITE_CONSTRAINT_UNIQUE' }, sqlite: Sqlite.SqliteError };
    expect(await answersTo(calls, handlers)).to.eql(['duplicate', 'sqlite', 'duplicate']);
    sqlite.close();
  });
});

describe("HTTP clients' errors", () => {
  const viaAxios = (url, options = {}) => axios.get(url, { proxy: false, ...options });
  const viaUndici = (url) => request(url, { dispatcher: new Agent().compose(interceptors.responseError()) });
  const refusing = () => serveListener((_, res) => res.writeHead(401, { 'x-upstream': 'secret' }).end());

  it("are a 500, and not the upstream's 401, from a handler and from middleware", async () => {
    const { origin } = await refusing();
    const calls = [() => viaAxios(origin), () => viaUndici(origin)];
    expect(await answersTo(calls, {})).to.eql([500, 500]);
    for (const call of calls) {
      const { get } = await serve([new ConnectMiddlewareFilter((_req, _res, next) => call().catch(next))]);
      const { status, headers } = await get('/');
      expect([status, headers['x-upstream']]).to.eql([500, undefined]);
    }
  });

  it('match the nearest class or a code, and an AggregateError its own class', async () => {
    const { origin } = await refusing();
    const { origin: hangsUp } = await serveListener((req) => req.socket.end());
    const closed = `http://127.0.0.1:${await freePort()}`;
    const calls = [
      () => viaAxios(origin),
      () => viaAxios(origin, { signal: AbortSignal.abort() }),
      () => viaAxios(closed),
      () => viaUndici(origin),
      () => viaUndici(hangsUp),
      () => Promise.any([viaAxios(origin), viaUndici(closed)]),
    ];
    const handlers = {
      any: Error,
      axios: axios.AxiosError,
      canceled: axios.CanceledError,
      refused: { code: 'ECONNREFUSED' },
      undici: errors.UndiciError,
      socket: errors.SocketError,
      all: AggregateError,
    };
    expect(await answersTo(calls, handlers)).to.eql([
      'axios',
      'canceled',
      'refused',
      'undici',
      'socket',
      'all',
    ]);
  });
});

describe("Handlers for libraries' errors, under strict types and the compile step", () => {
  it('take their classes from their parameters', async () => {
    const project = projectWith({
      'main.ts': `import { Boom, conflict } from '@hapi/boom';
        import { AxiosError } from 'axios';
        import { ErrorPage, ExceptionHandler, GetMapping, PathVariable, RestController } from 'dispatcher-servlet';
        import { errors } from 'undici';
        import { z, ZodError } from 'zod';

        class Failure { reason = 'plain'; }
        export const page = new ErrorPage(ZodError, '/invalid');
        const thrown = [z.string().safeParse(1).error, conflict(), new AxiosError('axios'), new errors.SocketError('cut'), new Failure()];

        @RestController() export class Api {
          @GetMapping('/{at}') fail(@PathVariable() at: number) { throw thrown[at]; }
          @ExceptionHandler() either(ex: ZodError | Boom) { return ex instanceof Boom ? ex.message : ex.issues[0].code; }
          @ExceptionHandler() axios(ex: AxiosError<string>) { return ex.message; }
          @ExceptionHandler(errors.UndiciError) undici(ex: errors.UndiciError) { return ex.code; }
          @ExceptionHandler(Failure) failure(ex: Failure) { return ex.reason; }
        }`,
    });
    for (const [home, name] of [
      [ecosystem, 'axios'],
      [projectRoot, '@hapi'],
      [projectRoot, 'undici'],
      [projectRoot, 'zod'],
    ])
      symlinkSync(join(home, 'node_modules', name), project.path(`node_modules/${name}`));
    expect(await project.build()).to.eql({ status: 0, output: '' });

    const { get } = await serve([(await project.load('dist/main.js')).Api]);
    const answers = await Promise.all([0, 1, 2, 3, 4].map(async (at) => (await get(`/${at}`)).text));
    expect(answers).to.eql(['invalid_type', 'Conflict', 'axios', 'UND_ERR_SOCKET', 'plain']);
  });
});
