import { expect } from 'chai';
import {
  Autowired,
  Bean,
  Component,
  Configuration,
  ExceptionHandler,
  ExceptionHandlerExceptionResolver,
  FixedLocaleResolver,
  GetMapping,
  HandlerExceptionResolverComposite,
  type HandlerExceptionResolver,
  HttpServletRequest,
  HttpServletResponse,
  Locale,
  ModelAttribute,
  Qualifier,
  RequestMappingHandlerAdapter,
  RequestMappingHandlerMapping,
  RequestMappingInfo,
  ResponseBody,
  RestController,
  RestControllerAdvice,
  WebMvcConfigurationSupport,
  ContentNegotiationManager,
} from 'dispatcher-servlet';
import { postConstruct } from 'inversify';
import { serve, startUpError } from '../../../support/serve.js';

class Refused extends Error {}

@RestController()
class Teas {
  @GetMapping('/${kind:teas}') list(@ModelAttribute('shop') shop: string) {
    return shop;
  }
  @GetMapping('/refused') refuse() {
    throw new Refused();
  }
  @GetMapping('/locale') locale(locale: Locale) {
    return String(locale);
  }
}

@RestControllerAdvice()
class Advice {
  @ModelAttribute('shop') shop() {
    return 'advised';
  }
  @ExceptionHandler() refused(ex: Refused) {
    return 'handled';
  }
}

const configurer = {
  configurePathMatch: (paths) => paths.addPathPrefix('/api', () => true).setUseTrailingSlashMatch(true),
  addCorsMappings: (registry) => registry.addMapping('/**'),
  addInterceptors: (registry) =>
    registry.addInterceptor({
      preHandle: (_request, response) => (response.addHeader('X-By', 'guard'), true),
    }),
};

class Mapping extends RequestMappingHandlerMapping {
  handleMatch(info, lookupPath, request) {
    request.setAttribute('by', 'mapping');
    super.handleMatch(info, lookupPath, request);
  }
}

class Adapter extends RequestMappingHandlerAdapter {
  handleInternal(request, response, handlerMethod) {
    response.addHeader('X-By', `${request.getAttribute('by')} and adapter`);
    return super.handleInternal(request, response, handlerMethod);
  }
}

class Resolver extends ExceptionHandlerExceptionResolver {
  getOrder() {
    return -1;
  }
  doResolveHandlerMethodException(request, response, handlerMethod, ex) {
    response.addHeader('X-By', 'resolver');
    return super.doResolveHandlerMethodException(request, response, handlerMethod, ex);
  }
}

@Configuration()
class Creating extends WebMvcConfigurationSupport {
  createRequestMappingHandlerMapping() {
    return new Mapping();
  }
  createRequestMappingHandlerAdapter() {
    return new Adapter();
  }
  createExceptionHandlerExceptionResolver() {
    return new Resolver();
  }
}

@Configuration()
class Registering {
  getRequestMappingHandlerMapping() {
    return new Mapping();
  }
  getRequestMappingHandlerAdapter() {
    return new Adapter();
  }
  getExceptionHandlerExceptionResolver() {
    return new Resolver();
  }
}

@Configuration()
class Naming {
  @Bean() requestMappingHandlerMapping(): RequestMappingHandlerMapping {
    return new Mapping();
  }
  @Bean() requestMappingHandlerAdapter(): RequestMappingHandlerAdapter {
    return new Adapter();
  }
  @Bean() resolver(): Resolver {
    return new Resolver();
  }
}

@Configuration()
class Overriding extends WebMvcConfigurationSupport {
  @Bean() requestMappingHandlerMapping(manager: ContentNegotiationManager) {
    const mapping = new Mapping();
    mapping.setInterceptors(...this.getInterceptors());
    return mapping;
  }
  requestMappingHandlerAdapter() {
    return new Adapter();
  }
  async handlerExceptionResolver() {
    return new HandlerExceptionResolverComposite([new Resolver(), await super.handlerExceptionResolver()]);
  }
}

describe('A mapping, an adapter and a resolver of the application', () => {
  const ways = {
    'create methods': [Creating],
    WebMvcRegistrations: [Registering],
    "@Bean methods with the defaults' names": [Naming],
    'overridden bean methods': [Overriding],
    components: [Mapping, Adapter, Resolver],
  };
  for (const [way, components] of Object.entries(ways)) {
    it(`get routes, advice and what the configurers say, when they come from ${way}`, async () => {
      const { get } = await serve([Teas, Advice, configurer, ...components]);
      const { text, headers } = await get('/api/teas/', { origin: 'http://other.example' });
      expect([text, headers['access-control-allow-origin']]).to.eql(['advised', '*']);
      const refused = await get('/api/refused');
      expect([refused.text, refused.headers['x-by']]).to.eql([
        'handled',
        ['guard', 'mapping and adapter', 'resolver'],
      ]);
      expect((await get('/nowhere')).json).to.include({ status: 404, path: '/nowhere' });
    });
  }

  it('keep to the controllers that they were given by hand', async () => {
    class Extra {
      @GetMapping('/extra') @ResponseBody() extra() {
        return 'extra';
      }
    }
    const mapping = new Mapping();
    mapping.detectHandlerMethods(new Extra());
    const { get } = await serve([Teas, Advice, configurer, mapping]);
    expect(mapping.getHandlers().map(String)).to.eql(['Extra.extra']);
    expect([(await get('/extra')).text, (await get('/api/teas')).text]).to.eql(['extra', 'advised']);
  });

  it('are refused when two WebMvcRegistrations give one', async () => {
    expect((await startUpError([Registering, new Registering()])).code).to.equal('DS_AMBIGUOUS_STRATEGY');
  });
});

describe('A subclass of WebMvcConfigurationSupport', () => {
  it('adds the default resolvers behind its own, changes a bean of its base, and supplies a locale resolver', async () => {
    @Configuration()
    class Mvc extends WebMvcConfigurationSupport {
      configureHandlerExceptionResolvers(resolvers) {
        resolvers.push({ resolveException: (_request, response) => void response.setHeader('X-By', 'own') });
        this.addDefaultHandlerExceptionResolvers(resolvers);
      }
      @Bean() requestMappingHandlerAdapter() {
        const adapter = super.requestMappingHandlerAdapter();
        adapter.setCacheSeconds(60);
        return adapter;
      }
      localeResolver() {
        return new FixedLocaleResolver(Locale.forLanguageTag('fr'));
      }
    }
    const { get } = await serve([Teas, Advice, Mvc]);
    const refused = await get('/refused');
    expect([refused.text, refused.headers['x-by']]).to.eql(['handled', 'own']);
    const locale = await get('/locale');
    expect([locale.text, locale.headers['cache-control']]).to.eql(['fr', 'max-age=60']);
  });

  it('is told when it asks for the converters before they are made', async () => {
    class Early extends WebMvcConfigurationSupport {
      addFormatters() {
        this.getMessageConverters();
      }
    }
    expect((await startUpError([Early])).code).to.equal('DS_NOT_READY');
  });
});

describe('Injecting the strategies', () => {
  class Plugin {
    @ResponseBody() answer() {
      return 'plugin';
    }
  }

  it('gives a controller the resolver', async () => {
    @RestController()
    class Delegating {
      constructor(@Qualifier('handlerExceptionResolver') readonly resolver: HandlerExceptionResolver) {}
      @GetMapping('/delegate') async run(request: HttpServletRequest, response: HttpServletResponse) {
        await this.resolver.resolveException(request, response, null, new Refused());
      }
    }
    expect((await (await serve([Delegating, Advice])).get('/delegate')).text).to.equal('handled');
  });

  it('runs setters and start-up methods once the strategies are complete, dependents last', async () => {
    const seen = [];
    @Component()
    class Lister {
      constructor(readonly mapping: RequestMappingHandlerMapping) {}
      @Autowired() wrap(adapter: RequestMappingHandlerAdapter) {
        const first = { supportsParameter: () => true, resolveArgument: () => 'first' };
        adapter.setArgumentResolvers([first, ...adapter.getArgumentResolvers()]);
      }
      @postConstruct() list() {
        seen.push(this.mapping instanceof Mapping, String(this.mapping.getHandlers()[0]));
      }
    }
    @Component()
    class Dependent {
      constructor(readonly lister: Lister) {}
      @postConstruct() start() {
        seen.push('dependent');
      }
    }
    const { get } = await serve([Dependent, Lister, Teas, Registering]);
    expect(seen).to.eql([true, 'Teas.list', 'dependent']);
    expect((await get('/teas')).text).to.equal('first');
  });

  it('starts a configurer before it is asked, and lets it register a route', async () => {
    @Configuration()
    class Setup {
      prefix: string;
      constructor(readonly mapping: RequestMappingHandlerMapping) {}
      @postConstruct() start() {
        this.prefix = '/api';
        this.mapping.registerMapping(RequestMappingInfo.paths('/plugin').build(), new Plugin(), 'answer');
      }
      configurePathMatch(paths) {
        paths.addPathPrefix(this.prefix, () => true);
      }
    }
    const { get } = await serve([Setup, Teas, Advice]);
    expect([(await get('/plugin')).text, (await get('/api/teas')).text]).to.eql(['plugin', 'advised']);
  });

  it('refuses a question from a constructor, and names a start-up method that fails', async () => {
    @Component()
    class Hasty {
      constructor(mapping: RequestMappingHandlerMapping) {
        mapping.getHandlerMethods();
      }
    }
    @Component()
    class Failing {
      constructor(readonly mapping: RequestMappingHandlerMapping) {}
      @postConstruct() start() {
        throw new Error('no');
      }
    }
    expect((await startUpError([Hasty])).message).to.include(
      'DS_NOT_READY: requestMappingHandlerMapping.getHandlerMethods()',
    );
    expect((await startUpError([Failing])).message).to.include('DS_BEAN_CREATION_FAILED: Failing');
  });
});
