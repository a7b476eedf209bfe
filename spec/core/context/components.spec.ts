import { expect } from 'chai';
import {
  ApplicationContext,
  Autowired,
  Bean,
  Component,
  Configuration,
  Controller,
  ControllerAdvice,
  createAnnotation,
  Environment,
  GetMapping,
  Order,
  ParamTypes,
  Qualifier,
  Repository,
  RestController,
  RestControllerAdvice,
  Service,
  Value,
} from 'dispatcher-servlet';
import { EventEmitter } from 'node:events';
import { setImmediate as tick } from 'node:timers/promises';
import { onSpecEnd, rejectionOf, serve, startUpError } from '../../support/serve.js';

const contextOf = (components, properties = {}) => ApplicationContext.create({ components, properties });

class Store {
  constructor(readonly label = 'plain') {}
}

describe('Components', () => {
  for (const stereotype of [Component, Service, Repository, Configuration, Controller, RestController]) {
    it(`names a @${stereotype.annotationName} after its class, or as it says`, async () => {
      @stereotype()
      class PriceList {}
      @stereotype()
      class URLTable {}
      @stereotype('chosen')
      class Other {}
      const context = await contextOf([PriceList, URLTable, Other]);
      expect(context.getBean('priceList')).to.be.instanceOf(PriceList);
      expect(context.getBean('URLTable')).to.be.instanceOf(URLTable);
      expect(context.getBean('chosen')).to.equal(context.getBean(Other));
    });
  }

  it('injects one instance everywhere, advice included, whatever the order of the list', async () => {
    @Service()
    class Stock {
      constructor(readonly store: Store) {}
    }
    @ControllerAdvice()
    class Pages {
      constructor(readonly stock: Stock) {}
    }
    @RestControllerAdvice()
    class Api {
      constructor(
        readonly stock: Stock,
        readonly store: Store,
      ) {}
    }
    const context = await contextOf([Api, Pages, Stock, Store, Stock]);
    expect(context.getBean(Api).stock).to.equal(context.getBean(Pages).stock);
    expect(context.getBean(Api).store).to.equal(context.getBean(Stock).store);
  });

  it('injects a listed instance for its abstract base class', async () => {
    abstract class Clock {}
    class FixedClock extends Clock {}
    @Service()
    class Billing {
      constructor(readonly clock: Clock) {}
    }
    const clock = new FixedClock();
    expect((await contextOf([Billing, clock])).getBean(Billing).clock).to.equal(clock);
  });

  it('injects the context and its environment', async () => {
    @Service()
    class Aware {
      constructor(
        readonly context: ApplicationContext,
        readonly environment: Environment,
      ) {}
    }
    const context = await contextOf([Aware], { a: 1 });
    expect(context.getBean(Aware).context).to.equal(context);
    expect(context.getBean(Aware).environment.getProperty('a')).to.equal('1');
  });

  it('fills an inherited constructor', async () => {
    @Service()
    class Base {
      constructor(readonly store: Store) {}
    }
    @Service()
    class Derived extends Base {}
    expect((await contextOf([Derived, Store])).getBean(Derived).store).to.be.instanceOf(Store);
  });

  it('makes a component that extends EventEmitter', async () => {
    @Service()
    class Bus extends EventEmitter {}
    expect((await contextOf([Bus])).getBean(EventEmitter)).to.be.instanceOf(Bus);
  });

  it('prefers a constructor without parameters to that of its base, with no type metadata', async () => {
    class Base {
      constructor(readonly size) {}
    }
    class Small extends Base {
      constructor() {
        super(3);
      }
    }
    expect((await contextOf([Small])).getBean(Small).size).to.equal(3);
  });

  it('takes types from @ParamTypes where the compiler recorded none', async () => {
    class Stock {
      constructor(readonly store) {}
    }
    ParamTypes(Store)(Stock);
    expect((await contextOf([Stock, Store])).getBean(Stock).store).to.be.instanceOf(Store);
  });

  it('fills @Autowired fields and setters, inherited ones too', async () => {
    class Base {
      @Autowired() inherited: Store;
    }
    @Service()
    class Stock extends Base {
      seen;
      @Autowired() setAll(store: Store, @Value('${size}') size: number) {
        this.seen = [store, size, this.stated];
      }
      @Autowired(Store) stated: unknown;
      @Value('${size}') setSize(size: number) {
        this.size = size;
      }
    }
    const context = await contextOf([Stock, Store], { size: 4 });
    const [stock, store] = [context.getBean(Stock), context.getBean(Store)];
    expect(stock).to.include({ inherited: store, size: 4 });
    expect(stock.seen).to.have.ordered.members([store, 4, store]);
  });

  it('chooses by @Qualifier, also for an interface', async () => {
    interface Labelled {
      label: string;
    }
    @Configuration()
    class Stores {
      @Bean() main(): Store {
        return new Store('main');
      }
      @Bean('spare') other(): Store {
        return new Store('spare');
      }
    }
    @Service()
    class Stock {
      @Autowired() @Qualifier('main') field: Store;
      constructor(@Qualifier('spare') readonly store: Labelled) {}
    }
    const stock = (await contextOf([Stock, Stores])).getBean(Stock);
    expect([stock.field.label, stock.store.label]).to.eql(['main', 'spare']);
  });

  it('lets a component wrap another of its own kind', async () => {
    @Service()
    class CachedStore extends Store {
      constructor(readonly inner: Store) {
        super('cached');
      }
    }
    expect((await contextOf([CachedStore, Store])).getBean(CachedStore).inner.label).to.equal('plain');
  });

  it('honours a stereotype that the application composed', async () => {
    const Endpoint = createAnnotation(
      'Endpoint',
      () => true,
      () => [RestController()],
    );
    @Endpoint()
    class Ping {
      @GetMapping('/ping') ping() {
        return 'pong';
      }
    }
    expect((await (await serve([Ping])).get('/ping')).text).to.equal('pong');
  });

  it('takes a component that throws for every property it does not have', async () => {
    const settings = new Proxy(
      {},
      {
        get(_, name) {
          if (name !== 'then') throw new Error(`No setting ${String(name)}`);
        },
      },
    );
    expect((await (await serve([settings])).get('/')).status).to.equal(404);
  });

  it('says how many beans there are when getBean cannot choose', async () => {
    const context = await contextOf([new Store(), new Store()]);
    expect(() => context.getBean(Store)).to.throw('of type Store, but there are 2');
    expect(() => context.getBean('nobody')).to.throw('named "nobody", but there are 0');
  });

  it('shares nothing between two applications made of the same classes', async () => {
    @Service()
    class Counter {
      count = 0;
    }
    @Configuration()
    class Setup {
      @Bean() store(@Value('${name}') name: string): Store {
        return new Store(name);
      }
    }
    @RestController()
    class Visits {
      constructor(
        readonly counter: Counter,
        readonly store: Store,
      ) {}
      @GetMapping('/${name}') visit() {
        return `${this.store.label} ${++this.counter.count}`;
      }
    }
    const [a, b] = await Promise.all(
      ['a', 'b'].map((name) => serve([Visits, Counter, Setup], { properties: { name } })),
    );
    await a.get('/a');
    expect((await a.get('/a')).text).to.equal('a 2');
    expect((await a.get('/b')).status).to.equal(404);
    await a.app.close();
    expect((await b.get('/b')).text).to.equal('b 1');
  });
});

describe('@Bean', () => {
  @Service()
  class Stock {
    constructor(readonly store: Store) {}
  }

  it('awaits an async method before its result is injected', async () => {
    class Setup {
      @Bean() async store(): Promise<Store> {
        await tick();
        return new Store('late');
      }
    }
    expect((await contextOf([Stock, Setup])).getBean(Stock).store.label).to.equal('late');
  });

  it('learns undeclared types by making the beans, in whatever order they need each other', async () => {
    class Setup {
      @Bean() stock(store: Store) {
        return new Stock(store);
      }
      @Bean() store() {
        return new Store('untyped');
      }
    }
    expect((await contextOf([Setup])).getBean(Stock).store.label).to.equal('untyped');
  });

  it('runs once, however often other @Bean methods call it', async () => {
    let runs = 0;
    class Setup {
      @Bean() async first() {
        return new Stock(await this.store());
      }
      @Bean() async store() {
        return new Store(`run ${++runs}`);
      }
      @Bean() async second() {
        return new Stock(await this.store());
      }
    }
    const context = await contextOf([Setup]);
    expect(context.getBean('first').store)
      .to.equal(context.getBean('second').store)
      .and.equal(context.getBean(Store));
    expect(runs).to.equal(1);
  });

  it('is inherited, and an override takes its place', async () => {
    class Base {
      @Bean() store(): Store {
        return new Store('base');
      }
    }
    class Derived extends Base {
      store() {
        return new Store(`${super.store().label}, derived`);
      }
    }
    expect((await contextOf([Derived])).getBean(Store).label).to.equal('base, derived');
  });

  it('may be a plain value, and null is no bean', async () => {
    class Setup {
      @Bean() greeting() {
        return 'hello';
      }
      @Bean() nothing() {
        return null;
      }
    }
    @RestController()
    class Greeter {
      constructor(@Qualifier('greeting') readonly greeting: string) {}
      @GetMapping('/') greet() {
        return this.greeting;
      }
    }
    const { app, get } = await serve([Greeter, Setup]);
    expect((await get('/')).text).to.equal('hello');
    expect(app.context.containsBean('nothing')).to.equal(false);
  });

  it('has the fields of its result filled', async () => {
    class Mailer {
      @Value('${host}') host: string;
      @Autowired() store: Store;
    }
    class Setup {
      @Bean() mailer() {
        return new Mailer();
      }
    }
    const context = await contextOf([Setup, Store], { host: 'mail' });
    expect(context.getBean(Mailer)).to.include({ host: 'mail', store: context.getBean(Store) });
  });

  it('is ordered by @Order on the method, then getOrder(), then @Order on the class, then registration', async () => {
    const seen = [];
    const filter = (name, order = undefined) => ({
      ...(order && { getOrder: () => order }),
      doFilter: (request, response, chain) => (seen.push(name), chain.doFilter(request, response)),
    });
    @Order(2)
    class Annotated {
      doFilter = filter('class').doFilter;
    }
    class Setup {
      @Bean() a() {
        return filter('unordered a');
      }
      @Bean() b() {
        return filter('unordered b');
      }
      @Bean() own() {
        return filter('own', 3);
      }
      @Bean() @Order(1) method() {
        return filter('method', 9);
      }
    }
    await (await serve([Setup, Annotated])).get('/');
    expect(seen).to.eql(['method', 'class', 'own', 'unordered a', 'unordered b']);
  });

  describe('life cycle', () => {
    let events;
    beforeEach(() => (events = []));
    const resource = (name) => ({
      open: async () => (await tick(), events.push(`open ${name}`)),
      close: async () => (await tick(), events.push(`close ${name}`)),
      stop: () => events.push(`stop ${name}`),
    });

    it('starts dependencies first and closes them last, once', async () => {
      class Setup {
        @Bean({ destroyMethod: 'stop' }) user(@Qualifier('pool') pool) {
          events.push('make user');
          return resource('user');
        }
        @Bean({ initMethod: 'open' }) pool() {
          return resource('pool');
        }
        @Bean() alias() {
          return this.pool();
        }
        @Bean({ destroyMethod: '' }) shared() {
          return resource('shared');
        }
      }
      const context = await contextOf([Setup, resource('listed')]);
      await context.close();
      await context.close();
      expect(events).to.eql(['open pool', 'make user', 'stop user', 'close pool']);
    });

    it('closes the others when one fails to close, and then reports it', async () => {
      class Setup {
        @Bean() pool() {
          return resource('pool');
        }
        @Bean() broken() {
          return {
            close() {
              throw new Error('stuck');
            },
          };
        }
      }
      const error = await rejectionOf((await contextOf([Setup])).close());
      expect(error.message).to.include('Setup.broken');
      expect(error.errors[0].message).to.equal('stuck');
      expect(events).to.eql(['close pool']);
    });

    class Pools {
      @Bean() pool() {
        return resource('pool');
      }
    }

    it('closes what was made when another bean fails', async () => {
      expect((await startUpError([Pools, Stock])).code).to.equal('DS_MISSING_DEPENDENCY');
      expect(events).to.eql(['close pool']);
    });

    it('closes what was made when the web set-up fails', async () => {
      expect((await startUpError([Pools], { contextPath: 'shop' })).code).to.equal('DS_INVALID_OPTION');
      expect(events).to.eql(['close pool']);
    });
  });
});

describe('@Value', () => {
  function setEnvironment(name, value) {
    process.env[name] = value;
    onSpecEnd(() => delete process.env[name]);
  }

  async function textOf(expression, properties = {}) {
    class Settings {
      @Value(expression) text: string;
    }
    return (await contextOf([Settings], properties)).getBean(Settings).text;
  }

  it('converts a setting to the declared or stated type', async () => {
    @Service()
    class Settings {
      @Value('${shop.open}') open: boolean;
      @Value('${shop.ports}', { type: [Number] }) ports: number[];
      constructor(@Value('${shop.size}') readonly size: number) {}
    }
    const context = await contextOf([Settings], {
      shop: { open: false, ports: [80, 443] },
      'shop.size': '0',
    });
    expect({ ...context.getBean(Settings) }).to.eql({ open: false, ports: [80, 443], size: 0 });
  });

  it('falls back on a default, which may be empty, hold colons or be a placeholder', async () => {
    expect(await textOf('[${no.a:}] ${no.b:x:y} ${no.c:${no.d:deep}}')).to.equal('[] x:y deep');
    expect(await textOf('[${blank:unused}]', { blank: '' })).to.equal('[]');
  });

  it('fills placeholders inside a property', async () => {
    expect(await textOf('${db.url}', { db: { url: 'db://${db.host}/x', host: 'here' } })).to.equal(
      'db://here/x',
    );
  });

  it('reads environment variables under relaxed names, as they are, after the properties', async () => {
    setEnvironment('SPEC_PAGE_SIZE', '${not a placeholder}');
    expect(await textOf('${spec.page-size}')).to.equal('${not a placeholder}');
    expect(await textOf('${spec.page-size}', { 'spec.page-size': 5 })).to.equal('5');
  });
});
