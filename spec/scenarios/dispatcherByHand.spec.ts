import { expect } from 'chai';
import {
  DefaultHandlerExceptionResolver,
  DispatcherServlet,
  ErrorPage,
  HandlebarsViewResolver,
  HandlerExecutionChain,
  HttpRequestHandlerAdapter,
  MappedInterceptor,
  ModelAndView,
  RequestDispatcher,
  ResponseStatusException,
  ServletContainer,
  SimpleMappingExceptionResolver,
  SimpleUrlHandlerMapping,
} from 'dispatcher-servlet';
import { setImmediate as tick } from 'node:timers/promises';
import { directoryWith, serveListener } from '../support/serve.js';

describe('Scenario: a dispatcher built by hand, with no decorators', () => {
  const start = (strategies, options = {}) =>
    serveListener(
      new ServletContainer(new DispatcherServlet(strategies), { logger: false, ...options }).listener,
    );
  const writing = (text) => ({
    handleRequest: (request, response) => response.getWriter().write(text(request)),
  });
  const throwing = (error) => ({
    handleRequest() {
      throw error;
    },
  });

  it('needs only a mapping: the defaults call its handlers and give errors their statuses', async () => {
    const mapping = new SimpleUrlHandlerMapping({
      '/hello': writing(() => 'hello'),
      '/gone': throwing(new ResponseStatusException(410)),
      '/bug': throwing(new Error('secret')),
    });
    const { get } = await start({ handlerMappings: [mapping] });
    expect(await get('/hello')).to.include({ status: 200, text: 'hello' });
    expect(await get('/gone')).to.include({ status: 410, text: '410 Gone\n' });
    expect(await get('/bug')).to.include({ status: 500, text: '500 Internal Server Error\n' });
    expect(await get('/nowhere')).to.include({ status: 404, text: '404 Not Found\n' });
  });

  it('takes interceptors, templates, an error table, filters and error pages', async () => {
    class SoldOut extends Error {}
    const mapping = new SimpleUrlHandlerMapping({
      '/tea': () => new ModelAndView('item', { name: 'tea' }),
      '/cake': () => Promise.reject(new SoldOut('cake')),
      '/admin/**': writing(() => 'admin'),
      '/oops': writing((request) => `oops ${request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE)}`),
    });
    mapping.setInterceptors(
      new MappedInterceptor(['/admin/**'], {
        preHandle: (request, response) => (response.sendError(403), false),
      }),
    );
    const table = new SimpleMappingExceptionResolver();
    table.setExceptionMappings(new Map([[SoldOut, 'sold-out']]));
    table.setDefaultStatusCode(409);
    const { get } = await start(
      {
        handlerMappings: [mapping],
        handlerAdapters: [
          new HttpRequestHandlerAdapter(),
          {
            supports: (handler) => typeof handler === 'function',
            handle: (request, response, handler) => handler(),
          },
        ],
        handlerExceptionResolvers: [table, new DefaultHandlerExceptionResolver()],
        viewResolvers: [
          new HandlebarsViewResolver(
            directoryWith({ 'item.hbs': 'some {{name}}', 'sold-out.hbs': 'no {{exception.message}}' }),
          ),
        ],
      },
      {
        contextPath: '/cafe',
        errorPages: [new ErrorPage('/oops')],
        filters: [
          {
            doFilter: (request, response, chain) => (
              response.setHeader('X-Cafe', 'yes'),
              chain.doFilter(request, response)
            ),
          },
        ],
      },
    );
    expect((await get('/cafe/tea')).text).to.equal('some tea');
    expect(await get('/cafe/cake')).to.include({ status: 409, text: 'no cake' });
    expect(await get('/cafe/admin/till')).to.include({ status: 403, text: 'oops 403' });
    expect((await get('/cafe/nowhere')).headers).to.include({ 'x-cafe': 'yes' });
  });

  for (const manner of ['at once', 'as a promise']) {
    it(`takes each step in its turn, when every strategy answers ${manner}`, async () => {
      const steps = [];
      const step =
        (name, result = () => undefined) =>
        (...args) => {
          const take = () => (steps.push(name), result(...args));
          return manner === 'at once' ? take() : tick().then(take);
        };
      const interceptor = {
        preHandle: step('preHandle', () => true),
        postHandle: step('postHandle'),
        afterCompletion: step('afterCompletion'),
      };
      const view = {
        render: step('render', (model, request, response) => response.getWriter().write(model.get('text'))),
      };
      const handle = step('handle', (request) => {
        if (request.getParameter('fail')) throw new Error('failed');
        return new ModelAndView(null, { text: 'fine' });
      });
      const { get } = await start({
        multipartResolver: { isMultipart: () => (steps.push('checkMultipart'), false) },
        handlerMappings: [
          { getHandler: step('pass') },
          { getHandler: step('getHandler', () => new HandlerExecutionChain({}, [interceptor])) },
        ],
        handlerAdapters: [
          { supports: () => true, getLastModified: step('getLastModified', () => -1), handle },
        ],
        viewNameTranslator: { getViewName: step('getViewName', () => 'page') },
        handlerExceptionResolvers: [
          { resolveException: step('decline') },
          { resolveException: step('resolveException', () => new ModelAndView('page', { text: 'mended' })) },
        ],
        viewResolvers: [{ resolveViewName: step('resolveViewName', () => view) }],
      });
      const before = ['checkMultipart', 'pass', 'getHandler', 'getLastModified', 'preHandle', 'handle'];
      const after = ['resolveViewName', 'render', 'afterCompletion'];

      expect((await get('/')).text).to.equal('fine');
      expect(steps.splice(0)).to.eql([...before, 'getViewName', 'postHandle', ...after]);
      expect((await get('/?fail=1')).text).to.equal('mended');
      expect(steps).to.eql([...before, 'decline', 'resolveException', ...after]);
    });
  }
});
