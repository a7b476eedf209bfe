import { expect } from 'chai';
import {
  Bean,
  Configuration,
  Controller,
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  HandlerInterceptorAdapter,
  type HttpServletRequest,
  type HttpServletResponse,
  InitBinder,
  type InterceptorRegistry,
  InternalResourceViewResolver,
  Model,
  ModelAndView,
  ModelAttribute,
  type PathMatchConfigurer,
  PathVariable,
  type ResourceHandlerRegistry,
  ResponseBody,
  type ViewControllerRegistry,
  WebDataBinder,
  WebMvcConfigurerAdapter,
} from 'dispatcher-servlet';
import { directoryWith, serve } from '../support/serve.js';

class Member {
  id = 0;
  name = '';
}

@Controller()
class Club {
  @GetMapping('/join') @ResponseBody() join(member: Member) {
    return member;
  }
  @GetMapping('/mail/{address}') @ResponseBody() mail(@PathVariable() address: string) {
    return address;
  }
  @GetMapping('/closed') closed(@ModelAttribute('season') season: string) {
    throw new Error(`Closed in ${season}`);
  }
}

@ControllerAdvice()
class HouseRules {
  @InitBinder() protectIds(binder: WebDataBinder) {
    binder.setDisallowedFields('id');
  }
  @ModelAttribute() addSeason(model: Model) {
    model.addAttribute('season', 'winter');
  }
  @ExceptionHandler() apologize(ex: Error) {
    return new ModelAndView('error', { reason: ex.message });
  }
}

class Stopwatch extends HandlerInterceptorAdapter {
  readonly laps: { path: string; time: number }[] = [];

  override preHandle(request: HttpServletRequest) {
    request.setAttribute('start', performance.now());
    return true;
  }

  override postHandle(request: HttpServletRequest, _response: HttpServletResponse) {
    this.laps.push({
      path: request.getRequestURI(),
      time: performance.now() - request.getAttribute<number>('start'),
    });
  }
}

async function serveClub({ suffixPatterns = false } = {}) {
  const assets = directoryWith({ 'js/club.js': 'start()' });
  const views = directoryWith({
    'WEB-INF/views/lobby.hbs': 'Lobby',
    'WEB-INF/views/error.hbs': 'Sorry: {{reason}}',
  });

  @Configuration()
  class Setup extends WebMvcConfigurerAdapter {
    @Bean()
    viewResolver() {
      const resolver = new InternalResourceViewResolver();
      resolver.setPrefix('/WEB-INF/views/');
      resolver.setSuffix('.hbs');
      return resolver;
    }

    @Bean()
    stopwatch() {
      return new Stopwatch();
    }

    override addInterceptors(registry: InterceptorRegistry) {
      registry.addInterceptor(this.stopwatch());
    }

    override addResourceHandlers(registry: ResourceHandlerRegistry) {
      registry.addResourceHandler('/assets/**').addResourceLocations(assets);
    }

    override addViewControllers(registry: ViewControllerRegistry) {
      registry.addViewController('/enter').setViewName('/lobby');
    }

    override configurePathMatch(configurer: PathMatchConfigurer) {
      configurer.setUseSuffixPatternMatch(suffixPatterns);
    }
  }
  return serve([Setup, Club, HouseRules], { views });
}

describe('an application set up by one WebMvcConfigurer', () => {
  it('serves its scripts', async () => {
    const { text, headers } = await (await serveClub()).get('/assets/js/club.js');
    expect([text, headers['content-type']]).to.eql(['start()', 'text/javascript']);
  });

  it('shows a page without a controller, found between the view prefix and suffix', async () => {
    expect(await (await serveClub()).html('/enter')).to.include({ status: 200, text: 'Lobby' });
  });

  it('times controllers, view controllers and files, each once', async () => {
    const { app, get } = await serveClub();
    const paths = ['/join', '/enter', '/assets/js/club.js'];
    for (const path of paths) await get(path);
    const { laps } = app.context.getBean(Stopwatch);
    expect(laps.map(({ path }) => path)).to.eql(paths);
    for (const { time } of laps) expect(time).to.be.finite;
  });

  it('binds no disallowed field', async () => {
    expect((await (await serveClub()).get('/join?id=7&name=Ada')).json).to.eql({ id: 0, name: 'Ada' });
  });

  it("renders the advice's error view, with what a global model attribute gave the handler", async () => {
    expect((await (await serveClub()).html('/closed')).text).to.equal('Sorry: Closed in winter');
  });

  it('cuts a path variable at its last dot only with suffix pattern matching', async () => {
    expect((await (await serveClub({ suffixPatterns: true })).get('/mail/ada@club.example')).text).to.equal(
      'ada@club',
    );
    expect((await (await serveClub()).get('/mail/ada@club.example')).text).to.equal('ada@club.example');
  });

  it('has each method of the adapter called once at start-up', async () => {
    const hooks = Object.getOwnPropertyNames(WebMvcConfigurerAdapter.prototype).filter(
      (name) => name !== 'constructor',
    );
    const called = [];
    await serve([Object.fromEntries(hooks.map((name) => [name, () => void called.push(name)]))]);
    expect(called).to.have.members(hooks).and.have.length(hooks.length);
    expect(hooks).to.include.members([
      'configureContentNegotiation',
      'configureDefaultServletHandling',
      'configureViewResolvers',
    ]);
  });
});
