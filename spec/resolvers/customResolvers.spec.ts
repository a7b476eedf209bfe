import { expect } from 'chai';
import {
  AbstractHandlerExceptionResolver,
  Bean,
  Component,
  ExceptionHandler,
  ExceptionHandlerExceptionResolver,
  ModelAndView,
  Order,
  Qualifier,
  ResponseStatusException,
  RestControllerAdvice,
  SimpleMappingExceptionResolver,
} from 'dispatcher-servlet';
import { routes, throwing } from '../support/routes.js';
import { directoryWith, serve } from '../support/serve.js';

describe('Custom resolvers', () => {
  const [Gone, Bug] = routes({
    '/gone': throwing(new ResponseStatusException(410)),
    '/bug': throwing(new Error('bug')),
  });
  const start = (components, options = {}) => serve([Gone, Bug, ...components], options);
  const statusesOf = async ({ get }) => [(await get('/gone')).status, (await get('/bug')).status];

  class Teapot extends AbstractHandlerExceptionResolver {
    async doResolveException(request, response) {
      response.setStatus(418);
      return new ModelAndView();
    }
  }

  it('come after the defaults, unless their order is below zero', async () => {
    @Order(-1)
    class Early extends Teapot {}
    expect(await statusesOf(await start([Teapot]))).to.eql([410, 418]);
    expect(await statusesOf(await start([Early]))).to.eql([418, 418]);
  });

  it('replace the defaults through configureHandlerExceptionResolvers', async () => {
    const configurer = {
      configureHandlerExceptionResolvers: (resolvers) => void resolvers.push({ resolveException() {} }),
    };
    expect(await statusesOf(await start([configurer]))).to.eql([500, 500]);
  });

  it('join the defaults, at any place, through extendHandlerExceptionResolvers', async () => {
    const configurer = {
      extendHandlerExceptionResolvers: async (resolvers) => void resolvers.splice(1, 0, new Teapot()),
    };
    expect(await statusesOf(await start([configurer]))).to.eql([418, 418]);
  });

  it('can be limited to some controllers, keep their answers out of caches, and warn', async () => {
    const teapot = new Teapot();
    teapot.setOrder(-1);
    teapot.setMappedHandlerClasses(Bug);
    teapot.setPreventResponseCaching(true);
    teapot.setWarnLogCategory('tea');
    const { get, log } = await start([teapot]);
    expect((await get('/bug')).headers).to.include({ 'cache-control': 'no-store' });
    expect((await get('/gone')).headers).not.to.have.property('cache-control');
    expect((await get('/nowhere')).status).to.equal(404);
    expect(log.filter(({ category }) => category === 'tea').map(({ message }) => message)).to.eql([
      'Resolved [Error: bug]',
    ]);
  });

  it('can be limited to controller instances, or by a test', async () => {
    class Setup {
      @Bean() teapot(@Qualifier('bug') bug) {
        const teapot = new Teapot();
        teapot.setOrder(-1);
        teapot.setMappedHandlers([bug]);
        return teapot;
      }
      @Bean() bug() {
        return new Bug();
      }
    }
    expect(await statusesOf(await serve([Gone, Setup]))).to.eql([410, 418]);
    const teapot = new Teapot();
    teapot.setMappedHandlerPredicate(() => false);
    expect(await statusesOf(await start([teapot]))).to.eql([410, 500]);
  });

  it("may extend ExceptionHandlerExceptionResolver, and then know the application's advice", async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(Error) any() {
        return 'advised';
      }
    }
    @Component()
    @Order(-1)
    class Tagging extends ExceptionHandlerExceptionResolver {
      prepareResponse(ex, response) {
        response.setHeader('X-Failed', ex.message);
      }
    }
    const { text, headers } = await (await start([Advice, Tagging])).get('/bug');
    expect([text, headers['x-failed']]).to.eql(['advised', 'bug']);
  });

  for (const [what, resolveException, message] of [
    ['throws', throwing(new Error('second')), 'second'],
    ['rejects with no error', () => Promise.reject('second'), 'second'],
    ['returns a view name', () => 'page', 'must return a ModelAndView or nothing'],
    ['names a view that does not exist', () => new ModelAndView('absent'), "view with name 'absent'"],
  ]) {
    it(`give way to the error page, with both errors logged once, when one ${what}`, async () => {
      const { get, errors } = await start([{ resolveException }, Teapot]);
      expect((await get('/bug')).json).to.include({ status: 500, path: '/bug' });
      expect(errors()).to.have.length(2);
      expect(errors()[0].message).to.include('bug');
      expect(errors()[1].message).to.include(message);
    });
  }
});

describe('SimpleMappingExceptionResolver', () => {
  class ShopError extends Error {}
  class SoldOut extends ShopError {}
  class SoldOutForGood extends SoldOut {}

  async function pageFor(error, configure) {
    const table = new SimpleMappingExceptionResolver();
    configure(table);
    const views = directoryWith(
      Object.fromEntries(
        ['a', 'b', 'error'].map((name) => [`${name}.hbs`, `${name}{{exception.message}}{{ex.message}}`]),
      ),
    );
    const { status, text } = await (
      await serve([table, ...routes({ '/': throwing(error) })], { views })
    ).html('/');
    return `${status} ${text}`;
  }

  it('takes the entry nearest to the class, by class or by name', async () => {
    const configure = (table) =>
      table.setExceptionMappings(
        new Map([
          ['com.shop.ShopError', 'a'],
          [SoldOut, 'b'],
        ]),
      );
    expect(await pageFor(new SoldOutForGood(), configure)).to.equal('200 b');
    expect(await pageFor(new ShopError(), configure)).to.equal('200 a');
    expect(await pageFor(new Error('', { cause: new SoldOut() }), configure)).to.equal('500 error');
  });

  it('excludes exactly the classes given, even from the default view', async () => {
    const configure = (table) => {
      table.setDefaultErrorView('a');
      table.setExcludedExceptions(SoldOut);
    };
    expect(await pageFor(new SoldOut(), configure)).to.equal('500 error');
    expect(await pageFor(new SoldOutForGood(), configure)).to.equal('200 a');
  });

  it("sends a view's own status, else the default one", async () => {
    const configure = (table) => {
      table.setExceptionMappings({ SoldOut: 'b', Error: 'a' });
      table.setStatusCodes({ b: '409' });
      table.setDefaultStatusCode(503);
    };
    expect(await pageFor(new SoldOut(), configure)).to.equal('409 b');
    expect(await pageFor(new TypeError(), configure)).to.equal('503 a');
  });

  it('shows the error under the name that is set, or not at all', async () => {
    const under = (name) => (table) => {
      table.setDefaultErrorView('a');
      table.setExceptionAttribute(name);
    };
    expect(await pageFor(new Error('!'), under('ex'))).to.equal('200 a!');
    expect(await pageFor(new Error('!'), under(null))).to.equal('200 a');
  });
});
