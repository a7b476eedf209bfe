import { expect } from 'chai';
import {
  ApplicationContext,
  Bean,
  GetMapping,
  Qualifier,
  RestController,
  Service,
  Value,
} from 'dispatcher-servlet';
import { Container, inject, injectable, multiInject, optional, postConstruct, preDestroy } from 'inversify';
import { setImmediate as tick } from 'node:timers/promises';
import { serve, startUpError } from '../../support/serve.js';

const contextOf = (components, container = undefined, properties = {}) =>
  ApplicationContext.create({ components, container, properties });

describe("The application's own inversify container", () => {
  const URL_ID = Symbol('url');
  @injectable()
  class Database {
    constructor(@inject(URL_ID) readonly url: string) {}
  }
  class Cache {}

  function containerWith(options = undefined) {
    const container = new Container(options);
    container.bind(URL_ID).toConstantValue('db://here');
    container.bind(Database).toSelf().inSingletonScope();
    return container;
  }

  it('supplies dependencies by class and by @Qualifier, async ones too', async () => {
    const container = containerWith();
    container.bind('token').toDynamicValue(async () => 'late');
    @RestController()
    class Status {
      constructor(
        readonly database: Database,
        @Qualifier(URL_ID) readonly url,
        @Qualifier('token') readonly token,
      ) {}
      @GetMapping('/') show() {
        return [this.database.url, this.url, this.token];
      }
    }
    const { app, get } = await serve([Status], { container });
    expect((await get('/')).json).to.eql(['db://here', 'db://here', 'late']);
    expect(app.context.getBean(Status).database).to.equal(container.get(Database));
  });

  it('builds a listed component that it binds', async () => {
    @RestController()
    class Status {
      constructor(readonly text: string) {}
      @GetMapping('/') show() {
        return this.text;
      }
    }
    const container = new Container();
    container.bind(Status).toConstantValue(new Status('mine'));
    expect((await (await serve([Status], { container })).get('/')).text).to.equal('mine');
  });

  it('honours @inject for its bindings and for beans, with or without @injectable', async () => {
    class Setup {
      @Bean() async cache() {
        return new Cache();
      }
    }
    @Service()
    class Orders {
      @inject('cache') named;
      constructor(
        readonly database: Database,
        @inject(Cache) readonly cache,
        @inject('no') @optional() readonly absent,
      ) {}
    }
    for (const round of [1, 2]) {
      const context = await contextOf([Orders, Setup], containerWith());
      const cache = context.getBean(Cache);
      expect(context.getBean(Orders), `round ${round}`).to.include({
        cache,
        named: cache,
        absent: undefined,
      });
      expect(context.getBean(Orders).database.url).to.equal('db://here');
    }
  });

  it('gives @multiInject every bean of a class, and lets @inject pick none of them by chance', async () => {
    abstract class Rule {}
    class Tax extends Rule {}
    class Discount extends Rule {}
    class All {
      constructor(@multiInject(Rule) readonly rules) {}
    }
    class One {
      constructor(@inject(Rule) readonly rule) {}
    }
    const context = await contextOf([All, Tax, Discount]);
    expect(context.getBean(All).rules).to.have.ordered.members([
      context.getBean(Tax),
      context.getBean(Discount),
    ]);
    expect((await startUpError([One, Tax, Discount])).message).to.match(
      /One could not be created.*Ambiguous/,
    );
  });

  it('makes a class and its subclass apart', async () => {
    class Base {
      constructor(@inject(URL_ID) readonly url) {}
    }
    class Derived extends Base {
      constructor(@inject(URL_ID) url) {
        super(url);
      }
    }
    const context = await contextOf([Derived, Base], containerWith());
    expect(context.getBeans().map((bean) => bean.constructor)).to.eql([Derived, Base]);
  });

  it('keeps a binding that has the name of a bean', async () => {
    const container = new Container();
    container.bind('config').toConstantValue('bound');
    class Config {
      constructor(@inject('config') readonly raw) {}
    }
    expect((await contextOf([Config], container)).getBean(Config).raw).to.equal('bound');
  });

  it('is asked for unknown classes under autobind, but does not take over the components', async () => {
    const container = containerWith({ autobind: true });
    @Service()
    class Orders {
      constructor(
        @Value('${size}') readonly size: number,
        readonly cache: Cache,
        readonly context: ApplicationContext,
      ) {}
    }
    const context = await contextOf([Orders], container, { size: 3 });
    expect(context.getBean(Orders)).to.include({ size: 3, context });
    expect(context.getBean(Orders).cache).to.be.instanceOf(Cache);
    expect(container.isCurrentBound(Orders)).to.equal(false);
  });

  it('gains no binding, and keeps its own objects alive when the application closes', async () => {
    @injectable()
    class Pool {
      isOpen = true;
      @preDestroy() close() {
        this.isOpen = false;
      }
    }
    const container = new Container();
    container.bind(Pool).toSelf().inSingletonScope();
    const pool = container.get(Pool);
    await (await contextOf([Pool, Cache], container)).close();
    expect(container.isBound(Cache)).to.equal(false);
    expect(container.get(Pool)).to.equal(pool).and.include({ isOpen: true });
  });

  it('runs @postConstruct once all is injected, and @preDestroy of dependents first', async () => {
    const events = [];
    @Service()
    @injectable()
    class Pool {
      @Value('${size}') size: number;
      constructor(@Value('${host}') readonly host: string) {}
      @postConstruct() async open() {
        await tick();
        events.push(`open ${this.host} ${this.size}`);
      }
      @preDestroy() close() {
        events.push('close pool');
      }
    }
    @Service()
    class Orders {
      constructor(@inject(Pool) pool) {}
      @postConstruct() start() {
        events.push('start orders');
      }
      @preDestroy() async stop() {
        await tick();
        events.push('stop orders');
      }
    }
    const { app } = await serve([Orders, Pool], { properties: { host: 'h', size: 2 } });
    await app.close();
    expect(events).to.eql(['open h 2', 'start orders', 'stop orders', 'close pool']);
  });

  it('names a cycle that runs through both kinds of injection', async () => {
    class Orders {
      constructor(@inject('billing') billing) {}
    }
    @Service()
    class Billing {
      constructor(orders: Orders) {}
    }
    expect((await startUpError([Orders, Billing])).message).to.include('Orders needs Billing needs Orders');
  });

  it('refuses @Value beside @inject in one constructor', async () => {
    class Orders {
      constructor(@inject(Cache) cache, @Value('${size:1}') size: number) {}
    }
    expect((await startUpError([Orders, Cache])).message).to.match(
      /Orders.constructor, parameter 1.*Replace each @inject/,
    );
  });
});
