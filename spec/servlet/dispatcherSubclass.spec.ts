import { expect } from 'chai';
import {
  ApplicationContext,
  Bean,
  Component,
  Configuration,
  Controller,
  DispatcherServlet,
  GetMapping,
  HandlerExecutionChain,
  type HandlerInterceptor,
  type HttpServletRequest,
  type HttpServletResponse,
  type Locale,
  ModelAndView,
  ServletContainer,
  StandardServletMultipartResolver,
} from 'dispatcher-servlet';
import { MockMvcBuilders, MockMvcRequestBuilders } from 'dispatcher-servlet/testing';
import { routes, throwing } from '../support/routes.js';
import { rejectionOf, serve, serveListener, startUpError } from '../support/serve.js';

@Controller()
class Pages {
  @GetMapping('/page') page() {
    return 'page';
  }
}

const viewOf = (text: string) => ({
  render: (_model, _request, response: HttpServletResponse) => void response.getWriter().write(text),
});

@Component()
class Stamping extends DispatcherServlet {
  protected override doDispatch(request: HttpServletRequest, response: HttpServletResponse) {
    response.setHeader('X-Stamp', 'yes');
    return super.doDispatch(request, response);
  }
}

describe('A DispatcherServlet bean', () => {
  it('dispatches, with the strategies of the application', async () => {
    const { get, app } = await serve([Stamping, ...routes({ '/tea': () => 'Sencha' })]);
    const { text, headers } = await get('/tea');
    expect([text, headers['x-stamp']]).to.eql(['Sencha', 'yes']);
    expect((await get('/coffee')).json).to.include({ status: 404 });
    expect(app.context.getBean('dispatcherServlet')).to.be.instanceOf(Stamping);
  });

  it('dispatches for MockMvc, which still knows the view', async () => {
    const mvc = MockMvcBuilders.standaloneSetup(Pages)
      .setOptions({ components: [Stamping] })
      .build();
    const result = await mvc.perform(MockMvcRequestBuilders.get('/page')).andReturn();
    expect(result.getResponse().getHeader('X-Stamp')).to.equal('yes');
    expect(result.getModelAndView().getViewName()).to.equal('page');
  });

  it('has its steps on the development page', async () => {
    const { html } = await serve([Stamping, ...routes({ '/bug': throwing(new Error('boom')) })], {
      development: true,
    });
    const { text, headers } = await html('/bug');
    expect(headers['x-stamp']).to.equal('yes');
    expect(text).to.match(/matched \/bug.*threw Error: boom.*DefaultHandlerExceptionResolver/s);
  });

  it('may be given the context, as in Spring', async () => {
    @Configuration()
    class Config {
      @Bean() dispatcherServlet(context: ApplicationContext) {
        return new Stamping(context);
      }
    }
    const { get } = await serve([Config, ...routes({ '/tea': () => 'Sencha' })]);
    expect((await get('/tea')).headers).to.include({ 'x-stamp': 'yes' });
  });

  it('keeps the strategies that its constructor was given, and explain knows them', async () => {
    class Teapot {
      resolveException(_request, response: HttpServletResponse) {
        response.setStatus(418);
        return new ModelAndView();
      }
    }
    const dispatcher = new DispatcherServlet({ handlerExceptionResolvers: [new Teapot()] });
    const { get, app } = await serve([dispatcher, ...routes({ '/bug': throwing(new Error()) })]);
    expect((await get('/bug')).status).to.equal(418);
    expect(String(app.explain(new Error()))).to.include('1. Teapot');
  });

  it('is one of a kind, unless one has the name', async () => {
    class Other extends DispatcherServlet {}
    await serve([Stamping, new DispatcherServlet()]);
    const error = await startUpError([Stamping, Other]);
    expect(error.message).to.match(/^DS_AMBIGUOUS_STRATEGY: Stamping and Other .*"dispatcherServlet"/);
  });

  it('is initialised before the first request, and destroyed once, before the components', async () => {
    const calls = [];
    @Component()
    class Living extends DispatcherServlet {
      protected override async initFrameworkServlet() {
        await new Promise(setImmediate);
        calls.push('init');
      }
      override destroy() {
        calls.push('destroy');
      }
    }
    @Configuration()
    class Config {
      @Bean() pool() {
        return { close: () => calls.push('pool') };
      }
    }
    const { app } = await serve([Living, Config]);
    expect(calls).to.eql(['init']);
    await app.close();
    await app.close();
    expect(calls).to.eql(['init', 'destroy', 'pool']);
  });

  it('gets its strategies although its own init does not call that of its base', async () => {
    @Component()
    class Eager extends DispatcherServlet {
      starts = 0;
      override async init() {
        this.starts++;
      }
    }
    const { get, app } = await serve([Eager, ...routes({ '/tea': () => 'Sencha' })]);
    expect([(await get('/tea')).text, app.context.getBean(Eager).starts]).to.eql(['Sencha', 1]);
  });

  it('takes a kind of strategy that it does not detect from getDefaultStrategies', async () => {
    @Component()
    class Plain extends DispatcherServlet {
      constructor() {
        super();
        this.setDetectAllViewResolvers(false);
      }
      protected override getDefaultStrategies(context: ApplicationContext, kind) {
        return kind === 'ViewResolver'
          ? [{ resolveViewName: () => viewOf('default') }]
          : super.getDefaultStrategies(context, kind);
      }
    }
    const { get } = await serve([Plain, Pages, { resolveViewName: () => viewOf('detected') }]);
    expect((await get('/page')).text).to.equal('default');
  });

  it('may override resolveViewName without the model', async () => {
    @Component()
    class Localised extends DispatcherServlet {
      protected override resolveViewName(viewName: string, locale: Locale, request: HttpServletRequest) {
        return super.resolveViewName(`${locale.getLanguage()}/${viewName}`, locale, request);
      }
    }
    const { get } = await serve([Localised, Pages, { resolveViewName: viewOf }]);
    expect((await get('/page', { 'accept-language': 'fr' })).text).to.equal('fr/page');
  });

  it('gives the resolvers what an async noHandlerFound throws', async () => {
    @Component()
    class Late extends DispatcherServlet {
      protected override getHandler(request: HttpServletRequest) {
        return request.getRequestURI() === '/error' ? super.getHandler(request) : null;
      }
      protected override async noHandlerFound(request: HttpServletRequest, response: HttpServletResponse) {
        await new Promise(setImmediate);
        super.noHandlerFound(request, response);
      }
    }
    expect((await (await serve([Late])).get('/')).status).to.equal(404);
  });

  it('tells a resolver the headers of a request that no handler knows', async () => {
    const resolveException = (_request, response, _handler, ex) => {
      response.getWriter().write(ex.getRequestHeaders().getFirst('X-Trace'));
      return new ModelAndView();
    };
    const dispatcher = new DispatcherServlet({
      handlerMappings: [],
      handlerExceptionResolvers: [{ resolveException }],
    });
    const { get } = await serveListener(new ServletContainer(dispatcher).listener);
    expect((await get('/', { 'x-trace': '7' })).text).to.equal('7');
  });

  it('has the multipart resolver clean up after an upload, and after no other request', async () => {
    const cleaned = [];
    class Tidy extends StandardServletMultipartResolver {
      cleanupMultipart(request: HttpServletRequest) {
        cleaned.push(request.getParameter('name'));
      }
    }
    const { get, post } = await serve([new Tidy(), ...routes({ '/': () => 'ok' })]);
    await get('/?name=query');
    await post('/', {
      headers: { 'content-type': 'multipart/form-data; boundary=b' },
      body: '--b\r\nContent-Disposition: form-data; name="name"\r\n\r\npart\r\n--b--\r\n',
    });
    expect(cleaned).to.eql(['part']);
  });

  it('refuses a context that is no web application', async () => {
    const error = await rejectionOf(new DispatcherServlet(await ApplicationContext.create()).init());
    expect(error.message).to.match(/^DS_INVALID_OPTION: .*component of a WebApplication/);
  });
});

describe('A servlet that hands requests to doService', () => {
  it('still has OPTIONS go through doOptions', async () => {
    class Marking extends DispatcherServlet {
      protected override doOptions(request: HttpServletRequest, response: HttpServletResponse) {
        response.addHeader('X-Options', 'seen');
        return super.doOptions(request, response);
      }
    }
    const chain = () => new HandlerExecutionChain({ handleRequest() {} });
    const dispatcher = new Marking({ handlerMappings: [{ getHandler: chain }] });
    const container = new ServletContainer({
      doService: (request, response) => dispatcher.doService(request, response),
    });
    const { headers } = await (await serveListener(container.listener)).send('OPTIONS', '/');
    expect(headers).to.include({
      'x-options': 'seen',
      allow: 'GET, HEAD, POST, PUT, DELETE, OPTIONS, PATCH',
    });
  });
});

describe('A dispatcher that is built by hand', () => {
  it('may have a field named service, and an init and a destroy that only its owner calls', async () => {
    const handleRequest = (_request, response) => void response.getWriter().write('Sencha');
    const handlerMappings = [{ getHandler: () => new HandlerExecutionChain({ handleRequest }) }];
    const own = { service: { name: 'audit' }, init: throwing('init'), destroy: throwing('destroy') };
    const dispatcher = Object.assign(new DispatcherServlet({ handlerMappings }), own);
    const { get, send } = await serveListener(new ServletContainer(dispatcher).listener);
    expect((await get('/')).text).to.equal('Sencha');
    expect((await send('OPTIONS', '/')).status).to.equal(200);
  });
});

describe('HandlerExecutionChain', () => {
  const [a, b]: HandlerInterceptor[] = [{ preHandle: () => true }, { preHandle: () => false }];

  it('leaves the list that it was given as it is', () => {
    const shared = [b];
    const chain = new HandlerExecutionChain(new Pages(), shared);
    chain.addInterceptor(0, a);
    expect([chain.getInterceptors(), shared]).to.eql([[a, b], [b]]);
    expect(String(chain)).to.equal('HandlerExecutionChain with [Pages] and 2 interceptors');
  });

  it('refuses a position past its end', () => {
    const chain = new HandlerExecutionChain({});
    expect(() => chain.addInterceptor(1, a)).to.throw(RangeError, 'the index is 1');
    expect(chain.getInterceptors()).to.equal(null);
  });

  it('may have addInterceptor overridden without the position', () => {
    class Distinct extends HandlerExecutionChain {
      override addInterceptor(interceptor: HandlerInterceptor) {
        if (!this.getInterceptorList().includes(interceptor)) super.addInterceptor(interceptor);
      }
    }
    const chain = new Distinct({}, a, b);
    chain.addInterceptor(a);
    expect(chain.getInterceptorList()).to.eql([a, b]);
  });
});
