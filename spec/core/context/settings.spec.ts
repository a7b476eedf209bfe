import { expect } from 'chai';
import { Min } from 'class-validator';
import {
  ApplicationContext,
  Bean,
  Component,
  ConfigurationProperties,
  Field,
  GetMapping,
  Primary,
  Profile,
  RestController,
  Validated,
  WebApplication,
} from 'dispatcher-servlet';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { directoryWith, onSpecEnd, serve, startUpError } from '../../support/serve.js';

function setVariables(variables) {
  Object.assign(process.env, variables);
  onSpecEnd(() => Object.keys(variables).forEach((name) => delete process.env[name]));
}

const yaml = (text, beside = {}) =>
  join(directoryWith({ 'application.yml': text, ...beside }), 'application.yml');

describe('@ConfigurationProperties', () => {
  class Supplier {
    leadDays = 1;
  }

  @ConfigurationProperties('tea-shop')
  class Shop {
    title = '';
    version = '';
    pageSize = 20;
    tags = ['tea'];
    mail = { host: 'localhost', port: 25 };
    @Field([Supplier]) suppliers: Supplier[] = [];
  }

  it('takes the option over a variable, and a variable over a file', async () => {
    setVariables({ TEASHOP_TITLE: 'variable', TEA_SHOP_PAGE_SIZE: '7', TEASHOP_SUPPLIERS_0_LEADDAYS: '3' });
    const context = await ApplicationContext.create({
      components: [Shop],
      configLocation: yaml(
        'tea-shop: { title: file, version: 1.10, page-size: 5, mail: { port: 587, user: ann } }',
      ),
      properties: { teaShop: { title: 'option', tags: ['a,b', 'c'] } },
    });
    expect(JSON.parse(JSON.stringify(context.getBean(Shop)))).to.eql({
      title: 'option',
      version: '1.10',
      pageSize: 7,
      tags: ['a,b', 'c'],
      mail: { host: 'localhost', port: 587, user: 'ann' },
      suppliers: [{ leadDays: 3 }],
    });
  });

  it("fills a @Bean method's result", async () => {
    class Beans {
      @Bean() @ConfigurationProperties({ prefix: 'main' }) supplier(): Supplier {
        return new Supplier();
      }
    }
    const context = await ApplicationContext.create({
      components: [Beans],
      properties: { 'main.lead-days': 4 },
    });
    expect(context.getBean(Supplier).leadDays).to.equal(4);
  });

  it('fails the start-up for a setting that does not fit, without quoting it', async () => {
    for (const name of ['page-size', 'page-size.x', 'suppliers[1].lead-days', 'suppliers[0]', 'mail']) {
      const { code, message } = await startUpError([Shop], {
        properties: { [`tea-shop.${name}`]: 'secret' },
      });
      expect(code, name).to.equal('DS_INVALID_PROPERTY');
      expect(message).to.include(`tea-shop.${name}`).and.not.include('secret');
    }
  });

  it('is validated if its class has @Validated', async () => {
    @ConfigurationProperties('pool')
    @Validated()
    class Pool {
      @Min(1) size = 1;
    }
    await ApplicationContext.create({ components: [Pool], properties: { 'pool.size': 2 } });
    const { code, message } = await startUpError([Pool], { properties: { 'pool.size': 0 } });
    expect(code).to.equal('DS_INVALID_PROPERTY');
    expect(message).to.include('size: size must not be less than 1');
  });

  it('fails the start-up for a property of unknown type', async () => {
    @ConfigurationProperties('a')
    class Untyped {
      ports = [];
    }
    const { code } = await startUpError([Untyped], { properties: { 'a.ports': '1,2' } });
    expect(code).to.equal('DS_UNKNOWN_FIELD_TYPE');
  });
});

describe('@Profile and @Primary', () => {
  @Profile('default')
  class Fallback {}
  @Profile('dev')
  class Sample {}

  it('follows SPRING_PROFILES_ACTIVE, and counts "default" as active without it', async () => {
    const names = async () =>
      (await ApplicationContext.create({ components: [Fallback, Sample] })).getBeanDefinitionNames();
    expect(await names()).to.eql(['fallback']);
    setVariables({ SPRING_PROFILES_ACTIVE: 'eu, dev' });
    expect(await names()).to.eql(['sample']);
  });

  it('refuses a malformed expression', async () => {
    for (const expression of ['', 'a & b | c', '(a', 'a)', 'a,b']) {
      @Profile(expression)
      class Odd {}
      expect((await startUpError([Odd])).message, expression).to.include('is no profile expression');
    }
  });

  it('refuses two primary beans for one parameter', async () => {
    class Till {}
    @Primary()
    class Cash extends Till {}
    @Primary()
    class Card extends Till {}
    @Component()
    class Shop {
      constructor(readonly till: Till) {}
    }
    expect((await startUpError([Cash, Card, Shop])).code).to.equal('DS_AMBIGUOUS_DEPENDENCY');
  });
});

describe("Boot's keys", () => {
  @RestController()
  class Hello {
    @GetMapping('/hello') hello() {
      return 'hello';
    }
  }

  it('set what an option has not, and one warning names those that set nothing', async () => {
    const properties = {
      server: {
        servlet: { 'context-path': '/key' },
        error: { path: '/oops' },
        compression: { enabled: true },
      },
      'server.forward-headers-strategy': 'native',
      'spring.jpa.show-sql': true,
    };
    const { get, log } = await serve([Hello], { properties });
    expect((await get('/key/hello')).text).to.equal('hello');
    expect(log.filter(({ level }) => level === 'warn').map(({ keys }) => keys)).to.eql([
      ['server.compression.enabled', 'server.forward-headers-strategy', 'spring.jpa.show-sql'],
    ]);

    const overruled = await serve([Hello], { properties, contextPath: '/option' });
    expect((await overruled.get('/option/hello')).text).to.equal('hello');
  });

  it('are read from variables only beside a settings file', async () => {
    setVariables({ SERVER_SERVLET_CONTEXT_PATH: '/variable' });
    expect((await (await serve([Hello])).get('/hello')).status).to.equal(200);
    const { get } = await serve([Hello], { configLocation: yaml('server.servlet.context-path: /file') });
    expect((await get('/variable/hello')).status).to.equal(200);
  });

  it('find static files and messages beside the settings file', async () => {
    const configLocation = yaml(
      'spring: { messages.basename: messages, web.resources: { static-locations: ["classpath:/static/"], cache.period: PT1H } }',
      { 'static/a.txt': 'a', 'messages.properties': 'hi=Hello' },
    );
    const { app, get } = await serve([], { configLocation });
    expect((await get('/a.txt')).headers['cache-control']).to.equal('max-age=3600');
    expect(app.context.containsBean('messageSource')).to.equal(true);
  });

  it('give listen() its address', async () => {
    const configLocation = yaml('server: { port: "${TEA_PORT:0}", address: 127.0.0.1 }');
    const app = await WebApplication.create({ configLocation, logger: false });
    onSpecEnd(() => app.close());
    const { address, port } = (await app.listen()).address() as AddressInfo;
    expect(address).to.equal('127.0.0.1');
    expect(port).not.to.equal(8080);
  });

  it('fail the start-up when a value or the file is malformed', async () => {
    const messageFor = async (configLocation) => (await startUpError([], { configLocation })).message;
    expect(await messageFor(yaml('spring.servlet.multipart.max-file-size: big'))).to.include('is not a size');
    expect(await messageFor(yaml('a: 1\nb: "secret')))
      .to.include('line 2')
      .and.not.include('secret');
    expect(await messageFor(yaml('a: *secret')))
      .to.include('an alias')
      .and.not.include('secret');
    expect(await messageFor('no-such.yml')).to.include('no-such.yml is no');
  });
});
