import { expect } from 'chai';
import {
  BindingResult,
  FieldError,
  FlashMap,
  GetMapping,
  HttpSession,
  Locale,
  ObjectError,
  Principal,
  RestController,
} from 'dispatcher-servlet';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { inspect, isDeepStrictEqual } from 'node:util';
import { AttributeCodec } from '#internal/servlet/session/store/AttributeCodec.js';
import { SessionClasses } from '#internal/servlet/session/store/SessionClasses.js';
import { serve, startUpError } from '../../support/serve.js';
import { browser, FakeStore } from './support.js';

class Item {
  constructor(
    public name: string,
    public cart: Cart | null = null,
  ) {}
}

class Cart {
  items: Item[] = [];
  colour = '#fff';
  get size() {
    return this.items.length;
  }
}

class Money {
  readonly #cents: bigint;
  constructor(cents: bigint) {
    this.#cents = cents;
  }
  toSession() {
    return this.#cents;
  }
  static fromSession(cents: bigint) {
    return new Money(cents);
  }
}

const classes = [Cart, Item, Money];

/** `within(work)` runs `work` on the session, in a request of its own. */
async function start(session = {}) {
  let next;
  @RestController()
  class Runner {
    @GetMapping('/') run(httpSession: HttpSession) {
      next(httpSession);
    }
  }
  const store = session.store ?? new FakeStore();
  const server = await serve([Runner], { session: { classes, ...session, store } });
  const user = browser(server);
  async function within(work) {
    let result;
    next = (httpSession) => (result = work(httpSession));
    const { status } = await user.get('/');
    return status === 200 ? result : Promise.reject(server.errors().at(-1).err);
  }
  const failureOf = (work) =>
    within(work).then(
      () => expect.fail('It succeeded'),
      (error) => error,
    );
  return { store, user, within, failureOf };
}

async function roundTrip(value) {
  const { within } = await start();
  await within((session) => session.setAttribute('value', value));
  return within((session) => session.getAttribute('value'));
}

describe('A stored attribute', () => {
  it('comes back equal, for any mixture of the built-in types', () => {
    const codec = new AttributeCodec(new SessionClasses([]));
    const values = fc.anything({
      withBigInt: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      stringUnit: 'binary',
    });
    const survives = (value) => isDeepStrictEqual(codec.decode('a', codec.encode('a', value)), value);
    fc.assert(fc.property(values, survives), { seed: 5, numRuns: 1000 });
  });

  it('is not mistaken for a tag, and reaches no prototype', async () => {
    const value = JSON.parse('{"list": ["Date", 0], "__proto__": {"polluted": true}, "constructor": 1}');
    const back = await roundTrip(value);
    expect(isDeepStrictEqual(back, value)).to.equal(true);
    expect(back.polluted).to.equal(undefined);
  });

  it('keeps an invalid Date invalid', async () => {
    expect((await roundTrip(new Date(NaN))).getTime()).to.be.NaN;
  });

  it('keeps a change made inside it, without a second setAttribute', async () => {
    const { within } = await start();
    await within((session) => session.setAttribute('cart', new Cart()));
    await within((session) => session.getAttribute('cart').items.push(new Item('tea')));
    expect(await within((session) => session.getAttribute('cart').size)).to.equal(1);
  });

  class SpecialCart extends Cart {}
  const deep = Array.from({ length: 501 }).reduce((inner) => [inner], []);
  const target = {};
  target.result = new BindingResult(target, 'form');

  for (const [value, reason] of [
    [() => {}, 'it is a function'],
    [{ list: [Symbol('s')] }, 'inside Object > Array is a symbol'],
    [{ [Symbol('s')]: 1 }, 'it is a property named by a symbol'],
    [
      new Map([[1, new SpecialCart()]]),
      'inside Map is an instance of SpecialCart. List the class in session.classes',
    ],
    [Promise.resolve(), 'it is an instance of Promise'],
    [new Error('failed'), 'it is an instance of Error'],
    [target.result, 'inside BindingResult > Object is a BindingResult that contains itself'],
    [deep, 'it is nested more than 500 deep'],
  ]) {
    it(`is refused by setAttribute when ${reason}`, async () => {
      const { failureOf, within } = await start();
      const error = await failureOf((session) => session.setAttribute('value', value));
      expect(error.name).to.equal('SessionSerializationException');
      expect(error.message).to.include(`Session attribute "value" cannot be stored: ${reason}`);
      expect(await within((session) => session.getAttributeNames())).to.eql([]);
    });
  }

  it('fails the request that puts something unstorable inside it, and stays as it was', async () => {
    const { within, failureOf } = await start();
    await within((session) => session.setAttribute('list', [1]));
    const error = await failureOf((session) => session.getAttribute('list').push(() => {}));
    expect(error.message).to.include('inside Array is a function');
    expect(await within((session) => session.getAttribute('list'))).to.eql([1]);
  });

  it('survives an application that does not know its class', async () => {
    const knowing = await start();
    const ignorant = await start({ store: knowing.store, classes: [] });
    await knowing.within((session) => session.setAttribute('cart', new Cart()));
    ignorant.user.jar.cookie = knowing.user.jar.cookie;

    const error = await ignorant.failureOf((session) => session.getAttribute('cart'));
    expect(error.message).to.include('it holds a Cart, which is not in session.classes');
    await ignorant.within((session) => session.setAttribute('other', 1));
    expect(await knowing.within((session) => session.getAttribute('cart'))).to.be.instanceOf(Cart);
  });

  it('survives the renaming of its class, if the old name is kept as a key', async () => {
    class Basket {}
    const before = await start();
    const after = await start({ store: before.store, classes: { Basket, Cart: Basket } });
    await before.within((session) => session.setAttribute('cart', new Cart()));
    after.user.jar.cookie = before.user.jar.cookie;
    expect(await after.within((session) => session.getAttribute('cart'))).to.be.instanceOf(Basket);
  });
});

describe('session.classes', () => {
  class Secret {
    #value = 1;
    get value() {
      return this.#value;
    }
  }
  class Heir extends Secret {}
  class Tags extends Set {}
  class Half {
    toSession() {}
  }

  for (const [given, message] of [
    [[Heir], 'Secret has private or built-in state'],
    [[Tags], 'Set has private or built-in state'],
    [[Half], 'Half has only one of its two methods'],
    [[Cart, class Cart {}], 'two classes are called Cart'],
    [[undefined], 'an entry is not a named class'],
  ]) {
    it(`fails at start-up because ${message}`, async () => {
      const error = await startUpError([], { session: { classes: given } });
      expect(error.code).to.equal('DS_NOT_STORABLE');
      expect(error.message).to.include(message);
    });
  }
});

// The fixture stands for the records in users' stores. Never change it: a new version gets a file of its own.
describe('A record of format version 1', () => {
  const fixture = new URL('../../../../spec/servlet/session/record-v1.json', import.meta.url);

  function contents() {
    const cart = new Cart();
    cart.items.push(new Item('tea', cart));
    const form = new Item('');
    const result = new BindingResult(form, 'item');
    result.addError(new FieldError('item', 'name', 'x', true, ['typeMismatch'], [1], 'Not a name'));
    result.addError(new ObjectError('item', ['soldOut'], null, 'Sold out'));
    result.recordSuppressedField('cart');
    const flashMap = new FlashMap([
      ['item', form],
      ['result', result],
    ]);
    flashMap.setTargetRequestPath('/items');
    flashMap.addTargetRequestParam('page', '2');
    flashMap.setExpirationTime(1_800_000_180_000);
    return {
      text: 'é\u0000😀\ud800',
      scalars: [true, null, undefined, 1.5, -0, NaN, -Infinity, 2n ** 70n],
      plain: { a: { b: [] }, dictionary: Object.assign(Object.create(null), { k: 1 }) },
      collections: new Map([[new Date('2027-01-15T08:00:00Z'), new Set(['a'])]]),
      others: [/a+/gi, new URL('http://localhost/a?b'), Buffer.from([0, 255]), new Uint8Array([1])],
      locale: new Locale('zh', 'TW', 'Hant'),
      user: new Principal('ada', ['ADMIN']),
      cart,
      price: new Money(250n),
      flashMap,
    };
  }

  it('opens whole', async () => {
    const { store, user, within } = await start();
    user.jar.cookie = `JSESSIONID=${'1'.repeat(32)}`;
    store.texts.set(user.id, readFileSync(fixture, 'utf8'));
    const [session, opened] = await within((session) => [
      session,
      Object.fromEntries(session.getAttributeNames().map((name) => [name, session.getAttribute(name)])),
    ]);

    expect(session.getCreationTime()).to.equal(1_800_000_000_000);
    expect(session.getLastAccessedTime()).to.equal(1_800_000_060_000);
    expect(session.getMaxInactiveInterval()).to.equal(1800);
    const { message, ...rest } = opened;
    expect(isDeepStrictEqual(rest, contents()), inspect(rest, { depth: 6 })).to.equal(true);
    expect([message.getCodes(), String(message.getArguments()[0])]).to.eql([['Pattern'], '[a-z]+']);

    // What is private is beyond a comparison of structure.
    const { locale, price, cart, flashMap } = opened;
    expect([locale.toLanguageTag(), price.toSession()]).to.eql(['zh-Hant-TW', 250n]);
    expect(cart.items[0].cart).to.equal(cart);
    expect([flashMap.getTargetRequestPath(), flashMap.getExpirationTime()]).to.eql([
      '/items',
      1_800_000_180_000,
    ]);
    expect(flashMap.getTargetRequestParams()).to.eql(new Map([['page', ['2']]]));
    const result = flashMap.get('result');
    expect(result.getTarget()).to.equal(flashMap.get('item'));
    expect([result.getObjectName(), result.getSuppressedFields()]).to.eql(['item', ['cart']]);
    expect(result.getAllErrors()).to.eql(contents().flashMap.get('result').getAllErrors());
    expect(store.calls).not.to.include('set');
  });

  it('is what this release writes, so that an earlier one can read it', async () => {
    const { store, user, within } = await start();
    await within((session) => Object.entries(contents()).forEach((entry) => session.setAttribute(...entry)));
    const [written, expected] = [store.record(user.id), JSON.parse(readFileSync(fixture, 'utf8'))];
    expect(written).to.have.keys(Object.keys(expected)).and.include({ format: expected.format, version: 1 });
    expect(written.attributes).to.eql(expected.attributes.filter(({ name }) => name !== 'message'));
  });
});
