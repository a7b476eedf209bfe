import {
  Bean,
  Configuration,
  DeleteMapping,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  PatchMapping,
  PathVariable,
  PostMapping,
  PutMapping,
  RequestMapping,
  RestController,
  SimpleUrlHandlerMapping,
} from 'dispatcher-servlet';

@RestController()
class Paths {
  @GetMapping('/') root() {
    return 'root';
  }
  @GetMapping('/items/new') literal() {
    return 'literal';
  }
  @GetMapping('/items/{id}') variable(@PathVariable() id: string) {
    return `variable ${id}`;
  }
  @GetMapping('/items/**') anything() {
    return 'anything';
  }
  @GetMapping('/years/{year:\\d{4}}') year(@PathVariable() year: string) {
    return `year ${year}`;
  }
  @GetMapping('/jars/{name:[a-z-]+}-{version:\\d\\.\\d}.{type}')
  jar(@PathVariable() parts: Map<string, string>) {
    return parts;
  }
  @GetMapping('/t?st') oneCharacter() {
    return 'one character';
  }
  @GetMapping('/images/*.png') image() {
    return 'image';
  }
  @GetMapping('/files/{*rest}') rest(@PathVariable() rest: string) {
    return `rest <${rest}>`;
  }
  @GetMapping('/**/leaf') leaf() {
    return 'leaf';
  }
  @GetMapping('/{*before}/tip') tip(@PathVariable() before: string) {
    return `tip <${before}>`;
  }
  @GetMapping('/slash/') slash() {
    return 'slash';
  }
  @GetMapping(['/first', 'second']) two() {
    return 'two paths';
  }
  @GetMapping('/tie/{a}/x') left() {
    return 'left';
  }
  @GetMapping('/tie/x/{b}') right() {
    return 'right';
  }
}

@RestController()
@RequestMapping(['/shops/{shop}', '/stores/{shop}'])
class Nested {
  @GetMapping() home(@PathVariable() shop: string) {
    return `home ${shop}`;
  }
  @GetMapping('/') slash() {
    return 'home with a slash';
  }
  @GetMapping('stock/{item}') stock(@PathVariable() all: Map<string, string>) {
    return all;
  }
}

@RestController()
class Methods {
  @GetMapping('/thing') read() {
    return 'read';
  }
  @PutMapping('/thing') replace() {
    return 'replace';
  }
  @DeleteMapping('/thing') remove() {
    return 'remove';
  }
  @PostMapping('/post-only') create() {
    return 'create';
  }
  @PatchMapping({ path: '/patch-only', consumes: 'application/merge-patch+json' }) patch() {
    return 'patch';
  }
  @RequestMapping('/any') any() {
    return 'any';
  }
  @PostMapping('/any') anyPost() {
    return 'post before any';
  }
  @RequestMapping({ path: '/pair', method: ['GET', 'POST'] }) pair() {
    return 'pair';
  }
  @GetMapping('/own') ownGet() {
    return 'own get';
  }
  @RequestMapping({ path: '/own', method: 'HEAD' }) ownHead() {
    return {};
  }
  @RequestMapping({ path: '/own', method: 'OPTIONS' }) ownOptions() {
    return 'own options';
  }
}

@RestController()
class Conditions {
  @GetMapping('/params') plain() {
    return 'plain';
  }
  @GetMapping({ path: '/params', params: 'a' }) a() {
    return 'a';
  }
  @GetMapping({ path: '/params', params: 'a=1' }) aIsOne() {
    return 'a=1';
  }
  @GetMapping({ path: '/params', params: ['a', 'b'] }) both() {
    return 'a and b';
  }
  @GetMapping({ path: '/strict', params: ['mode!=off', '!debug', 'key'] }) strict() {
    return 'strict';
  }
  @GetMapping({ path: '/headers', headers: 'X-Version=2' }) two() {
    return 'version 2';
  }
  @GetMapping({ path: '/headers', headers: '!X-Version' }) none() {
    return 'no version';
  }
  @GetMapping({ path: '/any-accept', headers: 'Accept=*/*' }) anyAccept() {
    return 'any accept';
  }
  @PostMapping({ path: '/consumes', consumes: 'application/json' }) json() {
    return 'json';
  }
  @PostMapping({ path: '/consumes', consumes: 'text/*' }) text() {
    return 'text';
  }
  @PostMapping({ path: '/consumes', consumes: 'text/csv' }) csv() {
    return 'csv';
  }
  @PostMapping({ path: '/not-xml', consumes: '!application/xml' }) notXml() {
    return 'not xml';
  }
  @PostMapping({ path: '/by-header', headers: 'Content-Type=text/plain' }) byHeader() {
    return 'by header';
  }
  @GetMapping({ path: '/produces', produces: 'application/json' }) data() {
    return { as: 'json' };
  }
  @GetMapping({ path: '/produces', produces: 'text/csv' }) table() {
    return 'as,csv';
  }
  @GetMapping({ path: '/produces', produces: 'text/html' }) page() {
    return '<p>as html</p>';
  }
  @GetMapping({ path: '/versioned', produces: 'text/plain;v=1' }) v1() {
    return 'v1';
  }
  @GetMapping({ path: '/versioned', produces: 'text/plain;v=2' }) v2() {
    return 'v2';
  }
  @PostMapping({ path: '/all', params: 'p', consumes: 'text/plain', produces: 'text/csv' }) all() {
    return 'all';
  }
}

@RestController()
@RequestMapping({ path: '/typed', produces: 'text/csv', params: 'key' })
class Typed {
  @GetMapping('/inherits') inherits() {
    return 'inherits';
  }
  @GetMapping({ path: '/overrides', produces: 'text/plain', params: 'more' }) overrides() {
    return 'overrides';
  }
}

@Configuration()
class PlainHandlers {
  @Bean()
  plainMapping() {
    return new SimpleUrlHandlerMapping(
      {
        '/plain': saying('exact'),
        '/plain/*': saying('one'),
        '/plain/**': saying('many'),
        '/thing': saying('hidden'),
      },
      1,
    );
  }
}

function saying(text: string) {
  return {
    handleRequest(request: HttpServletRequest, response: HttpServletResponse) {
      response.setContentType('text/plain;charset=UTF-8');
      response.getWriter().write(`${text} ${request.getMethod()}`);
    },
  };
}

export const components = [Paths, Nested, Methods, Conditions, Typed, PlainHandlers];
