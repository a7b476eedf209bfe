import { expect } from 'chai';
import {
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  Order,
  RestController,
  WebApplication,
} from 'dispatcher-servlet';
import { recordingLogger } from '../../support/serve.js';

describe('The start-up audit', () => {
  class Gone extends Error {}
  class Late extends Error {}

  @RestController()
  class Shop {
    @GetMapping('/shop') home() {}
  }
  @RestController()
  class Admin {
    @GetMapping('/admin') home() {}
  }

  async function warningsFor(...components) {
    const logger = recordingLogger();
    await WebApplication.create({ components: [Shop, Admin, ...components], logger });
    return logger.entries.map(({ level, message }) => `${level} ${message}`);
  }

  function advice(name, handles, { order = undefined, selectors = undefined } = {}) {
    const type = {
      [name]: class {
        handle() {}
      },
    }[name];
    ExceptionHandler(handles)(type.prototype, 'handle');
    ControllerAdvice(selectors)(type);
    if (order !== undefined) Order(order)(type);
    return type;
  }

  it('warns of a handler behind a catch-all in earlier advice', async () => {
    expect(
      await warningsFor(advice('CatchAll', Error, { order: 1 }), advice('Specific', Gone, { order: 2 })),
    ).to.eql([
      'warn DS_HIDDEN_EXCEPTION_HANDLER: Specific.handle can never run: CatchAll.handle handles Error, and its advice is ' +
        'looked at first. Give Specific a lower @Order than CatchAll, or put both methods in one class.',
    ]);
  });

  it('is silent when the catch-all comes last, covers fewer controllers, or serves only some clients', async () => {
    const specific = advice('Specific', Gone, { order: 2 });
    expect(await warningsFor(advice('CatchAll', Error, { order: 3 }), specific)).to.eql([]);
    expect(
      await warningsFor(
        advice('CatchAll', Error, { order: 1, selectors: { assignableTypes: Admin } }),
        specific,
      ),
    ).to.eql([]);
    expect(
      await warningsFor(
        advice('CatchAll', { exception: Error, produces: 'text/html' }, { order: 1 }),
        specific,
      ),
    ).to.eql([]);
    expect(await warningsFor(advice('ByCode', { code: 'EPIPE' }, { order: 1 }), specific)).to.eql([]);
  });

  it('warns of a class that the parameter cannot take, in a controller too', async () => {
    @RestController()
    class Orders {
      @GetMapping('/orders') list() {}
      @ExceptionHandler(Gone, Late) handle(ex: Gone) {}
    }
    const [warning, ...others] = await warningsFor(Orders);
    expect(warning).to.include('DS_HANDLER_CANNOT_TAKE_ERROR: Orders.handle is mapped to Late');
    expect(warning)
      .to.include('parameter 0 (ex) takes only Gone')
      .and.include('Declare the parameter as Error');
    expect(others).to.eql([]);
  });

  it('warns of advice whose selectors pick no controller', async () => {
    const [warning, ...others] = await warningsFor(advice('Lost', Gone, { selectors: 'shop.api' }));
    expect(warning)
      .to.include('DS_ADVICE_MATCHES_NOTHING: Lost')
      .and.include('Shop (package unknown)')
      .and.include('@Package');
    expect(others).to.eql([]);
  });

  it('warns of unordered advice that compete for a class', async () => {
    expect(await warningsFor(advice('Specific', Gone), advice('CatchAll', Error))).to.eql([
      'warn DS_UNORDERED_ADVICE: Specific.handle and CatchAll.handle both match Gone, and their advice have the same order, ' +
        'so the first wins only by being registered first. Give Specific and CatchAll each an @Order.',
    ]);
  });

  it('is silent about unordered advice for unrelated classes, or for separate controllers', async () => {
    expect(await warningsFor(advice('A', Gone), advice('B', Late))).to.eql([]);
    const scoped = (name, controller) => advice(name, Gone, { selectors: { assignableTypes: controller } });
    expect(await warningsFor(scoped('A', Shop), scoped('B', Admin))).to.eql([]);
  });
});
