import { expect } from 'chai';
import {
  CorsConfiguration,
  CorsFilter,
  CorsUtils,
  CrossOrigin,
  GetMapping,
  PostMapping,
  RequestBody,
  RestController,
  SimpleUrlHandlerMapping,
  UrlBasedCorsConfigurationSource,
} from 'dispatcher-servlet';
import { serve, startUpError } from '../../support/serve.js';

const origin = 'https://shop.example';
const ALLOW_ORIGIN = 'access-control-allow-origin';
const preflight = (method) => ({ headers: { origin, 'access-control-request-method': method } });
const mappings = (add) => ({ addCorsMappings: (registry) => void add(registry) });
const forShop = () => {
  const config = new CorsConfiguration().applyPermitDefaultValues();
  config.setAllowedOrigins([origin]);
  return config;
};

@RestController()
class Orders {
  calls = 0;
  @PostMapping('/api/orders') add(@RequestBody() _order: string) {
    return `order ${++this.calls}`;
  }
  @GetMapping('/api/cycle') cycle() {
    const order = { parts: [] };
    order.parts.push(order);
    return order;
  }
}

describe('CORS', () => {
  it('runs the handler neither for a preflight nor for a refused origin', async () => {
    const orders = new Orders();
    const { send } = await serve([
      orders,
      mappings((registry) => registry.addMapping('/api/**').allowedOrigins(origin)),
    ]);
    expect((await send('OPTIONS', '/api/orders', preflight('POST'))).headers[ALLOW_ORIGIN]).to.equal(origin);
    expect(
      (await send('POST', '/api/orders', { headers: { origin: 'https://other.example' }, body: 'x' })).status,
    ).to.equal(403);
    expect(orders.calls).to.equal(0);
  });

  it('keeps its headers on an error response, even when the error page fails too', async () => {
    const brokenPage = {
      resolveErrorView() {
        throw new Error('broken');
      },
    };
    const { get, post } = await serve(
      [Orders, brokenPage, mappings((registry) => registry.addMapping('/api/**'))],
      { limits: { bodySize: 4 } },
    );
    const answers = [
      await get('/api/cycle', { origin }),
      await get('/api/nowhere', { origin }),
      await get('/api/nowhere', { origin, accept: 'text/html' }),
      await post('/api/orders', { headers: { origin }, body: 'too long' }),
    ];
    expect(answers.map(({ status, headers }) => [status, headers[ALLOW_ORIGIN]])).to.eql([
      [500, '*'],
      [404, '*'],
      [404, '*'],
      [413, '*'],
    ]);
  });

  it('as a filter, lets a script read the refusal of a later filter', async () => {
    const source = new UrlBasedCorsConfigurationSource();
    source.registerCorsConfiguration('/api/**', forShop());
    const login = { doFilter: (_request, response) => response.sendError(401) };
    const { get, send } = await serve([new CorsFilter(source), login, Orders]);
    const refusal = await get('/api/cycle', { origin });
    expect([refusal.status, refusal.headers[ALLOW_ORIGIN]]).to.eql([401, origin]);
    expect((await send('OPTIONS', '/api/orders', preflight('POST'))).status).to.equal(200);
  });

  it('lets an interceptor recognize a preflight', async () => {
    const login = {
      preHandle: (request, response) =>
        CorsUtils.isPreFlightRequest(request) || (response.setStatus(401), false),
    };
    const { send } = await serve([Orders, login, mappings((registry) => registry.addMapping('/**'))]);
    expect((await send('OPTIONS', '/api/orders', preflight('POST'))).status).to.equal(200);
    expect((await send('OPTIONS', '/api/orders')).status).to.equal(401);
  });

  it('takes the policy of a handler that has one', async () => {
    const handler = {
      getCorsConfiguration: forShop,
      handleRequest: (_request, response) => response.setStatus(204),
    };
    const { get } = await serve([new SimpleUrlHandlerMapping({ '/ping': handler }, 1)]);
    expect((await get('/ping', { origin })).headers[ALLOW_ORIGIN]).to.equal(origin);
  });

  it('covers the other spellings of a path', async () => {
    const lenient = {
      configurePathMatch: (paths) => void paths.setUseTrailingSlashMatch(true).setUseSuffixPatternMatch(true),
    };
    const { send } = await serve([
      Orders,
      lenient,
      mappings((registry) => registry.addMapping('/api/orders').allowedOrigins(origin)),
    ]);
    for (const path of ['/api/orders/', '/api/orders.json']) {
      expect((await send('OPTIONS', path, preflight('POST'))).headers[ALLOW_ORIGIN]).to.equal(origin);
      expect(
        (await send('POST', path, { headers: { origin: 'https://other.example' }, body: 'x' })).status,
      ).to.equal(403);
    }
  });

  it('reads origins from a setting, and allows none if that is empty', async () => {
    @RestController()
    class Configured {
      @CrossOrigin('${origins}') @GetMapping('/origins') origins() {
        return 'ok';
      }
      @CrossOrigin({ originPatterns: '${origins}' }) @GetMapping('/patterns') patterns() {
        return 'ok';
      }
    }
    for (const [origins, status] of [
      [`https://a.example, ${origin}`, 200],
      ['', 403],
    ]) {
      const { get } = await serve([Configured], { properties: { origins } });
      for (const path of ['/origins', '/patterns'])
        expect((await get(path, { origin })).status).to.equal(status);
    }
  });

  it('matches no pattern against an origin too long to be one', async () => {
    const { get } = await serve([
      mappings((registry) => registry.addMapping('/**').allowedOriginPatterns('https://*.*.*.example')),
    ]);
    expect((await get('/', { origin: 'https://a.b.c.example' })).status).to.equal(404);
    expect((await get('/', { origin: `https://${'a.'.repeat(4000)}example` })).status).to.equal(403);
  });

  it('refuses at start-up to allow credentials from any origin', async () => {
    @RestController()
    class Careless {
      @CrossOrigin({ allowCredentials: true }) @GetMapping('/me') me() {}
    }
    expect((await startUpError([Careless])).message).to.match(/^DS_INVALID_CORS: .*Careless.me/);
    const global = mappings((registry) => registry.addMapping('/api/**').allowCredentials(true));
    expect((await startUpError([global])).message).to.match(/^DS_INVALID_CORS: .*"\/api\/\*\*"/);
  });

  it('refuses a misspelt attribute', () => {
    expect(() => CrossOrigin({ origin })).to.throw('DS_UNKNOWN_OPTION');
  });
});
