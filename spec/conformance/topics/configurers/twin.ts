import {
  Bean,
  Component,
  Configuration,
  type ContentNegotiationConfigurer,
  Controller,
  GetMapping,
  HandlerTypePredicate,
  HttpServletRequest,
  type HttpServletResponse,
  HttpStatus,
  JsonView,
  MediaType,
  ModelAndView,
  type PathMatchConfigurer,
  PathVariable,
  RequestMapping,
  ResponseBody,
  RestController,
  type ViewControllerRegistry,
  type ViewResolverRegistry,
} from 'dispatcher-servlet';
import { EchoViews } from '../../support/EchoViews.js';

@Configuration()
class Setup {
  addViewControllers(registry: ViewControllerRegistry) {
    registry.addViewController('/home').setViewName('index');
    registry.addViewController('/about/us');
    registry.addViewController('/docs/**');
    registry.addViewController('/report');
    registry.addViewController('/sheet');
    registry.addViewController('/taken').setViewName('unused');
    registry.addViewController('/pages/loop.txt').setViewName('loop');
    registry.addViewController('/conflict').setStatusCode(HttpStatus.CONFLICT).setViewName('index');
    registry.addViewController('/nothing').setStatusCode(HttpStatus.NO_CONTENT);
    registry.addViewController('/onward').setViewName('forward:/api/items');
    registry.addViewController('/named').setViewName('redirect:/home');
    registry.addViewController('/implied').setStatusCode(HttpStatus.MOVED_PERMANENTLY).setViewName('/home');
    registry.addRedirectViewController('/old', '/home');
    registry
      .addRedirectViewController('/moved', '/home?from=moved')
      .setStatusCode(HttpStatus.PERMANENT_REDIRECT)
      .setKeepQueryParams(true);
    registry.addRedirectViewController('/users/{id}/old', '/people/{id}');
    registry.addRedirectViewController('/away', '/elsewhere').setContextRelative(false);
    registry.addStatusController('/gone', HttpStatus.GONE);
    registry.addStatusController('/health', HttpStatus.NO_CONTENT);
    registry.addStatusController('/see-other', HttpStatus.SEE_OTHER);
  }

  configurePathMatch(configurer: PathMatchConfigurer) {
    configurer.addPathPrefix('/v2/{tenant}', HandlerTypePredicate.forAssignableType(Orders));
    configurer.addPathPrefix('api', HandlerTypePredicate.forAnnotation(RestController));
  }

  @Bean() report() {
    return new CsvView();
  }
  @Bean('sheet.csv') sheet() {
    return new CsvView();
  }
}

class CsvView {
  getContentType() {
    return 'text/csv';
  }

  render(_model: unknown, _request: HttpServletRequest, response: HttpServletResponse) {
    response.setContentType('text/csv;charset=UTF-8');
    response.getWriter().write('a,b');
  }
}

@RestController()
class Items {
  @GetMapping() root() {
    return 'root';
  }
  @GetMapping('/items') items() {
    return [1, 2];
  }
  @GetMapping('/name/{name}') name(@PathVariable() name: string) {
    return name;
  }
  @GetMapping({ path: '/report', produces: 'application/json' }) json() {
    return ['a', 'b'];
  }
  @GetMapping({ path: '/report', produces: 'text/csv' }) csv() {
    return 'a,b';
  }
}

@RestController()
@RequestMapping('/orders')
class Orders {
  @GetMapping('/{id}') order(@PathVariable() tenant: string, @PathVariable() id: string) {
    return `${tenant} ${id}`;
  }
}

@Controller()
class Pages {
  @GetMapping('/taken') taken() {
    return 'controller';
  }
  @GetMapping('/model') model() {
    return new ModelAndView('index', { a: 1 });
  }
  @GetMapping({ path: '/json-only', produces: 'application/json' }) jsonOnly() {
    return this.model();
  }

  @GetMapping(['/pages/index.txt', '/pages/report.txt', '/other/index.json'])
  @ResponseBody()
  page(request: HttpServletRequest) {
    return `${request.getRequestURI()} a=${request.getAttribute('a')}`;
  }
}

@Component()
class ByParameter {
  configureContentNegotiation(configurer: ContentNegotiationConfigurer) {
    configurer
      .favorParameter(true)
      .parameterName('as')
      .mediaType('csv', 'text/csv')
      .mediaType('note', MediaType.TEXT_PLAIN)
      .defaultContentType(MediaType.APPLICATION_JSON, MediaType.ALL);
  }
}

@Component()
class Fixed {
  configureContentNegotiation(configurer: ContentNegotiationConfigurer) {
    configurer
      .favorParameter(true)
      .useRegisteredExtensionsOnly(false)
      .ignoreAcceptHeader(true)
      .defaultContentType('text/csv', MediaType.APPLICATION_JSON);
  }
}

@Component()
class NegotiatedViews {
  configureViewResolvers(registry: ViewResolverRegistry) {
    registry.enableContentNegotiation(true, new JsonView());
    registry.viewResolver(new EchoViews());
    registry.internalResource('/pages/', '.txt');
  }
}

@Component()
class Registered {
  configureViewResolvers(registry: ViewResolverRegistry) {
    registry.internalResource('/other/', '.json');
    registry.order(0);
  }
}

export const components = [Setup, Items, Orders, Pages];
export const profiles = {
  parameter: [ByParameter],
  fixed: [Fixed],
  negotiatedViews: [NegotiatedViews],
  registry: [Registered],
};
