import Wreck from '@hapi/wreck';
import { expect } from 'chai';
import {
  ExceptionHandler,
  MethodArgumentNotValidException,
  PostMapping,
  RequestBody,
  RestController,
  RestControllerAdvice,
  Valid,
} from 'dispatcher-servlet';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { format } from 'node:util';
import pino from 'pino';
import * as v from 'valibot';
import { routes, throwing } from '../../support/routes.js';
import { eventually, onSpecEnd, rejectionOf, serve, serveListener } from '../../support/serve.js';

const Credentials = v.object({ word: v.pipe(v.string(), v.regex(/\d{4}/)) });

@RestController()
class Accounts {
  @PostMapping('/') create(@Valid(Credentials) @RequestBody() account: object) {
    return account;
  }
}

const LOGGERS = {
  'the console'(write) {
    const { error, warn, info } = console;
    onSpecEnd(() => Object.assign(console, { error, warn, info }));
    console.error = console.warn = console.info = (...parts) => write(format(...parts));
  },
  pino: (write) => pino({}, { write }),
  'a logger that inspects'(write) {
    const log = (details, message) => write(format('%o', details, message));
    return { error: log, warn: log, info: log, debug: log };
  },
};

for (const [name, loggerFor] of Object.entries(LOGGERS)) {
  describe(`An entry of ${name}`, () => {
    async function logOf(components, options = {}) {
      let log = '';
      const { post } = await serve(components, { logger: loggerFor((text) => (log += text)), ...options });
      await post('/', { json: { word: 'hunter2' } });
      return log;
    }
    const logOfThrown = (thrown) => logOf(routes({ '/': throwing(thrown) }));

    it('has no rejected value in development mode', async () => {
      const log = await logOf([Accounts], { development: true });
      expect(log).to.include('was resolved by').and.include("'word'").and.not.include('hunter2');
    });

    for (const [how, failure] of Object.entries({
      'fails by itself': () => new Error('broken'),
      'wraps the error': (ex) => new Error('broken', { cause: ex }),
      'quotes the error': (ex) => new Error(`broken: ${ex.message}`),
      'quotes the value': (ex) => new Error(`broken: ${ex.getFieldError().getRejectedValue()}`),
      'attaches the fields': (ex) => Object.assign(new Error('broken'), { fields: ex.getFieldErrors() }),
    })) {
      it(`has no rejected value when an exception handler ${how}`, async () => {
        @RestControllerAdvice()
        class Failing {
          @ExceptionHandler() handle(ex: MethodArgumentNotValidException) {
            throw failure(ex);
          }
        }
        expect(await logOf([Accounts, Failing]))
          .to.include('broken')
          .and.not.include('hunter2');
      });
    }

    it("has nothing that an HTTP client sent, wherever the client's error is", async () => {
      const headers = { Authorization: 'hunter2', 'X-Tenant-Proof': 'hunter2' };
      const upstream = await serveListener((_, response) =>
        response.writeHead(502, { 'set-cookie': 'a=hunter2' }).end(),
      );
      const config = { url: 'https://me:hunter2@api.test/a?api_key=hunter2', headers, data: 'p=hunter2' };
      const errors = [
        await rejectionOf(Wreck.get(upstream.origin, { headers })),
        Object.assign(new Error('Bad Gateway'), { config, response: { status: 502, config } }),
        Object.assign(new Error('Bad Gateway'), { statusCode: 502, headers: Object.entries(headers).flat() }),
        Object.assign(new Error('Bad Gateway for hunter2'), { connection: { password: 'hunter2' } }),
      ];
      for (const error of errors) {
        for (const thrown of [
          error,
          new Error('outer', { cause: error }),
          new AggregateError([new Error('member', { cause: error })]),
        ])
          expect(await logOfThrown(thrown))
            .to.include('Bad Gateway')
            .and.not.include('hunter2');
      }
    });

    it('is bounded, whichever part of the error is large', async () => {
      const large = 'x'.repeat(5 * 2 ** 20);
      const many = (make) => Array.from({ length: 2000 }, make);
      for (const thrown of [
        large,
        new Error(large),
        Object.assign(new Error(large), { message: 'short' }),
        Object.assign(new Error(), { code: large, [large]: 1, rows: many(() => ({ large })) }),
        Object.assign(new Error(), { bytes: Buffer.from(large) }),
        many(() => 0).reduce((cause) => new Error(large.slice(0, 5000), { cause }), new Error('root')),
        new AggregateError(many(() => new AggregateError([large, large]))),
      ])
        expect((await logOfThrown(thrown)).length).to.be.within(100, 150_000);
    });

    it('has the code of an error and of its cause', async () => {
      const cause = Object.assign(new Error('inner'), { code: 'E_INNER' });
      const log = await logOfThrown(Object.assign(new Error('outer', { cause }), { code: 23505 }));
      expect(log).to.include('23505');
      // Of a cause, pino writes only the message and the stack.
      if (name !== 'pino') expect(log).to.include('E_INNER');
    });
  });
}

describe('An error after the client has left', () => {
  async function levelsFor(afterLeaving) {
    const { port, log } = await serve(
      routes({
        async '/'(request, response) {
          const signal = request.getSignal();
          socket.destroy();
          await once(signal, 'abort');
          await afterLeaving(signal, response);
        },
      }),
    );
    const socket = connect(port, '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: a\r\n\r\n');
    await eventually(() => log.length > 0);
    return log.map(({ level }) => level);
  }

  it('is logged as any other', async () => {
    const reset = Object.assign(new Error('read ECONNRESET'), { code: 'ECONNRESET' });
    expect(await levelsFor(throwing(new TypeError('bug')))).to.eql(['error']);
    expect(await levelsFor(throwing(reset))).to.eql(['error']);
    expect(await levelsFor(() => sleep(1000, 0, { signal: AbortSignal.timeout(1) }))).to.eql(['error']);
  });

  it('is logged at debug level if the leaving caused it', async () => {
    const cancelled = Object.assign(new Error('canceled'), { code: 'ERR_CANCELED' });
    for (const work of [
      (signal) => signal.throwIfAborted(),
      (signal) => sleep(1000, 0, { signal }),
      (signal) => Promise.any([sleep(1000, 0, { signal })]),
      throwing(new Error('lookup failed', { cause: cancelled })),
    ])
      expect(await levelsFor(work)).to.eql(['debug']);
  });
});
