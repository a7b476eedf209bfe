import { expect } from 'chai';
import {
  Autowired,
  Bean,
  BeanCreationException,
  Configuration,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  RequestContextHolder,
  RequestScope,
  RestController,
  Value,
} from 'dispatcher-servlet';
import { postConstruct, preDestroy } from 'inversify';
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, onSpecEnd, serve, startUpError } from '../../../support/serve.js';
import { controllerOf, latch } from './support.js';

describe('RequestContextHolder', () => {
  it('gives each of many interleaved requests its own, and null outside them', async () => {
    const holder = new RequestContextHolder();
    const current = () => holder.currentRequestAttributes().getParameter('n');
    const server = await serve([holder, controllerOf(() => sleep(20 - Number(current())).then(current))]);
    const numbers = Array.from({ length: 20 }, (_, n) => String(n));
    expect(await Promise.all(numbers.map(async (n) => (await server.get(`/?n=${n}`)).text))).to.eql(numbers);
    expect(holder.getRequestAttributes()).to.equal(null);
    expect(current).to.throw('outside a request');
  });

  it("knows nothing of another application's requests", async () => {
    const [mine, theirs] = [new RequestContextHolder(), new RequestContextHolder()];
    await serve([theirs]);
    const server = await serve([
      mine,
      controllerOf(() => [mine, theirs].map((each) => !!each.getRequestAttributes())),
    ]);
    expect((await server.get('/')).json).to.eql([true, false]);
  });

  it('leaves AsyncLocalStorage alone until a component asks', async () => {
    const { run } = AsyncLocalStorage.prototype;
    let runs = 0;
    AsyncLocalStorage.prototype.run = function (...args) {
      runs++;
      return run.apply(this, args);
    };
    onSpecEnd(() => (AsyncLocalStorage.prototype.run = run));
    await (await serve([controllerOf(() => 'plain')])).get('/');
    expect(runs).to.equal(0);
    await (await serve([controllerOf(() => 'asked'), RequestContextHolder])).get('/');
    expect(runs).to.be.above(0);
  });
});

describe('@RequestScope', () => {
  const events = [];
  beforeEach(() => void events.splice(0));

  @RequestScope()
  class Basket {
    @Value('${currency:EUR}') currency: string;
    items = [];
    #owner;

    constructor(request: HttpServletRequest) {
      this.#owner = request.getParameter('owner');
      if (this.#owner === 'broken') throw new RangeError('no such owner');
    }

    get owner() {
      return this.#owner;
    }

    @postConstruct() start() {
      events.push(`start ${this.currency}`);
    }

    @preDestroy() async stop() {
      events.push(`stop ${this.items}`);
      if (this.#owner === 'clumsy') throw new Error('dropped');
    }
  }

  @RestController()
  class Shop {
    @Autowired() basket: Basket;
    gate = latch();

    @GetMapping('/add') async add() {
      this.basket.items = [this.basket.owner];
      await sleep(10);
      return this.basket;
    }
    @GetMapping('/fail') fail() {
      this.basket.items.push('handler');
      throw new Error('failed');
    }
    @GetMapping('/stream') async *stream() {
      yield await sleep(5, this.basket.owner);
      events.push('streamed');
    }
    @GetMapping('/leak') leak() {
      this.gate.opened.then(() => this.basket.owner).catch(({ message }) => events.push(message));
      return this.basket.owner;
    }
    @ExceptionHandler() refused(cause: RangeError, ex: BeanCreationException) {
      return [cause.message, ex.message];
    }
  }

  it('gives a singleton a filled and started instance for each request, and destroys each', async () => {
    const server = await serve([Basket, Shop]);
    const answers = await Promise.all(
      ['a', 'b'].map(async (owner) => (await server.get(`/add?owner=${owner}`)).json),
    );
    expect(answers).to.eql(['a', 'b'].map((owner) => ({ currency: 'EUR', items: [owner] })));
    await eventually(() => events.length === 4);
    expect(events).to.have.members(['start EUR', 'start EUR', 'stop a', 'stop b']);
  });

  it('sends a failure to construct through the resolvers, and serves the next request', async () => {
    const server = await serve([Basket, Shop]);
    expect((await server.get('/add?owner=broken')).json).to.eql([
      'no such owner',
      'Basket could not be created: RangeError: no such owner',
    ]);
    expect((await server.get('/add?owner=a')).json.items).to.eql(['a']);
  });

  it('keeps the instance for the error page', async () => {
    const interceptor = {
      preHandle(request) {
        if (request.getDispatcherType() === 'ERROR')
          server.app.context.getBean(Basket).items.push('error page');
        return true;
      },
    };
    const server = await serve([Basket, Shop, interceptor]);
    await server.get('/fail');
    await eventually(() => events.length > 1);
    expect(events).to.eql(['start EUR', 'stop handler,error page']);
  });

  it('keeps the instance until a stream has ended', async () => {
    expect((await (await serve([Basket, Shop])).get('/stream?owner=a')).text).to.equal('a');
    await eventually(() => events.length === 3);
    expect(events).to.eql(['start EUR', 'streamed', 'stop ']);
  });

  it('refuses use after the request, and logs a failure to destroy', async () => {
    const server = await serve([Basket, Shop]);
    await server.get('/leak?owner=clumsy');
    await eventually(() => server.errors().length > 0);
    server.app.context.getBean(Shop).gate.open();
    await eventually(() => events.length === 3);
    expect(events[2]).to.include('Basket was asked for after its request had ended');
    expect(server.errors()[0].message).to.include('Destroying Basket failed');
  });

  it('works on a controller', async () => {
    @RestController()
    @RequestScope()
    class Counter {
      #count = 0;
      @GetMapping('/') count() {
        return ++this.#count;
      }
    }
    const server = await serve([Counter]);
    expect([(await server.get('/')).json, (await server.get('/')).json]).to.eql([1, 1]);
  });

  class Connection {
    constructor(readonly id: number) {}
    close() {
      events.push(`closed ${this.id}`);
    }
  }

  it('works on a @Bean method, whose result is closed', async () => {
    @Configuration()
    class Pool {
      made = 0;
      @Bean() @RequestScope() connection(): Connection {
        return new Connection(++this.made);
      }
    }
    const server = await serve([Pool, controllerOf(() => server.app.context.getBean(Connection).id)]);
    expect([(await server.get('/')).json, (await server.get('/')).json]).to.eql([1, 2]);
    await eventually(() => events.length === 2);
    expect(events).to.eql(['closed 1', 'closed 2']);
  });

  it('fails at start-up where there could be no instance for each request', async () => {
    class Awaiting {
      @Bean() @RequestScope() async connection(): Promise<Connection> {
        return new Connection(1);
      }
    }
    class Calling {
      @Bean() @RequestScope() connection(): Connection {
        return new Connection(1);
      }
      @Bean() repository() {
        return { connection: this.connection() };
      }
    }
    @Configuration()
    class Eager {
      constructor(basket: Basket) {
        events.push(basket.items);
      }
    }
    const instance = Object.create(Basket.prototype);
    for (const [components, message] of [
      [[Awaiting], /^DS_INVALID_SCOPE: Awaiting.connection .*without async/],
      [[Calling], /^DS_INVALID_SCOPE: Calling.connection .*as a parameter/],
      [[instance], /^DS_INVALID_SCOPE: Basket .*List the class/],
      [[Basket, Eager], /^DS_BEAN_CREATION_FAILED: Eager .*Basket was asked for outside a request/],
    ]) {
      expect((await startUpError(components)).message).to.match(message);
    }
  });
});
