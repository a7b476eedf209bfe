import { expect } from 'chai';
import {
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  NestedServletException,
  NoResourceFoundException,
  Order,
  RestController,
  RestControllerAdvice,
  WebApplication,
} from 'dispatcher-servlet';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { build } from '../../conformance/topics/generatedExceptions/twin.js';
import { pathOf, worlds } from '../../conformance/topics/generatedExceptions/worlds.js';
import { outputOf, sampleFrom } from '../../support/manual.js';
import { onSpecEnd, serve } from '../../support/serve.js';

describe('app.explain', () => {
  class Base extends Error {}
  class Narrow extends Base {}
  class Other extends Error {}

  @RestController()
  class Shop {
    @GetMapping('/') home() {}
  }

  const create = (...components) =>
    WebApplication.create({ components: [Shop, ...components], logger: false });
  const reasonsOf = (explanation) =>
    Object.fromEntries(
      explanation.resolvers.flatMap((each) => each.candidates).map(({ method, reason }) => [method, reason]),
    );

  it('prints the report that the manual shows', async () => {
    expect(await outputOf(sampleFrom('debugging.md', 'Ask'))).to.equal(
      sampleFrom('debugging.md', 'Ask', 'text'),
    );
  });

  it('gives each loser the rule that it lost by, and calls none of them', async () => {
    const calls = [];
    @RestControllerAdvice()
    @Order(1)
    class First {
      @ExceptionHandler(Narrow) narrow() {
        calls.push('narrow');
      }
      @ExceptionHandler(Base) base() {}
      @ExceptionHandler(Other) other() {}
      @ExceptionHandler(RangeError) range() {}
      @ExceptionHandler({ code: 'ENOENT' }) missing() {}
      @ExceptionHandler({ exception: Narrow, produces: 'text/html' }) page() {}
    }
    @RestControllerAdvice()
    @Order(2)
    class Second {
      @ExceptionHandler(Narrow) late() {}
    }
    @ControllerAdvice({ assignableTypes: [Date] })
    class Elsewhere {
      @ExceptionHandler(Narrow) scoped() {}
    }
    const app = await create(First, Second, Elsewhere);
    const explanation = app.explain(new Narrow('', { cause: new Other() }), {
      controller: Shop,
      accept: 'application/json',
    });

    expect(explanation.winner).to.include({
      resolver: 'ExceptionHandlerExceptionResolver',
      method: 'First.narrow',
      link: 0,
    });
    expect(reasonsOf(explanation)).to.eql({
      'First.narrow': 'it matches the thrown error',
      'First.base': 'it matches the thrown error, but First.narrow handles Narrow, a nearer class',
      'First.other': 'it matches cause 1, but First.narrow matches the thrown error',
      'First.range': 'nothing in the chain is of that class',
      'First.missing': 'nothing in the chain meets its "code" or "when"',
      'First.page': 'the client accepts nothing that it produces',
      'Second.late': 'it matches the thrown error, but First is looked at first',
      'Elsewhere.scoped': 'it matches the thrown error, but the selectors of its advice do not pick Shop',
    });
    expect(calls).to.eql([]);

    expect(app.explain(new Narrow(), { controller: Shop, accept: 'text/html' }).winner.method).to.equal(
      'First.page',
    );
    const byCode = app.explain(Object.assign(new Narrow(), { code: 'ENOENT' }), {
      controller: app.context.getBean(Shop),
    });
    expect(reasonsOf(byCode)['First.narrow']).to.include('First.missing matches by "code" or "when"');
  });

  it("says of the application's own resolver only that it would be asked", async () => {
    @Order(-1)
    class Early {
      resolveException() {
        throw new Error('It must not be called');
      }
    }
    const { resolvers, winner } = (await create(Early)).explain(
      new NoResourceFoundException('GET', '/x', 'x'),
    );
    expect(resolvers.map(({ resolver, outcome }) => `${resolver} ${outcome}`)).to.eql([
      'Early asked',
      'ExceptionHandlerExceptionResolver passes',
      'ResponseStatusExceptionResolver passes',
      'DefaultHandlerExceptionResolver resolves',
    ]);
    expect(winner.status).to.equal(404);
  });

  it('knows that a chosen method which cannot take the error does not answer', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(Narrow, Other) handle(ex: Narrow) {}
    }
    const explanation = (await create(Advice)).explain(new Other(), { controller: Shop });
    expect(explanation.winner).to.equal(null);
    expect(String(explanation)).to.include(
      'Advice.handle is chosen but cannot be called: there is no Narrow to pass',
    );
  });

  it('wraps a value that is not an error, as a dispatch would, and is plain data', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(NestedServletException) wrapped() {}
    }
    const data = JSON.parse(JSON.stringify((await create(Advice)).explain('oops')));
    expect(data.chain).to.eql(['NestedServletException: Handler dispatch failed: oops']);
    expect(data.winner.method).to.equal('Advice.wrapped');
  });

  it('refuses a controller that the application does not have', async () => {
    const app = await create();
    expect(() => app.explain(new Other(), { controller: Date })).to.throw(
      "Date is not one of this application's controllers",
    );
  });

  describe('over the generated conformance cases', () => {
    const echoViews = {
      resolveViewName: (name) => ({
        render: (model, request, response) => response.setHeader('X-View', name),
      }),
    };

    for (const world of worlds) {
      it(`names who really answers in ${world.name}`, async () => {
        const { components, classes, errorOf } = build(world);
        const { app, get } = await serve([...components, echoViews]);
        const plans = [...world.controllers, ...world.advice];
        const declining = plans.flatMap(({ name, handlers }) =>
          handlers.filter((h) => h.rethrows).map((h) => `${name}.${h.method}`),
        );

        let answeredBy;
        const listen = ({ resolver }) => (answeredBy = resolver?.constructor.name);
        subscribe('dispatcher-servlet:resolution', listen);
        onSpecEnd(() => unsubscribe('dispatcher-servlet:resolution', listen));

        for (const thrown of world.throws) {
          const { winner, resolvers } = app.explain(errorOf(thrown.chain), {
            controller: classes[thrown.controller],
          });
          const expected = declining.includes(winner?.method)
            ? resolvers.find(({ outcome }) => outcome === 'fallback')
            : winner;
          const { status, text, headers } = await get(pathOf(thrown));

          const real = {
            resolver: answeredBy,
            status,
            method: status === 299 ? text.split(' ')[0] : null,
            view: headers['x-view'] ?? null,
          };
          expect(real, pathOf(thrown)).to.eql({
            resolver: expected?.resolver,
            status: expected?.method ? 299 : (expected?.status ?? (expected ? 200 : 500)),
            method: expected?.method ?? null,
            view: expected?.view ?? null,
          });
        }
      });
    }
  });
});
