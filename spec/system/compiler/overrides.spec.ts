import { expect } from 'chai';
import { ApplicationContext } from 'dispatcher-servlet';
import { startUpError } from '../../support/serve.js';
import { projectWith } from './project.js';

describe('With the compile step', () => {
  let project, shop;

  before(async () => {
    project = projectWith({
      'shop/beans.ts': `import { Bean, Component, Configuration } from 'dispatcher-servlet';
        export interface Clock { now(): number }
        export interface Mailer { send(): void }
        const refuse = (): never => { throw new Error('The real one was made'); };
        @Component() export class SystemClock implements Clock { constructor() { refuse(); } now() { return 1; } }
        export class Smtp implements Mailer { constructor() { refuse(); } send() {} }
        export class Pool { size = 1; static async open(): Promise<Pool> { return refuse(); } }
        @Configuration() export class Beans {
          @Bean() outbox(): Mailer { return new Smtp(); }
          @Bean() database() { return Pool.open(); }
        }
        @Component() export class Orders { constructor(readonly clock: Clock, readonly mailer: Mailer, readonly pool: Pool) {} }`,
      'arrow.ts': `import { GetMapping, RestController } from 'dispatcher-servlet';
        @RestController() export class Users { @GetMapping('/{id}') find = (id: number) => id; }`,
    });
    expect(await project.build()).to.eql({ status: 0, output: '' });
    shop = await project.load('dist/shop/beans.js');
  });

  it('overrides replace scanned classes and @Bean results, also where an interface is injected', async () => {
    const [clock, mailer, pool] = [{ now: () => 2 }, { send() {} }, { size: 0 }];
    for (const outbox of [shop.Smtp, 'outbox']) {
      const overrides = [
        [shop.SystemClock, clock],
        [outbox, mailer],
        [shop.Pool, pool],
      ];
      const context = await ApplicationContext.create({ scan: project.path('dist/shop'), overrides });
      expect({ ...context.getBean(shop.Orders) }).to.eql({ clock, mailer, pool });
    }
  });

  it('a handler that is an arrow function is told so', async () => {
    const { message } = await startUpError([(await project.load('dist/arrow.js')).Users]);
    expect(message).to.include('find is an arrow function').and.include('Write it as a method');
  });
});
