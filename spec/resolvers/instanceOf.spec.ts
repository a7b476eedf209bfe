import Boom from '@hapi/boom';
import { expect } from 'chai';
import { ErrorPage, ExceptionHandler, Order, ParamTypes, ResponseStatus } from 'dispatcher-servlet';
import { RestControllerAdvice, SimpleMappingExceptionResolver } from 'dispatcher-servlet';
import { Writable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { errors as undici } from 'undici';
import { z, ZodError } from 'zod';
import { routes, throwing } from '../support/routes.js';
import { directoryWith, serve } from '../support/serve.js';

function Legacy() {}
Legacy.prototype = Object.create(Error.prototype);
function OlderStill() {}
OlderStill.prototype = new Legacy();

class Failure {
  reason = 'no stock';
}
class SoldOut extends Failure {}

class Tagged extends Error {
  static [Symbol.hasInstance](value) {
    return value.tags.includes(this.name);
  }
}
class Urgent extends Tagged {}
const tagged = (...tags) => Object.assign(new Error(), { tags });

/** What a second copy of undici, such as the one in Node's own fetch, throws. */
const timeoutOfAnotherCopy = Object.assign(new Error(), {
  [Symbol.for('undici.error.UND_ERR')]: true,
  [Symbol.for('undici.error.UND_ERR_CONNECT_TIMEOUT')]: true,
});

const classes = {
  Error,
  TypeError,
  $ZodError: z.core.$ZodError,
  ZodError,
  Boom: Boom.Boom,
  Legacy,
  OlderStill,
  Failure,
  SoldOut,
  Tagged,
  Urgent,
  UndiciError: undici.UndiciError,
  ConnectTimeoutError: undici.ConnectTimeoutError,
};

/** What is thrown, and the nearest of the classes. Errors that share a prototype follow one another on purpose. */
const samples = [
  [new Error(), 'Error'],
  [Boom.notFound(), 'Boom'],
  [tagged('Tagged', 'Urgent'), 'Urgent'],
  [tagged('Tagged'), 'Tagged'],
  [tagged(), 'Error'],
  [timeoutOfAnotherCopy, 'ConnectTimeoutError'],
  [new undici.ConnectTimeoutError(), 'ConnectTimeoutError'],
  [new undici.SocketError(), 'UndiciError'],
  [Boom.boomify(new TypeError()), 'TypeError'],
  [z.string().safeParse(1).error, 'ZodError'],
  [new ZodError([]), 'ZodError'],
  [new z.core.$ZodRealError([]), '$ZodError'],
  [new Legacy(), 'Legacy'],
  [new OlderStill(), 'OlderStill'],
  [new Failure(), 'Failure'],
  [new (class extends SoldOut {})(), 'SoldOut'],
  [{ tags: ['Tagged'] }, 'Tagged'],
  [{}, 'Error'],
  [null, 'Error'],
  [runInNewContext('new TypeError()'), 'TypeError'],
];
const throwers = () =>
  routes(Object.fromEntries(samples.map(([thrown], at) => [`/${at}`, throwing(thrown)])));
const nearest = samples.map(([, name]) => name);

async function answersOf(get) {
  const answers = [];
  for (const at of samples.keys()) answers.push((await get(`/${at}`)).text);
  return answers;
}

function adviceFor(entries) {
  @RestControllerAdvice()
  class Advice {}
  for (const [name, type] of entries) {
    Advice.prototype[name] = () => name;
    ExceptionHandler(type)(Advice.prototype, name, Object.getOwnPropertyDescriptor(Advice.prototype, name));
  }
  return Advice;
}

describe('The nearest class that instanceof agrees with', () => {
  for (const [order, entries] of [
    ['bases first', Object.entries(classes)],
    ['bases last', Object.entries(classes).reverse()],
  ]) {
    it(`picks the @ExceptionHandler, as explain foretells, with ${order}`, async () => {
      const { get, app, log } = await serve([adviceFor(entries), ...throwers()]);
      expect(await answersOf(get)).to.eql(nearest);
      const foretold = samples.map(
        ([thrown]) => app.explain(thrown).resolvers.find((each) => each.method).method,
      );
      expect(foretold).to.eql(nearest.map((name) => `Advice.${name}`));
      expect(log.filter(({ message }) => /DS_/.test(message))).to.eql([]);
    });

    it(`picks the error page, with ${order}`, async () => {
      const pages = {
        registerErrorPages: (registry) =>
          registry.addErrorPages(...entries.map(([name, type]) => new ErrorPage(type, `/page/${name}`))),
      };
      const page = routes({ '/page/*': (request) => request.getRequestURI().slice('/page/'.length) });
      const { get } = await serve([pages, ...page, ...throwers()]);
      // Boom's errors have a status of their own, so they are resolved before any page for a class is sought.
      const isUnresolved = (_, at) => !Boom.isBoom(samples[at][0]);
      expect((await answersOf(get)).filter(isUnresolved)).to.eql(nearest.filter(isUnresolved));
    });

    it(`picks the view of a SimpleMappingExceptionResolver, with ${order}`, async () => {
      const resolver = new SimpleMappingExceptionResolver();
      resolver.setOrder(-1);
      resolver.setExceptionMappings(new Map(entries.map(([name, type]) => [type, name])));
      const views = directoryWith(Object.fromEntries(entries.map(([name]) => [`${name}.hbs`, name])));
      const { get } = await serve([resolver, ...throwers()], { views });
      expect(await answersOf(get)).to.eql(nearest);
    });
  }

  it('is what setExcludedExceptions excludes', async () => {
    const resolver = new SimpleMappingExceptionResolver();
    resolver.setDefaultErrorView('sorry');
    resolver.setExcludedExceptions(ZodError, Legacy);
    const table = {
      '/zod': () => z.string().parse(1),
      '/legacy': throwing(new Legacy()),
      '/subclass': throwing(new OlderStill()),
    };
    const { get } = await serve([resolver, ...routes(table)], { views: directoryWith({ 'sorry.hbs': '' }) });
    const statuses = await Promise.all(Object.keys(table).map(async (path) => (await get(path)).status));
    expect(statuses).to.eql([500, 500, 200]);
  });
});

describe("A handler for a library's error", () => {
  it('has its class read from the parameter, and is passed the error, or the cause that fits', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler() invalid(ex: ZodError) {
        return `${ex.issues.length} issues`;
      }
      @ExceptionHandler() boom(ex: Boom.Boom) {
        return ex.output.payload.error;
      }
    }
    const { get } = await serve([
      Advice,
      ...routes({
        '/parsed': () => z.string().parse(1),
        '/made': throwing(new ZodError([])),
        '/cause': throwing(new Error('outer', { cause: Boom.conflict() })),
        '/other': throwing(new Error()),
      }),
    ]);
    expect((await get('/parsed')).text).to.equal('1 issues');
    expect((await get('/made')).text).to.equal('0 issues');
    expect((await get('/cause')).text).to.equal('Conflict');
    expect((await get('/other')).status).to.equal(500);
  });

  it('does not take a Writable, which has a test of its own too, for the error', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler() @ParamTypes(RangeError, Writable) write(ex, out) {
        out.end(ex.message);
      }
    }
    const { get } = await serve([Advice, ...routes({ '/': throwing(new RangeError('far')) })]);
    expect((await get('/')).text).to.equal('far');
  });

  it('is reported at start-up when a catch-all in earlier advice hides it', async () => {
    const [first, second] = [adviceFor([['any', Error]]), adviceFor([['invalid', ZodError]])];
    Order(1)(first);
    const { log } = await serve([new first(), new second()]);
    expect(log.map(({ message }) => message).join()).to.include('Advice.invalid can never run');
  });
});

describe('A thrown value that is no Error', () => {
  it('is passed to a parameter of its class, and its wrapper to one of Error', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(SoldOut) soldOut(failure: Failure, ex: Error) {
        return `${failure.reason} in a ${ex.constructor.name}`;
      }
    }
    const { get } = await serve([Advice, ...routes({ '/': throwing(new SoldOut()) })]);
    expect((await get('/')).text).to.equal('no stock in a NestedServletException');
  });

  it('matches by its code, ahead of a catch-all', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler({ code: ['P2002', 11000] }) duplicate(ex: Error) {
        return `${ex.code} on ${ex.cause.table}`;
      }
      @ExceptionHandler(Error) any() {
        return 'any';
      }
    }
    const { get } = await serve([
      Advice,
      ...routes({
        '/text': throwing({ code: 'P2002', table: 'users' }),
        '/number': () => Promise.reject({ code: 11000, table: 'pets' }),
        '/other': throwing({ code: 'P2025' }),
      }),
    ]);
    expect((await get('/text')).text).to.equal('P2002 on users');
    expect((await get('/number')).text).to.equal('11000 on pets');
    expect((await get('/other')).text).to.equal('any');
  });

  it('has the @ResponseStatus of its class, after a handler has declined by rethrowing it', async () => {
    @ResponseStatus(410)
    class Gone {}
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(Gone) decline(gone: Gone) {
        throw gone;
      }
    }
    const { get, errors } = await serve([Advice, ...routes({ '/': throwing(new Gone()) })]);
    expect((await get('/')).status).to.equal(410);
    expect(errors()).to.eql([]);
  });
});
