import { expect } from 'chai';
import {
  AbstractHandlerMapping,
  Bean,
  Configuration,
  Controller,
  ExceptionHandler,
  GetMapping,
  ModelAndView,
  Order,
  RequestMappingHandlerAdapter,
  RequestMappingHandlerMapping,
  ResponseStatusException,
  RestControllerAdvice,
  SimpleUrlHandlerMapping,
  WebMvcConfigurationSupport,
} from 'dispatcher-servlet';
import { routes, throwing } from '../support/routes.js';
import { directoryWith, serve, startUpError } from '../support/serve.js';

const writing = (text) => ({ handleRequest: (request, response) => response.getWriter().write(text) });
const viewOf = (text) => ({
  getContentType: () => 'text/html',
  render: (model, request, response) => response.getWriter().write(text),
});
const answering = (status) => ({
  resolveException: (request, response) => (response.setStatus(status), new ModelAndView()),
});

describe('Strategy detection', () => {
  const controllers = routes({
    '/a': () => 'controller',
    '/gone': throwing(new ResponseStatusException(410)),
    '/bug': throwing(new Error()),
    '/view': () => new ModelAndView('page'),
  });
  const start = (components, options = {}) => serve([...controllers, ...components], options);

  it('asks a mapping after the controllers and before static resources, unless its order says otherwise', async () => {
    const table = (order) =>
      new SimpleUrlHandlerMapping({ '/a': writing('table'), '/b': writing('table') }, order);
    const { get } = await start([table(undefined)]);
    expect([(await get('/a')).text, (await get('/b')).text]).to.eql(['controller', 'table']);
    expect((await (await start([table(-1)])).get('/a')).text).to.equal('table');
  });

  it('finds a mapping and an adapter for a new kind of handler', async () => {
    @Order(-1)
    class ByHeader extends AbstractHandlerMapping {
      getHandlerInternal(request) {
        return request.getHeader('x-echo') && { echo: request.getHeader('x-echo') };
      }
    }
    const adapter = {
      supports: (handler) => 'echo' in handler,
      handle: (request, response, { echo }) => new ModelAndView(viewOf(echo)),
    };
    const { get } = await start([ByHeader, adapter]);
    expect([(await get('/a', { 'x-echo': 'hi' })).text, (await get('/a')).text]).to.eql(['hi', 'controller']);
  });

  it('does not take a service with supports() and handle() for an adapter', async () => {
    const payments = { supports: () => true, handle: (payment) => payment };
    expect((await (await start([payments])).get('/a')).text).to.equal('controller');
  });

  it('asks view beans before templates, and an ordered resolver before both, but keeps redirects to itself', async () => {
    const views = directoryWith({ 'page.hbs': 'template' });
    class ViewBeans {
      @Bean() page() {
        return viewOf('bean');
      }
    }
    const greedy = { getOrder: () => 0, resolveViewName: () => viewOf('resolver') };
    expect((await (await start([ViewBeans], { views })).get('/view')).text).to.equal('bean');
    const { get } = await start(
      [ViewBeans, greedy, ...routes({ '/go': () => new ModelAndView('redirect:/a') })],
      { views },
    );
    expect([(await get('/view')).text, (await get('/go')).status]).to.eql(['resolver', 302]);
  });

  it("uses the application's view name translator", async () => {
    @Controller()
    class Nameless {
      @GetMapping('/x') show() {}
    }
    const { get } = await start([Nameless, { getViewName: () => 'page' }], {
      views: directoryWith({ 'page.hbs': 'template' }),
    });
    expect((await get('/x')).text).to.equal('template');
  });

  describe('switched off', () => {
    it('leaves the default resolvers, or the bean named handlerExceptionResolver alone', async () => {
      const dispatcher = { detectAllHandlerExceptionResolvers: false };
      const defaults = await start([answering(418)], { dispatcher });
      expect([(await defaults.get('/gone')).status, (await defaults.get('/bug')).status]).to.eql([410, 500]);
      class Named {
        @Bean() handlerExceptionResolver() {
          return answering(402);
        }
      }
      expect((await (await start([answering(418), Named], { dispatcher })).get('/gone')).status).to.equal(
        402,
      );
    });

    it('refuses a switch that is not true or false', async () => {
      const error = await startUpError([], { dispatcher: { detectAllHandlerExceptionResolvers: 'false' } });
      expect(error.code).to.equal('DS_INVALID_OPTION');
    });
  });

  it('shows advice an unmapped request, unless throwExceptionIfNoHandlerFound is off', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(Error) any() {
        return 'advised';
      }
    }
    expect((await (await start([Advice])).get('/nowhere')).text).to.equal('advised');
    const { get } = await start([Advice], { dispatcher: { throwExceptionIfNoHandlerFound: false } });
    expect((await get('/nowhere')).json).to.include({ status: 404 });
  });

  it('lets a subclass of WebMvcConfigurationSupport swap strategies and configure them', async () => {
    class Marking extends RequestMappingHandlerMapping {
      getHandlerExecutionChain(handler, request) {
        request.setAttribute('mapped', 'subclass');
        return super.getHandlerExecutionChain(handler, request);
      }
    }
    @Configuration()
    class Mvc extends WebMvcConfigurationSupport {
      createRequestMappingHandlerMapping(options) {
        return new Marking(options);
      }
      createRequestMappingHandlerAdapter(options) {
        const adapter = new RequestMappingHandlerAdapter(options);
        adapter.setCacheSeconds(60);
        return adapter;
      }
      addInterceptors(registry) {
        registry.addInterceptor({
          preHandle: (request, response) => (
            response.addHeader('X-By', request.getAttribute('mapped')),
            true
          ),
        });
      }
    }
    expect((await (await start([Mvc])).get('/a')).headers).to.include({
      'x-by': 'subclass',
      'cache-control': 'max-age=60',
    });
  });
});

describe('The last-modified check', () => {
  const CHANGED = 'Tue, 01 Sep 2026 10:00:00 GMT';

  async function start(getLastModified) {
    const calls = [];
    const handler = { getLastModified, handleRequest: () => void calls.push('handler') };
    return {
      calls,
      ...(await serve([
        new SimpleUrlHandlerMapping({ '/': handler }),
        { preHandle: () => (calls.push('interceptor'), true) },
      ])),
    };
  }

  it('answers 304 before any interceptor, ignoring milliseconds', async () => {
    const { send, calls } = await start(async () => new Date(Date.parse(CHANGED) + 999));
    for (const method of ['GET', 'HEAD'])
      expect((await send(method, '/', { headers: { 'if-modified-since': CHANGED } })).status).to.equal(304);
    expect(calls).to.eql([]);
  });

  it('runs the handler for an older copy, a date that is none, and other methods', async () => {
    const { get, post } = await start(() => Date.parse(CHANGED));
    for (const since of ['Mon, 31 Aug 2026 10:00:00 GMT', 'yesterday']) {
      const { status, headers } = await get('/', { 'if-modified-since': since });
      expect([status, headers['last-modified']]).to.eql([200, CHANGED]);
    }
    expect((await post('/', { headers: { 'if-modified-since': CHANGED } })).status).to.equal(200);
  });

  it('does nothing for -1, and gives its error to the resolvers', async () => {
    expect((await (await start(() => -1)).get('/', { 'if-modified-since': CHANGED })).status).to.equal(200);
    expect((await (await start(throwing(new ResponseStatusException(410)))).get('/')).status).to.equal(410);
  });
});
