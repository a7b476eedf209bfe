import { expect } from 'chai';
import {
  BasicErrorController,
  Controller,
  ControllerAdvice,
  DefaultErrorAttributes,
  ErrorPage,
  HttpServletRequest,
  HttpStatus,
  ModelAndView,
  ModelAttribute,
  RequestDispatcher,
} from 'dispatcher-servlet';
import { routes, throwing } from '../../support/routes.js';
import { directoryWith, onSpecEnd, rejectionOf, serve } from '../../support/serve.js';

describe('Error pages', () => {
  const failing = routes({
    '/bug': throwing(new Error('<bug>')),
    '/range': throwing(new (class extends RangeError {})('range')),
    '/send': (request, response) => response.sendError(Number(request.getParameter('status'))),
  });
  const start = (components = [], options = {}) => serve([...failing, ...components], options);

  it('are chosen by the nearest class, then by status, then the default', async () => {
    const pages = {
      registerErrorPages: async (registry) =>
        registry.addErrorPages(
          new ErrorPage(RangeError, '/page?by=class'),
          new ErrorPage(500, '/page?by=status'),
        ),
    };
    const { get, errors } = await start([
      pages,
      ...routes({
        '/page': (request) =>
          `${request.getParameter('by')} ${request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI)}`,
      }),
    ]);
    expect(await get('/range')).to.include({ status: 500, text: 'class /range' });
    expect(await get('/bug')).to.include({ status: 500, text: 'status /bug' });
    expect((await get('/nowhere')).json).to.include({ status: 404 });
    expect(errors()).to.have.length(2);
  });

  it('use the template for the status, then for its series, then "error"; JSON clients get none of them', async () => {
    const views = directoryWith({
      'error/404.hbs': 'exact',
      'error/4xx.hbs': 'series {{status}}',
      'error.hbs': 'general {{status}}',
    });
    const { html, get } = await start([], { views });
    expect(await html('/nowhere')).to.include({ status: 404, text: 'exact' });
    expect(await html('/send?status=409')).to.include({ status: 409, text: 'series 409' });
    expect(await html('/bug')).to.include({ status: 500, text: 'general 500' });
    expect((await get('/nowhere')).json).to.include({ status: 404 });
  });

  it('ask an ErrorViewResolver before the templates', async () => {
    const resolver = {
      resolveErrorView: async (request, status) => (status.value() === 404 ? new ModelAndView('mine') : null),
    };
    const { html } = await start([resolver], {
      views: directoryWith({ 'mine.hbs': 'mine', 'error/4xx.hbs': 'series' }),
    });
    expect([(await html('/nowhere')).text, (await html('/send?status=409')).text]).to.eql(['mine', 'series']);
  });

  it('hide the message by default, and escape it when shown', async () => {
    expect((await (await start()).html('/bug')).text).not.to.include('&#60;bug');
    const { html } = await start([], { error: { includeMessage: 'on_param' } });
    expect((await html('/bug?message')).text)
      .to.include('&#60;bug&#62;')
      .and.not.include('<bug>');
    expect((await html('/bug')).text).not.to.include('&#60;bug');
  });

  it("take the application's own ErrorAttributes and its subclass of BasicErrorController, at another path", async () => {
    class Attributes extends DefaultErrorAttributes {
      getErrorAttributes(request, options) {
        return super.getErrorAttributes(request, options).set('shop', 'tea');
      }
    }
    @Controller()
    class Errors extends BasicErrorController {
      getStatus() {
        return HttpStatus.BAD_GATEWAY;
      }
    }
    const error = { path: '/oops' };
    expect((await (await start([Attributes], { error })).get('/bug')).json).to.include({
      status: 500,
      shop: 'tea',
    });
    const own = await (await start([Errors, Attributes], { error })).get('/bug');
    expect([own.status, own.json.shop]).to.eql([502, 'tea']);
    expect((await (await start([Errors], { error })).html('/bug')).status).to.equal(502);
  });

  it('keep cookies and security headers, and drop those that described the first body', async () => {
    const { get } = await serve(
      routes({
        '/': (request, response) => {
          response.setHeader('Set-Cookie', 'a=1');
          response.setHeader('X-Frame-Options', 'DENY');
          response.setHeader('Content-Disposition', 'attachment');
          response.setContentType('text/csv');
          response.setContentLength(4);
          response.getWriter().write('half');
          throw new Error();
        },
      }),
    );
    const { headers, json } = await get('/');
    expect(json.status).to.equal(500);
    expect(headers)
      .to.include({ 'set-cookie': 'a=1', 'x-frame-options': 'DENY', 'content-type': 'application/json' })
      .and.not.have.property('content-disposition');
  });

  it('cannot follow a committed response, so the connection is broken off', async () => {
    const { get, errors } = await serve(
      routes({
        '/': (request, response) => {
          response.getWriter().write('half');
          response.flushBuffer();
          throw new Error('late');
        },
      }),
    );
    expect((await rejectionOf(get('/'))).code).to.equal('UND_ERR_SOCKET');
    expect(errors()).to.have.length(1);
  });

  describe('that fail in turn', () => {
    @ControllerAdvice()
    class Everywhere {
      @ModelAttribute('user') user(request: HttpServletRequest) {
        if (request.getDispatcherType() === 'ERROR') throw new Error('second');
      }
    }
    const setUps = {
      'a controller that throws': () => start(routes({ '/error': throwing(new Error('second')) })),
      'a broken template': () => start([], { views: directoryWith({ 'error.hbs': 'half {{> absent}}' }) }),
      'a forward to itself': () => start(routes({ '/error': () => new ModelAndView('forward:/error') })),
      'a global @ModelAttribute': () => start([Everywhere]),
    };
    for (const [what, setUp] of Object.entries(setUps)) {
      it(`give a plain answer with the first status, and both errors are logged once: ${what}`, async () => {
        const { html, errors } = await setUp();
        expect(await html('/bug')).to.include({ status: 500, text: '500 Internal Server Error\n' });
        expect(errors()).to.have.length(2);
        expect(errors()[0].err.message).to.equal('<bug>');
        expect(await html('/send?status=409')).to.include({ status: 409, text: '409 Conflict\n' });
      });
    }
  });

  it('that call sendError themselves end the request with that status, and are not asked again', async () => {
    let visits = 0;
    const { get, errors } = await start(
      routes({ '/error': (request, response) => (visits++, response.sendError(503)) }),
    );
    expect([(await get('/bug')).status, visits, errors().length]).to.eql([503, 1, 1]);
  });

  it('are sent although the logger throws or rejects', async () => {
    const printed = [];
    const { error } = console;
    onSpecEnd(() => (console.error = error));
    console.error = (...parts) => printed.push(parts.join(' '));
    for (const fail of [throwing(new Error('disk full')), () => Promise.reject(new Error('disk full'))]) {
      const { get } = await start([], { logger: { error: fail, warn: fail, info: fail, debug: fail } });
      expect((await get('/bug')).json).to.include({ status: 500 });
      expect(printed.splice(0).join()).to.include('disk full').and.include('<bug>');
    }
  });

  it('log an error again for each request that throws the same object, and never a 4xx', async () => {
    const { get, errors } = await start();
    for (const path of ['/bug?token=secret', '/nowhere', '/send?status=400', '/bug']) await get(path);
    expect(errors().map(({ message }) => message)).to.eql(
      Array(2).fill('Request processing failed for GET /bug: Error: <bug>'),
    );
  });
});
