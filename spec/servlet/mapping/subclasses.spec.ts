import { expect } from 'chai';
import {
  AbstractHandlerMapping,
  AnnotationUtils,
  Component,
  CorsConfiguration,
  createAnnotation,
  DispatcherServlet,
  GetMapping,
  HandlerExecutionChain,
  MappedInterceptor,
  PathVariable,
  RequestMapping,
  RequestMappingHandlerMapping,
  RequestMappingInfo,
  ResponseBody,
  RestController,
  SimpleUrlHandlerMapping,
} from 'dispatcher-servlet';
import { serve, startUpError } from '../../support/serve.js';

@RestController()
class Teas {
  @GetMapping('/teas') list() {
    return 'teas';
  }
}

class Plugin {
  @ResponseBody() answer() {
    return 'plugin';
  }
}

const using = (mapping) => ({ getRequestMappingHandlerMapping: () => mapping });
const marking = (name) => ({ preHandle: (_request, response) => (response.addHeader('X-By', name), true) });
const pong = { handleRequest: (_request, response) => response.getWriter().write('pong') };

describe('A subclass of RequestMappingHandlerMapping', () => {
  it("is called at start-up in Spring's order", async () => {
    const calls = [];
    class Traced extends RequestMappingHandlerMapping {}
    const steps =
      `initApplicationContext extendInterceptors detectMappedInterceptors initInterceptors afterPropertiesSet
      initHandlerMethods getCandidateBeanNames processCandidateBean isHandler detectHandlerMethods getMappingForMethod
      getCustomMethodCondition createRequestMappingInfo resolveEmbeddedValuesInPatterns registerHandlerMethod
      createHandlerMethod getDirectPaths initCorsConfiguration handlerMethodsInitialized`.split(/\s+/);
    for (const step of steps) {
      Traced.prototype[step] = function (...args) {
        calls.push(step);
        return RequestMappingHandlerMapping.prototype[step].apply(this, args);
      };
    }
    await serve([Teas, using(new Traced())]);
    expect([...new Set(calls)]).to.eql(steps);
  });

  it('has its fields when the controllers of its options are mapped', () => {
    class Counting extends RequestMappingHandlerMapping {
      seen = [];
      detectHandlerMethods(controller) {
        this.seen.push(controller);
        super.detectHandlerMethods(controller);
      }
    }
    const controllers = [new Teas()];
    const mapping = new Counting({ controllers });
    new DispatcherServlet({ handlerMappings: [mapping] });
    expect(mapping.seen).to.eql(controllers);
    expect(mapping.getHandlers().map(String)).to.eql(['Teas.list']);
  });

  it('takes other classes for controllers through isHandler', async () => {
    const Endpoint = createAnnotation('Endpoint');
    @Endpoint()
    @Component()
    class Health {
      @GetMapping('/health') @ResponseBody() check() {
        return 'up';
      }
    }
    class Endpoints extends RequestMappingHandlerMapping {
      isHandler(type) {
        return AnnotationUtils.findAnnotation(type, Endpoint) !== undefined;
      }
    }
    const { get } = await serve([Teas, Health, new Endpoints()]);
    expect([(await get('/health')).text, (await get('/teas')).text]).to.eql(['up', 'teas']);
  });

  it('is asked about every route once it overrides getMatchingMapping', async () => {
    class AnyCase extends RequestMappingHandlerMapping {
      getMatchingMapping(info, request) {
        return info.getPatternValues().includes(request.getRequestURI().toLowerCase()) ? info : null;
      }
    }
    expect((await (await serve([Teas, using(new AnyCase())])).get('/TEAS')).text).to.equal('teas');
  });

  it('may wait in afterPropertiesSet, but not where an answer is needed at once', async () => {
    class Loading extends RequestMappingHandlerMapping {
      async afterPropertiesSet() {
        this.setPathPrefixes({ [await Promise.resolve('/loaded')]: () => true });
        super.afterPropertiesSet();
      }
    }
    expect((await (await serve([Teas, using(new Loading())])).get('/loaded/teas')).text).to.equal('teas');
    const hasty = Object.assign(new RequestMappingHandlerMapping(), { async isHandler() {} });
    expect((await startUpError([Teas, using(hasty)])).code).to.equal('DS_ASYNC_CALLBACK');
  });

  it('chooses among matches by its own comparator', async () => {
    @RestController()
    class Rivals {
      @GetMapping('/{a}/x') narrow() {
        return 'narrow';
      }
      @GetMapping('/**') wide() {
        return 'wide';
      }
    }
    class Reversed extends RequestMappingHandlerMapping {
      getMappingComparator(request) {
        return (a, b) => b.compareTo(a, request);
      }
    }
    expect((await (await serve([Rivals, using(new Reversed())])).get('/1/x')).text).to.equal('wide');
  });

  it('refuses two methods whose custom conditions are equal, and a condition that is async', async () => {
    @RestController()
    class Twins {
      @GetMapping('/a') one() {}
      @GetMapping('/a') two() {}
    }
    const withCondition = (condition) =>
      using(
        new (class extends RequestMappingHandlerMapping {
          getCustomMethodCondition = () => ({ ...condition });
        })(),
      );
    expect((await startUpError([Twins, withCondition({ equals: () => true })])).code).to.equal(
      'DS_AMBIGUOUS_MAPPING',
    );
    expect((await startUpError([Teas, withCondition({ async getMatchingCondition() {} })])).code).to.equal(
      'DS_ASYNC_CALLBACK',
    );
  });
});

describe('registerMapping', () => {
  async function start(...components) {
    const server = await serve([Teas, ...components]);
    return { ...server, mapping: server.app.context.getBean(RequestMappingHandlerMapping) };
  }

  it("takes a bean's name and a method's name, and puts the route behind the interceptors", async () => {
    const { mapping, get } = await start(Plugin, {
      addInterceptors: (registry) => registry.addInterceptor(marking('guard')),
    });
    mapping.registerMapping(RequestMappingInfo.paths('/plugin').build(), 'plugin', 'answer');
    const { text, headers } = await get('/plugin');
    expect([text, headers['x-by']]).to.eql(['plugin', 'guard']);
  });

  it('refuses a taken mapping, a missing method and a malformed path, and keeps its routes', async () => {
    const { mapping, get } = await start();
    const teas = RequestMappingInfo.paths('/teas').methods('GET').build();
    expect(() => mapping.registerMapping(teas, new Plugin(), 'answer')).to.throw(
      'Teas.list and Plugin.answer are both mapped',
    );
    expect(() => mapping.registerMapping(teas, new Plugin(), 'anser')).to.throw(
      'Plugin.anser is not a method',
    );
    expect(() => RequestMappingInfo.paths('/{open').build()).to.throw('DS_INVALID_PATH_PATTERN');
    expect((await get('/teas')).text).to.equal('teas');
  });

  it('replaces a detected route after unregisterMapping', async () => {
    const { mapping, get } = await start();
    const [teas] = mapping.getHandlerMethods().keys();
    mapping.unregisterMapping(teas.mutate().params('other').build());
    expect((await get('/teas')).text).to.equal('teas');
    mapping.unregisterMapping(teas);
    mapping.registerMapping(teas, new Plugin(), 'answer');
    expect((await get('/teas')).text).to.equal('plugin');
  });
});

describe('RequestMappingInfo', () => {
  it("tells each condition of a method, joined with its class's", () => {
    @RequestMapping({
      path: '/shop',
      name: 'shop',
      params: 'a',
      consumes: 'text/plain',
      produces: 'text/html',
    })
    class Shop {
      @RequestMapping({
        path: ['/{id}', '/all'],
        name: 'find',
        method: 'PUT',
        params: 'b!=1',
        headers: ['X-A', 'Accept=text/csv'],
      })
      find(@PathVariable() id: string) {}
    }
    const [info] = new RequestMappingHandlerMapping({ controllers: [new Shop()] }).getHandlerMethods().keys();
    expect(info.getName()).to.equal('shop#find');
    expect(info.getPatternValues()).to.eql(['/shop/all', '/shop/{id}']);
    expect(info.getDirectPaths()).to.eql(['/shop/all']);
    expect(info.getMethodsCondition().getMethods()).to.eql(['PUT']);
    expect(
      info
        .getParamsCondition()
        .getExpressions()
        .map((each) => [each.getName(), each.getValue(), each.isNegated()]),
    ).to.eql([
      ['a', null, false],
      ['b', '1', true],
    ]);
    expect(String(info.getHeadersCondition())).to.equal('[X-A]');
    expect(info.getConsumesCondition().getConsumableMediaTypes().map(String)).to.eql(['text/plain']);
    expect(info.getProducesCondition().getProducibleMediaTypes().map(String)).to.eql(['text/csv']);
    expect(info.mutate().build().equals(info)).to.be.true;
  });
});

describe('A subclass of AbstractHandlerMapping', () => {
  it('extends and adapts its interceptors, behind those that are beans', async () => {
    class Named extends SimpleUrlHandlerMapping {
      extendInterceptors(interceptors) {
        interceptors.push({ name: 'adapted' });
      }
      adaptInterceptor(each) {
        return each.name ? marking(each.name) : super.adaptInterceptor(each);
      }
    }
    const { get } = await serve([
      new Named({ '/ping': pong }, 1),
      new MappedInterceptor(['/ping'], marking('bean')),
    ]);
    expect((await get('/ping')).headers['x-by']).to.eql(['bean', 'adapted']);
  });

  it('may return a chain, and falls back on its default handler', async () => {
    class Chained extends AbstractHandlerMapping {
      getHandlerInternal(request) {
        return request.getRequestURI() === '/own' ? new HandlerExecutionChain(pong, [marking('own')]) : null;
      }
    }
    const mapping = new Chained();
    mapping.setDefaultHandler(pong);
    mapping.setInterceptors(marking('all'));
    const { get } = await serve([mapping]);
    expect((await get('/own')).headers['x-by']).to.eql(['own', 'all']);
    expect((await get('/other')).text).to.equal('pong');
  });

  it('applies its CORS policies through its own processor', async () => {
    const mapping = new SimpleUrlHandlerMapping({ '/ping': pong }, 1);
    mapping.setCorsConfigurations({ '/**': new CorsConfiguration().applyPermitDefaultValues() });
    mapping.setCorsProcessor({
      processRequest: (config, _request, response) => (
        response.setHeader('X-Age', String(config.getMaxAge())),
        true
      ),
    });
    expect((await (await serve([mapping])).get('/ping')).headers['x-age']).to.equal('1800');
  });
});
