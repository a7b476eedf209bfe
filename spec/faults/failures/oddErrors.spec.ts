import { expect } from 'chai';
import { ExceptionHandler, ModelAndView, RestControllerAdvice } from 'dispatcher-servlet';
import { once } from 'node:events';
import pino from 'pino';
import { routes, throwing } from '../../support/routes.js';
import { eventually, onSpecEnd, serve } from '../../support/serve.js';

describe('An error that resists being looked at', () => {
  const fail = throwing(new Error('trap'));
  const SHOW_ALL = { includeException: true, includeMessage: true, includeStacktrace: true };
  function ofClassWith(edit) {
    class Odd extends Error {}
    const error = new Odd('odd');
    edit(Odd);
    return error;
  }

  const errors = {
    'a constructor getter that throws': ofClassWith((type) =>
      Object.defineProperty(type.prototype, 'constructor', { get: fail }),
    ),
    'a base class with such a getter': ofClassWith((type) =>
      Object.setPrototypeOf(type.prototype, Object.create(Error.prototype, { constructor: { get: fail } })),
    ),
    'a constructor that is no class': ofClassWith((type) => (type.prototype.constructor = 'text')),
    'a class whose name throws': ofClassWith((type) => Object.defineProperty(type, 'name', { get: fail })),
    'a getBody that throws': Object.assign(new Error('upstream'), {
      getStatusCode: () => 401,
      getBody: fail,
    }),
    'a getBody that rejects': Object.assign(new Error('upstream'), {
      getStatusCode: () => 401,
      getBody: async () => fail(),
    }),
    'a code getter that throws': Object.defineProperty(new Error('odd'), 'code', { get: fail }),
    'a proxy that refuses everything but its prototype': new Proxy(new Error('odd'), {
      get: fail,
      has: fail,
      ownKeys: fail,
      getOwnPropertyDescriptor: fail,
    }),
    'members that cannot be listed': Object.assign(new AggregateError([]), {
      errors: new Proxy([], { get: fail }),
    }),
  };

  for (const [what, error] of Object.entries(errors)) {
    const controllers = routes({ '/': throwing(error) });

    it(`is a 500 that is logged once, and reaches every resolver: ${what}`, async () => {
      @RestControllerAdvice()
      class Unrelated {
        @ExceptionHandler({ code: 'OTHER' }) other() {}
      }
      const plain = await serve([...controllers, Unrelated], { error: SHOW_ALL });
      expect((await plain.get('/')).json).to.include({ status: 500, path: '/' });
      expect(plain.errors().map(({ err }) => err === error)).to.eql([true]);

      const last = { resolveException: (request, response) => (response.setStatus(418), new ModelAndView()) };
      expect((await (await serve([...controllers, last])).get('/')).status).to.equal(418);
    });

    it(`is shown on the development page: ${what}`, async () => {
      const { html } = await serve(controllers, { development: true });
      const { status, text } = await html('/');
      expect(status).to.equal(500);
      expect(text).to.include('<b>500 ').and.not.include('Error: trap');
    });

    it(`is a warning when it comes after the time-out: ${what}`, async () => {
      const timeout = { configureAsyncSupport: (async) => void async.setDefaultTimeout(1) };
      const { get, log } = await serve([
        timeout,
        ...routes({ '/': (request) => once(request.getSignal(), 'abort').then(throwing(error)) }),
      ]);
      expect((await get('/')).status).to.equal(503);
      await eventually(() => log.some(({ err, level }) => err === error && level === 'warn'));
    });

    it(`is a 503 when it comes from the session store: ${what}`, async () => {
      const refuse = (...args) => void setImmediate(args.at(-1), error);
      const { get } = await serve(routes({ '/': (request) => request.getSession().getId() }), {
        session: { store: { get: refuse, set: refuse, destroy: refuse } },
      });
      expect((await get('/', { cookie: `JSESSIONID=${'A'.repeat(32)}` })).status).to.equal(503);
    });
  }
});

describe('A cause chain in the log', () => {
  const chainOf = (length) =>
    Array.from({ length: length - 1 }).reduce(
      (cause, _, index) =>
        Object.assign(Object.create(Error.prototype), { message: `link ${index}.`, cause }),
      new Error('the root'),
    );

  async function printedFor(thrown, logger = undefined) {
    const printed = [];
    const { error } = console;
    onSpecEnd(() => (console.error = error));
    console.error = (format, ...parts) => printed.push(parts.join(' '));
    const { get } = await serve(routes({ '/': throwing(thrown) }), { logger });
    expect((await get('/')).status).to.equal(500);
    return printed;
  }

  it('is whole, up to a thousand links', async () => {
    const [entry] = await printedFor(chainOf(1000));
    expect(entry.match(/Caused by: /g)).to.have.length(999);
  });

  it('keeps both ends of a longer one, and counts the rest', async () => {
    const [entry] = await printedFor(chainOf(50_000));
    expect(entry).to.include('link 49998.').and.include('49000 more').and.include('the root');
    expect(entry.length).to.be.below(50_000);
  });

  it('names the first hundred members of an AggregateError, each with its root cause', async () => {
    const member = new Error('query failed', { cause: new Error('disk full') });
    const [entry] = await printedFor(new AggregateError(Array(5000).fill(member)));
    expect(entry.match(/query failed.*disk full/g)).to.have.length(100);
    expect(entry).to.include('4900 more');
  });

  it('reaches pino as one entry', async () => {
    const lines = [];
    await printedFor(chainOf(3), pino({}, { write: (line) => lines.push(JSON.parse(line)) }));
    expect(lines).to.have.length(1);
    expect(lines[0].err.message).to.include('the root');
  });
});
