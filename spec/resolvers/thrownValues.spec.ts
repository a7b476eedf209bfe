import { expect } from 'chai';
import {
  ExceptionHandler,
  NestedServletException,
  ResponseStatus,
  RestControllerAdvice,
} from 'dispatcher-servlet';
import { inherits } from 'node:util';
import { runInNewContext } from 'node:vm';
import { routes, throwing } from '../support/routes.js';
import { onSpecEnd, serve } from '../support/serve.js';

describe('Unusual thrown values', () => {
  const SHOW_ALL = { includeException: true, includeMessage: true, includeStacktrace: true };
  const failingWith = (value) =>
    routes({ '/sync': throwing(value), '/async': () => Promise.reject(value), '/ok': () => 'ok' });

  function revoked() {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    return proxy;
  }
  const trap = {
    get() {
      throw new Error('trap');
    },
  };
  function cycle() {
    const error = new Error('a');
    error.cause = new Error('b', { cause: error });
    return error;
  }
  const chainOver = (root, length) =>
    Array.from({ length }).reduce((cause) => Object.assign(Object.create(Error.prototype), { cause }), root);
  class Endless extends Error {
    get cause() {
      return Object.create(Endless.prototype);
    }
  }

  const notErrors = {
    undefined: undefined,
    null: null,
    zero: 0,
    false: false,
    'empty text': '',
    text: 'oops',
    'a symbol': Symbol('s'),
    'a bigint': 1n,
    'a class': Error,
    'an object with a status': { status: 401, statusCode: 401 },
    'an object with no prototype': Object.create(null),
    'a revoked proxy': revoked(),
  };
  const oddErrors = {
    'a cause cycle': cycle(),
    'a chain of 20,000 causes': chainOver(new Error('root'), 20_000),
    'causes without end': new Endless(),
    'a frozen error': Object.freeze(new Error('cold')),
    'an error from another realm': runInNewContext('new TypeError("foreign")'),
    'an error whose getters throw': Object.defineProperties(new Error(), {
      stack: trap,
      message: trap,
      cause: trap,
      name: trap,
      code: trap,
    }),
    'an error of which every property throws': new Proxy(new Error(), trap),
    'an error with no prototype': Object.setPrototypeOf(new Error('bare'), null),
    'an error whose message is no text': Object.assign(new Error(), { message: Symbol('m') }),
    'an error whose cause is a revoked proxy': new Error('outer', { cause: revoked() }),
    "an HTTP client's error with the upstream's status": Object.assign(new Error('upstream'), {
      status: 401,
      statusCode: 401,
    }),
    "a database's ECONNRESET": Object.assign(new Error('read ECONNRESET'), { code: 'ECONNRESET' }),
    'a DOMException': new DOMException('late', 'TimeoutError'),
  };

  for (const [what, value] of Object.entries({ ...notErrors, ...oddErrors })) {
    it(`answers ${what} with a 500 that is logged once, or with advice`, async () => {
      const { get, html, errors } = await serve(failingWith(value), { error: SHOW_ALL });
      expect((await get('/sync')).json).to.include({ status: 500, path: '/sync' });
      expect((await html('/async')).text).to.include('<h1><span>500');
      expect(errors().map(({ path }) => path)).to.eql(['/sync', '/async']);
      expect((await get('/ok')).text).to.equal('ok');

      @RestControllerAdvice()
      class Advice {
        @ExceptionHandler({ code: 'OTHER' }) other() {
          return 'wrong';
        }
        @ExceptionHandler() any(ex: Error) {
          return what in notErrors
            ? ex instanceof NestedServletException && ex.cause === value
            : ex === value;
        }
      }
      const advised = await serve([...failingWith(value), Advice]);
      for (const path of ['/sync', '/async']) expect((await advised.get(path)).text).to.equal('true');
    });
  }

  it('matches a built-in class from another realm, and a class made with util.inherits', async () => {
    function OldError() {}
    inherits(OldError, RangeError);
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler() type(ex: TypeError) {
        return ex.message;
      }
      @ExceptionHandler() range(ex: RangeError) {
        return 'old';
      }
    }
    const { get } = await serve([
      Advice,
      ...routes({
        '/realm': () => runInNewContext('throw new (class extends TypeError {})("foreign")'),
        '/old': throwing(new OldError()),
      }),
    ]);
    expect([(await get('/realm')).text, (await get('/old')).text]).to.eql(['foreign', 'old']);
  });

  it('finds a @ResponseStatus at the bottom of a long chain', async () => {
    @ResponseStatus(410)
    class Gone extends Error {}
    expect((await (await serve(failingWith(chainOver(new Gone(), 20_000)))).get('/sync')).status).to.equal(
      410,
    );
  });

  it('prints the whole cause chain on the console, with no line that a message could forge', async () => {
    const printed = [];
    const { error } = console;
    onSpecEnd(() => (console.error = error));
    console.error = (format, ...parts) => printed.push(parts.join(' '));
    const thrown = new Error('outer\nERROR forged', {
      cause: new AggregateError([new RangeError('refused')], '', { cause: { code: 'E_PLAIN' } }),
    });
    await (await serve(failingWith(thrown), { logger: undefined })).get('/sync');
    expect(printed).to.have.length(1);
    expect(printed[0]).to.match(/Caused by: AggregateError.*RangeError: refused.*Caused by: .*E_PLAIN/s);
    expect(printed[0]).not.to.match(/\n\S/);
  });
});
