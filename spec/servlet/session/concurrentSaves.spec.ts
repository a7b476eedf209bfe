import { expect } from 'chai';
import {
  ConfigurationError,
  Controller,
  GetMapping,
  HttpServletRequest,
  HttpSession,
  Model,
  RedisSessionStore,
  RestController,
  SessionAttributes,
  SessionStatus,
} from 'dispatcher-servlet';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, serve } from '../../support/serve.js';
import { browser, FakeStore, latch, ModelViews } from './support.js';

@RestController()
class Account {
  @GetMapping('/set') set(session: HttpSession, name: string) {
    session.setAttribute(name, true);
  }
  @GetMapping('/names') names(request: HttpServletRequest) {
    return request.getSession(false)?.getAttributeNames().sort() ?? [];
  }
  @GetMapping('/logout') logout(session: HttpSession) {
    session.invalidate();
  }
  @GetMapping('/rotate') rotate(request: HttpServletRequest) {
    request.changeSessionId();
  }
}

/** Holds the next call of a store's method, and gives what lets it go on. */
function holdNext(store, method) {
  const [reached, released] = [latch(), latch()];
  store.before[method] = () => {
    delete store.before[method];
    reached.open();
    return released.opened;
  };
  return { reached: reached.opened, release: released.open };
}

async function startTwo(store, components = [Account], classes = []) {
  const options = { session: { store, classes } };
  const [one, two] = [await serve(components, options), await serve(components, options)];
  return { user: browser(one), two };
}

class UpsertingStore extends FakeStore {
  touch(id, record, done) {
    this.set(id, record, done);
  }
}

/** As stores of files do it. */
class RewritingStore extends FakeStore {
  touch(id, { cookie }, done) {
    const stored = this.record(id);
    if (!stored) return done(new Error('no such session'));
    void sleep(20).then(() => this.set(id, { ...stored, cookie }, done));
  }
}

class TouchlessStore extends FakeStore {
  touch = undefined;
}

describe('An express-session store that two applications share', () => {
  for (const Store of [UpsertingStore, RewritingStore, TouchlessStore]) {
    for (const path of ['/logout', '/rotate']) {
      it(`does not revive an id by a renewal that lands after ${path}: ${Store.name}`, async () => {
        const store = new Store();
        const { user, two } = await startTwo(store);
        await user.get('/set?name=user');
        const [{ id }, before] = [user, browser(two, { ...user.jar })];

        const renewal = holdNext(store, 'set');
        await before.get('/names');
        await renewal.reached;
        expect((await user.get(path)).status).to.equal(200);
        renewal.release();
        await eventually(() => store.texts.has(id));

        expect((await before.get('/names')).json).to.eql([]);
        expect(store.texts.has(id)).to.equal(false);
      });
    }
  }

  /** Once `method` has done its work, what was stored before comes back, as by another process's late save. */
  function undoNext(store, method, id) {
    const text = store.texts.get(id);
    store[method] = (...args) => {
      if (args[0] !== id) return FakeStore.prototype[method].apply(store, args);
      delete store[method];
      const done = args.pop();
      store[method](...args, () => (store.texts.set(id, text), done()));
    };
  }

  it('has a save repeated that was undone at once', async () => {
    const store = new FakeStore();
    const { user } = await startTwo(store);
    await user.get('/set?name=a');
    undoNext(store, 'set', user.id);
    await user.get('/set?name=b');
    expect((await user.get('/names')).json).to.eql(['a', 'b']);
  });

  it('has a logout repeated that was undone at once', async () => {
    const store = new FakeStore();
    const { user } = await startTwo(store);
    await user.get('/set?name=a');
    undoNext(store, 'destroy', user.id);
    await user.get('/logout');
    expect(store.texts.size).to.equal(0);
  });
});

describe('Two controllers with @SessionAttributes by type', () => {
  class Order {}
  class Survey {}

  function wizardOf(Form, path) {
    @Controller()
    @SessionAttributes({ types: [Form] })
    class Wizard {
      pause = () => {};
      @GetMapping(`/${path}/start`) async start(model: Model) {
        await this.pause();
        model.addAttribute(path, new Form());
        return 'page';
      }
      @GetMapping(`/${path}/show`) show() {
        return 'page';
      }
      @GetMapping(`/${path}/finish`) finish(status: SessionStatus) {
        status.setComplete();
        return 'page';
      }
    }
    return new Wizard();
  }

  async function start() {
    const orders = wizardOf(Order, 'order');
    const components = [Account, ModelViews, orders, wizardOf(Survey, 'survey')];
    return { orders, ...(await startTwo(new FakeStore(), components, [Order, Survey])) };
  }

  it("neither show nor remove each other's form", async () => {
    const { user, two } = await start();
    await user.get('/order/start');
    await user.get('/survey/start');
    expect((await user.through(two).get('/survey/finish')).json).to.have.keys('survey');
    expect((await user.through(two).get('/order/show')).json).to.have.keys('order');
    expect((await user.get('/survey/show')).json).to.eql({});
  });

  it('each find their form after storing them at once', async () => {
    const { user, orders } = await start();
    await user.get('/set?name=user');
    const [reached, released] = [latch(), latch()];
    orders.pause = () => (reached.open(), released.opened);
    const slow = user.get('/order/start');
    await reached.opened;
    await user.get('/survey/start');
    released.open();
    await slow;
    for (const name of ['order', 'survey']) expect((await user.get(`/${name}/show`)).json).to.have.keys(name);
  });
});

describe('new RedisSessionStore', () => {
  const client = { eval() {} };

  for (const [what, options, message] of [
    ['no options', undefined, '"client" cannot be null'],
    ['a client in the place of the options', client, 'new RedisSessionStore({ client })'],
    ['a promise of a client', { client: Promise.resolve(client) }, 'await it'],
    ["an option of connect-redis's", { client, ttl: 60 }, 'there is no "ttl"'],
  ]) {
    it(`refuses ${what}`, () => {
      expect(() => new RedisSessionStore(options)).to.throw(ConfigurationError, message);
    });
  }
});
