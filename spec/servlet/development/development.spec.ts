import { expect } from 'chai';
import {
  ExceptionHandler,
  GetMapping,
  PostMapping,
  RestController,
  RestControllerAdvice,
} from 'dispatcher-servlet';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { outputOf } from '../../support/manual.js';
import { routes, throwing } from '../../support/routes.js';
import { directoryWith, serve } from '../../support/serve.js';

const development = { development: true };
const visibleText = (page) =>
  page
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');

describe('development: true', () => {
  class Timing {
    #state = true;
    preHandle() {
      return this.#state;
    }
    afterCompletion() {}
  }

  @RestController()
  class Users {
    @GetMapping('/users/{id}') find() {
      throw new Error('<b>Lookup</b> failed', { cause: new RangeError('Out of range') }); // the marked line
    }
    @PostMapping('/orders') add() {}
    @GetMapping({ path: '/reports', headers: 'X-Role=admin' }) reports() {}
  }

  it('shows a browser the message, the source line, the causes and the dispatch', async () => {
    const { html, errors } = await serve([Users, Timing], development);
    const { status, text } = await html('/users/7');

    expect(status).to.equal(500);
    expect(text).not.to.include('<b>Lookup</b>');
    expect(text).to.match(/class="here">.*the marked line/);
    expect(visibleText(text))
      .to.include('<b>Lookup</b> failed')
      .and.include('Caused by RangeError: Out of range')
      .and.match(/development\.spec\.ts:\d+/)
      .and.match(
        new RegExp(
          'mapping GET /users/7 matched /users/{id}.* preHandle Timing let it pass.* handler Users.find threw Error' +
            '.* resolver ExceptionHandlerExceptionResolver passed.* resolver DefaultHandlerExceptionResolver passed.* afterCompletion Timing',
        ),
      );
    expect(errors()).to.have.length(1);
  });

  it('finds the TypeScript line through a source map when Node has not', async () => {
    const page =
      await outputOf(`import { GetMapping, RestController, WebApplication } from 'dispatcher-servlet';
      @RestController()
      class Users {
        @GetMapping('/') find(): never {
          throw new Error('boom') as TypeError;
        }
      }
      const app = await WebApplication.create({ components: [Users], development: true, logger: false });
      const server = await app.listen(0, '127.0.0.1');
      console.log(await (await fetch('http://127.0.0.1:' + server.address().port, { headers: { accept: 'text/html' } })).text());
      await app.close();`);
    expect(page).to.match(/class="here"><i>5<\/i> +throw new Error\(&#39;boom&#39;\) as TypeError;/);
  });

  it('masks what is named like a secret', async () => {
    const { get } = await serve([Users], development);
    const { text } = await get('/users/7?page=shown&password=hidden1&api_key=hidden2', {
      accept: 'text/html',
      authorization: 'Bearer hidden3',
      cookie: 'a=hidden4',
      referer: 'http://localhost/?from=home&token=hidden5',
    });
    expect(text).not.to.match(/hidden\d/);
    expect(visibleText(text))
      .to.include('page shown')
      .and.include('authorization ••••••')
      .and.include('from=home');
  });

  it('reads no file that a message names in the form of a stack frame', async () => {
    // Random, because the page does show the lines of this spec.
    const content = randomUUID();
    const file = join(directoryWith({ 'config.js': content }), 'config.js');
    const { html } = await serve(
      routes({ '/': throwing(new Error(`Bad input: x\n    at f (${file}:1:1)`)) }),
      development,
    );
    expect((await html('/')).text)
      .to.include('Bad input')
      .and.not.include(content);
  });

  for (const [path, expected] of [
    ['/user/7', 'GET /users/{id} Users.find path: "user" is not "users"'],
    ['/users/7/', 'GET /users/{id} Users.find path: it has no trailing slash'],
    ['/order', 'POST /orders Users.add path: "order" is not "orders"; needs method POST'],
    ['/reports', 'GET /reports Users.reports needs headers [X-Role=admin]'],
  ]) {
    it(`puts the nearest route first on the 404 for ${path}, with what it missed`, async () => {
      const { status, text } = await (await serve([Users], development)).html(path);
      expect(status).to.equal(404);
      expect(visibleText(text)).to.include(`Nearest routes ${expected}`);
    });
  }

  it('adds one member for other clients, and leaves what a handler answered as it is', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(RangeError) range() {
        return 'by advice';
      }
    }
    const unresolved = await (await serve([Users], development)).get('/users/7');
    expect(unresolved.json).to.have.keys('timestamp', 'status', 'error', 'path', 'development');

    const { html, log } = await serve([Users, Advice], development);
    log.length = 0;
    expect((await html('/users/7')).text).to.equal('by advice');
    expect(log.map(({ message }) => message)).to.eql([
      'GET /users/7: [Error: <b>Lookup</b> failed] was resolved by ExceptionHandlerExceptionResolver with Advice.range',
    ]);
  });

  it('explains to a JSON client what a browser would be shown', async () => {
    for (const problemDetails of [false, 'everywhere']) {
      const { get } = await serve([Users], { ...development, problemDetails });
      const { chain, dispatch } = (await get('/users/7')).json.development;
      expect(chain.map(({ error }) => error)).to.eql([
        'Error: <b>Lookup</b> failed',
        'RangeError: Out of range',
      ]);
      expect(chain[0].at[0]).to.match(/development\.spec\.ts:\d+$/);
      expect(dispatch).to.include(
        'resolver ResponseStatusExceptionResolver: passed: nothing in the chain declares a status',
      );
    }
    const { json } = await (await serve([Users], development)).get('/user/7');
    expect(json.development.nearestRoutes[0]).to.include({ route: 'GET /users/{id}', handler: 'Users.find' });
    expect((await (await serve([Users])).get('/users/7')).json).not.to.have.property('development');
  });

  it('lists the routes with their errors, unless it is off or the path is taken', async () => {
    const { text } = await (await serve([Users], development)).html('/_routes');
    expect(visibleText(text)).to.match(
      /GET \/users\/{id} Users.find What it throws is not known.* 406 HttpMediaTypeNotAcceptableException/,
    );
    expect((await (await serve([Users])).html('/_routes')).status).to.equal(404);

    @RestController()
    class Own {
      @GetMapping('/_routes') routes() {
        return 'own';
      }
    }
    expect((await (await serve([Own], development)).html('/_routes')).text).to.equal('own');
  });

  it('logs the routes and the order of the resolvers at start-up', async () => {
    const lines = (await serve([Users], development)).log.map(({ message }) => message.replace(/ +/g, ' '));
    expect(lines).to.include('Route GET /reports headers [X-Role=admin] Users.reports');
    expect(lines.filter((line) => line.startsWith('Resolver'))).to.eql([
      'Resolver 1: ExceptionHandlerExceptionResolver (the controller)',
      'Resolver 2: ResponseStatusExceptionResolver',
      'Resolver 3: DefaultHandlerExceptionResolver',
    ]);
  });

  it('shows and logs none of this when it is off', async () => {
    const { html, log } = await serve([Users]);
    expect((await html('/user/7')).text).not.to.include('/users/');
    expect(log).to.eql([]);
    expect((await html('/users/7')).text).not.to.match(/Lookup|marked line|Users/);
  });
});
