import { expect } from 'chai';
import { ApplicationContext, Autowired, Service } from 'dispatcher-servlet';
import { Container, inject, postConstruct, preDestroy } from 'inversify';
import { setImmediate as tick } from 'node:timers/promises';
import { startUpError } from '../../support/serve.js';

describe('The lifecycle of classes with @inject', () => {
  let events;
  beforeEach(() => (events = []));

  class Recorded {
    @postConstruct() async start() {
      await tick();
      events.push(`+${this.constructor.name}`);
    }
    @preDestroy() stop() {
      return events.push(`-${this.constructor.name}`);
    }
  }
  class Pool extends Recorded {}
  class Clock {}
  class Repository extends Recorded {
    @Autowired() clock: Clock;
    constructor(@inject(Pool) readonly pool) {
      super();
    }
  }
  class Orders extends Recorded {
    @inject(Repository) repository;
    @postConstruct() check() {
      events.push(`has a clock: ${this.repository.clock instanceof Clock}`);
    }
    @preDestroy() flush() {
      events.push('flush');
    }
  }

  it('follows the dependencies and the class hierarchy, in whatever order they are listed', async () => {
    for (const components of [
      [Orders, Repository, Pool, Clock],
      [Clock, Pool, Repository, Orders],
      [Repository, Orders, Clock, Pool],
    ]) {
      await (await ApplicationContext.create({ components })).close();
      expect(events.splice(0).join()).to.equal(
        '+Pool,+Repository,+Orders,has a clock: true,flush,-Orders,-Repository,-Pool',
      );
    }
  });

  it('stops what has started when a dependent fails', async () => {
    class Broken {
      constructor(@inject(Repository) repository) {
        throw new Error('broken');
      }
    }
    expect((await startUpError([Broken, Repository, Pool, Clock])).message).to.include('Broken could not');
    expect(events).to.eql(['+Pool', '+Repository', '-Repository', '-Pool']);
  });

  it('injects what a base class asks for', async () => {
    class Archive extends Repository {}
    class Returns extends Orders {}
    const context = await ApplicationContext.create({ components: [Returns, Archive, Pool, Clock] });
    expect(context.getBean(Returns).repository.pool).to.equal(context.getBean(Pool));
    expect(context.getBean(Returns).constructor).to.equal(Returns);
  });
});

describe('Another version of inversify', () => {
  const CLASS_METADATA = '@inversifyjs/core/classMetadataReflectKey';
  const metadataWith = (lifecycle) => ({ constructorArguments: [], properties: new Map(), lifecycle });
  class Clock {}

  /** A class as that version's decorators leave it. */
  function decorated(metadata) {
    @Service()
    class Pool {
      events = [];
      constructor(readonly clock: Clock) {}
      open() {
        this.events.push('open');
      }
      shut() {
        this.events.push('shut');
      }
    }
    for (const [key, value] of Object.entries(metadata)) Reflect.defineMetadata(key, value, Pool);
    return Pool;
  }

  for (const [version, metadata] of Object.entries({
    6: {
      post_construct: { key: 'post_construct', value: 'open' },
      pre_destroy: { key: 'pre_destroy', value: 'shut' },
      'inversify:tagged': { 0: [{ key: 'inject', value: Clock }] },
    },
    '7.0': {
      [CLASS_METADATA]: metadataWith({ postConstructMethodName: 'open', preDestroyMethodName: 'shut' }),
    },
  })) {
    it(`has its lifecycle methods run: ${version}`, async () => {
      const Pool = decorated(metadata);
      const context = await ApplicationContext.create({ components: [Pool, Clock] });
      await context.close();
      expect(context.getBean(Pool).events).to.eql(['open', 'shut']);
    });
  }

  it('fails the start-up where a decorator would have no effect', async () => {
    for (const metadata of [
      { 'inversify:tagged': { 0: [{ key: 'inject', value: 'utc' }] } },
      { 'inversify:tagged_props': { clock: [{ key: 'inject', value: Clock }] } },
      { [CLASS_METADATA]: metadataWith({ hooks: [] }) },
      { '@inversifyjs/core/somethingNew': {} },
    ])
      expect((await startUpError([decorated(metadata), Clock])).message).to.match(
        /^DS_UNSUPPORTED_INVERSIFY: Pool/,
      );
  });

  it('fails the start-up with its container', async () => {
    const container = { isBound: Container.prototype.isBound };
    expect((await startUpError([], { container })).code).to.equal('DS_UNSUPPORTED_INVERSIFY');
  });
});
