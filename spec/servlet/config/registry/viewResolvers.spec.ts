import { expect } from 'chai';
import {
  ContentNegotiatingViewResolver,
  Controller,
  GetMapping,
  InternalResourceViewResolver,
  JsonView,
  MediaType,
  ModelAndView,
  PostMapping,
  RedirectAttributes,
  RequestParam,
} from 'dispatcher-servlet';
import { directoryWith, serve, startUpError } from '../../../support/serve.js';

@Controller()
class Pages {
  @GetMapping('/show') show(@RequestParam() name: string) {
    return new ModelAndView(name, { a: 1 });
  }
  @PostMapping('/save') save(attributes: RedirectAttributes) {
    attributes.addFlashAttribute('note', 'Saved');
    return 'redirect:/done';
  }
}

const resolvers = (configure) => ({ configureViewResolvers: (registry) => void configure(registry) });
const controllers = (add) => ({ addViewControllers: (registry) => void add(registry) });

describe('configureViewResolvers', () => {
  it('adds templates with a prefix and a suffix, error pages included', async () => {
    const directory = directoryWith({
      'pages/home.page.hbs': 'home {{a}}',
      'pages/error/4xx.page.hbs': 'lost {{status}}',
    });
    const { html } = await serve([
      Pages,
      resolvers((registry) => registry.handlebars(directory).prefix('pages/').suffix('.page')),
    ]);
    expect((await html('/show?name=home')).text).to.equal('home 1');
    expect(await html('/nowhere')).to.include({ status: 404, text: 'lost 404' });
  });

  it('asks its resolvers in the order in which they were added', async () => {
    const [theme, base] = [
      directoryWith({ 'a.hbs': 'theme' }),
      directoryWith({ 'a.hbs': 'base', 'b.hbs': 'base' }),
    ];
    const { html } = await serve([
      Pages,
      resolvers((registry) => [theme, base].map((each) => registry.handlebars(each))),
    ]);
    expect([(await html('/show?name=a')).text, (await html('/show?name=b')).text]).to.eql(['theme', 'base']);
  });

  it('refuses a class in place of a resolver', async () => {
    const error = await startUpError([
      resolvers((registry) => registry.viewResolver(InternalResourceViewResolver)),
    ]);
    expect(error.message).to.include('Pass an instance');
  });
});

describe('ContentNegotiatingViewResolver', () => {
  const views = () => ({ views: directoryWith({ 'home.hbs': 'home {{a}}' }) });

  it('serves one handler as a page or as JSON, and keeps the default error page for a browser', async () => {
    const { get } = await serve(
      [Pages, resolvers((registry) => registry.enableContentNegotiation(true, new JsonView()))],
      views(),
    );
    const browser = { accept: 'text/html,*/*;q=0.8' };
    expect((await get('/show?name=home', browser)).text).to.equal('home 1');
    expect((await get('/show?name=home', { accept: 'application/json' })).json).to.eql({ a: 1 });
    expect((await get('/show?name=home', { accept: 'text/csv' })).status).to.equal(406);
    expect((await get('/nowhere', browser)).text).to.include('<title>404 Not Found</title>');
  });

  it("as a component, uses the application's resolvers and its way of negotiating", async () => {
    const resolver = new ContentNegotiatingViewResolver();
    resolver.setDefaultViews([new JsonView()]);
    const byHeader = {
      resolveMediaTypes: (request) => [
        request.getHeader('X-Json') ? MediaType.APPLICATION_JSON : MediaType.ALL,
      ],
    };
    const { get } = await serve(
      [
        Pages,
        resolver,
        { configureContentNegotiation: (configurer) => void configurer.strategies([byHeader]) },
      ],
      views(),
    );
    expect((await get('/show?name=home', { accept: 'application/json' })).text).to.equal('home 1');
    expect((await get('/show?name=home', { 'x-json': '1' })).json).to.eql({ a: 1 });
  });
});

describe('InternalResourceViewResolver', () => {
  async function serveStaticPages() {
    const directory = directoryWith({ 'pages/about.html': 'about', 'secret.html': 'SECRET' });
    const files = {
      addResourceHandlers: (registry) =>
        void registry.addResourceHandler('/**').addResourceLocations(directory),
    };
    const anything = {
      configureDefaultServletHandling: (configurer) =>
        configurer.enable((request, response, next) =>
          /secret/.test(request.url) ? response.end('SECRET') : next(),
        ),
    };
    return serve([Pages, files, anything, new InternalResourceViewResolver('/pages/', '.html')]);
  }

  it('forwards to a static page, and leaves the error page alone', async () => {
    const { html } = await serveStaticPages();
    expect((await html('/show?name=about')).text).to.equal('about');
    expect((await html('/show?name=missing')).text).to.include('<title>404 Not Found</title>');
  });

  it('lets no view name climb out of the prefix', async () => {
    const { get } = await serveStaticPages();
    for (const name of ['../secret', 'a/../../secret', '%2e%2E/secret', '..;/secret'])
      expect((await get(`/show?name=${encodeURIComponent(name)}`)).status, name).to.equal(500);
  });
});

describe('view controllers', () => {
  it('show the flash attributes of a redirect', async () => {
    const { post, get } = await serve(
      [Pages, controllers((registry) => registry.addViewController('/done'))],
      { views: directoryWith({ 'done.hbs': '{{note}}' }) },
    );
    const cookie = String((await post('/save')).headers['set-cookie']).split(';')[0];
    expect((await get('/done', { cookie })).text).to.equal('Saved');
  });

  it('never read a name that comes from the URL as a redirect', async () => {
    const { get } = await serve([controllers((registry) => registry.addViewController('/**'))]);
    expect((await get('/redirect:elsewhere')).status).to.equal(400);
  });

  it('refuse a redirect with a status that is none', async () => {
    const error = await startUpError([
      controllers((registry) => registry.addRedirectViewController('/a', '/b').setStatusCode(200)),
    ]);
    expect(error.message).to.include('"/b"').and.include('3xx');
  });
});
