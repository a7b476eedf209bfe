import {
  CacheControl,
  Component,
  Controller,
  ErrorPage,
  type ErrorPageRegistry,
  GetMapping,
  HttpStatus,
  RequestMapping,
  type ResourceHandlerRegistry,
  ResponseBody,
} from 'dispatcher-servlet';
import { files } from './cases.js';

@Component()
class Files {
  addResourceHandlers(registry: ResourceHandlerRegistry) {
    const [one, two] = [`file:${files}/one/`, `file:${files}/two/`];
    registry.addResourceHandler('/static/**').addResourceLocations(one, two);
    registry.addResourceHandler('/404.html', '/only/*.css').addResourceLocations(one);
    registry.addResourceHandler('/hour/**').addResourceLocations(one).setCachePeriod(3600);
    registry.addResourceHandler('/never/**').addResourceLocations(one).setCachePeriod(0);
    registry
      .addResourceHandler('/control/**')
      .addResourceLocations(one)
      .setCacheControl(CacheControl.maxAge(60).cachePublic().immutable())
      .setCachePeriod(5);
    registry
      .addResourceHandler('/tagged/**')
      .addResourceLocations(one)
      .setEtagGenerator((resource) => `${resource.getFilename()}-${resource.contentLength()}`);
    registry.addResourceHandler('/undated/**').addResourceLocations(one).setUseLastModified(false);
  }
}

@Controller()
class Pages {
  @GetMapping('/static/controller.txt') @ResponseBody() first() {
    return 'controller';
  }
  @RequestMapping('/forward') forward() {
    return 'forward:/static/a.txt';
  }
  @GetMapping('/fail') fail() {
    throw new Error('failed');
  }
}

@Component()
class NotFoundPage {
  registerErrorPages(registry: ErrorPageRegistry) {
    registry.addErrorPages(new ErrorPage(HttpStatus.NOT_FOUND, '/404.html'));
  }
}

/** The twin of Boot's `static-locations`. */
@Component()
class Root {
  addResourceHandlers(registry: ResourceHandlerRegistry) {
    registry.addResourceHandler('/**').addResourceLocations(`${files}/root`);
  }
}

export const components = [Files, Pages];
export const profiles = { errorPage: [NotFoundPage], root: [Root] };
