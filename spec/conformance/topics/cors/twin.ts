import {
  Bean,
  Component,
  Configuration,
  CorsConfiguration,
  CorsFilter,
  type CorsRegistry,
  CrossOrigin,
  DeleteMapping,
  ExceptionHandler,
  GetMapping,
  HttpStatus,
  type InterceptorRegistry,
  ModelAndView,
  PostMapping,
  RequestMapping,
  type ResourceHandlerRegistry,
  ResponseEntity,
  ResponseStatusException,
  RestController,
  UrlBasedCorsConfigurationSource,
  type ViewControllerRegistry,
} from 'dispatcher-servlet';
import { files } from './cases.js';

@RestController()
class Api {
  @GetMapping('/plain') plain() {
    return 'plain';
  }
  @GetMapping('/fail') fail() {
    throw new Error('failed');
  }
  @CrossOrigin() @GetMapping('/open') open() {
    return 'open';
  }
  @CrossOrigin() @RequestMapping('/any') any() {
    return 'any';
  }

  @CrossOrigin({
    origins: 'https://a.example, https://b.example/',
    allowedHeaders: 'X-One',
    exposedHeaders: ['X-A', 'X-B'],
    allowCredentials: true,
    allowPrivateNetwork: true,
    maxAge: 60,
  })
  @GetMapping('/named')
  named() {
    return 'named';
  }

  @CrossOrigin({ originPatterns: ['https://*.a.example', 'http://b.example:[81,82],http://c.example:[*]'] })
  @GetMapping('/patterns')
  patterns() {
    return 'patterns';
  }

  @CrossOrigin() @PostMapping({ path: '/json', consumes: 'application/json' }) json() {
    return 'json';
  }
  @CrossOrigin() @PostMapping({ path: '/params', params: 'q' }) params() {
    return 'params';
  }
  @CrossOrigin() @PostMapping({ path: '/header', headers: 'X-Key' }) header() {
    return 'header';
  }
  @CrossOrigin('https://a.example') @PostMapping({ path: '/rivals', consumes: 'text/plain' }) text() {
    return 'text';
  }
  @CrossOrigin('https://b.example') @PostMapping({ path: '/rivals', consumes: 'text/csv' }) csv() {
    return 'csv';
  }
  @CrossOrigin() @PostMapping('/mixed') mixedPost() {
    return 'post';
  }
  @RequestMapping('/mixed') mixedAny() {
    return 'any';
  }

  @CrossOrigin() @GetMapping('/broken') broken() {
    throw new Error('failed');
  }
  @CrossOrigin() @GetMapping('/refused') refused() {
    throw new ResponseStatusException(HttpStatus.CONFLICT);
  }
  @CrossOrigin() @GetMapping('/handled') handled() {
    throw new RangeError();
  }
  @CrossOrigin() @GetMapping('/forward') forward() {
    return new ModelAndView('forward:/named');
  }
  @ExceptionHandler(RangeError) handle() {
    return ResponseEntity.badRequest().body('handled');
  }
}

@RestController()
@RequestMapping('/class')
@CrossOrigin({ origins: 'https://a.example', maxAge: 10 })
class Shared {
  @CrossOrigin({ origins: 'https://b.example', methods: ['GET', 'PUT'], maxAge: 20 })
  @RequestMapping('/both')
  both() {
    return 'both';
  }
  @DeleteMapping('/inherits') inherits() {
    return 'inherits';
  }
  @RequestMapping({ path: '/{id}', method: ['POST', 'PUT'] }) item() {
    return 'item';
  }
}

@Component()
class Setup {
  addInterceptors(registry: InterceptorRegistry) {
    registry.addInterceptor({
      preHandle(request, response) {
        if (request.getParameter('stop') === null) return true;
        response.setStatus(401);
        return false;
      },
    });
  }

  addViewControllers(registry: ViewControllerRegistry) {
    registry.addViewController('/page');
  }

  addResourceHandlers(registry: ResourceHandlerRegistry) {
    registry.addResourceHandler('/static/**').addResourceLocations(files);
  }
}

@Component()
class Global {
  addCorsMappings(registry: CorsRegistry) {
    registry.addMapping('/static/**');
    registry.addMapping('/any').allowedOriginPatterns('*').allowedMethods('*').allowCredentials(true);
    registry
      .addMapping('/**')
      .allowedOrigins('https://a.example')
      .allowedMethods('GET', 'POST', 'PUT')
      .exposedHeaders('X-G')
      .maxAge(5);
  }
}

@Configuration()
class Filtered {
  @Bean()
  corsFilter() {
    const configuration = new CorsConfiguration();
    configuration.setAllowedOrigins(['https://a.example']);
    configuration.addAllowedMethod('GET');
    configuration.addAllowedMethod('PUT');
    const source = new UrlBasedCorsConfigurationSource();
    source.registerCorsConfiguration('/**', configuration);
    return new CorsFilter(source);
  }
}

export const components = [Api, Shared, Setup];
export const profiles = { global: [Global], filter: [Filtered] };
