import { Readable } from 'node:stream';
import {
  ApplicationContext,
  Autowired,
  Bean,
  ByteArrayResource,
  Component,
  Configuration,
  ConfigurationProperties,
  ContentDisposition,
  Environment,
  Field,
  FileSystemResource,
  GetMapping,
  HttpHeaders,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  InputStreamResource,
  Integer,
  MatrixVariable,
  MediaType,
  PathVariable,
  PostMapping,
  Primary,
  Profile,
  RedirectView,
  RequestBody,
  RequestMapping,
  RequestParam,
  Resource,
  ResponseEntity,
  RestController,
  ServletUriComponentsBuilder,
  UriComponentsBuilder,
  Value,
} from 'dispatcher-servlet';

@RestController()
class Uris {
  /** Each step is a method's name and its arguments. The answer has the result of each way to finish. */
  @PostMapping('/uri')
  uri(@RequestBody({ type: [[String]] }) steps: string[][]) {
    let builder = UriComponentsBuilder.newInstance();
    let values: string[] = [];
    for (const step of steps) {
      const [name, first = null, ...rest] = step;
      if (name === 'from') builder = UriComponentsBuilder.fromUriString(first);
      else if (name === 'fromUri') builder = UriComponentsBuilder.fromUri(first);
      else if (name === 'scheme') builder.scheme(first);
      else if (name === 'userInfo') builder.userInfo(first);
      else if (name === 'host') builder.host(first);
      else if (name === 'port') builder.port(first);
      else if (name === 'path') builder.path(first);
      else if (name === 'replacePath') builder.replacePath(first);
      else if (name === 'pathSegment') builder.pathSegment(...step.slice(1));
      else if (name === 'query') builder.query(first);
      else if (name === 'replaceQuery') builder.replaceQuery(first);
      else if (name === 'queryParam') builder.queryParam(first, ...rest);
      else if (name === 'replaceQueryParam') builder.replaceQueryParam(first, ...rest);
      else if (name === 'fragment') builder.fragment(first);
      else if (name === 'uriVariables') builder.uriVariables({ [first]: rest[0] });
      else if (name === 'encode') builder.encode();
      else values = step.slice(1);
    }
    return {
      toUriString: attempt(() => builder.cloneBuilder().toUriString()),
      build: attempt(() => builder.build().toUriString()),
      buildEncoded: attempt(() => builder.build(true).toUriString()),
      buildWith: attempt(() => builder.build(...values, null).toString()),
      expand: attempt(() => builder.buildAndExpand(...values).toUriString()),
      expandEncode: attempt(() =>
        builder
          .buildAndExpand(...values)
          .encode()
          .toUriString(),
      ),
      toUri: attempt(() =>
        builder
          .buildAndExpand(...values)
          .toUri()
          .toString(),
      ),
      byName: attempt(() => builder.buildAndExpand({ id: 'a/b c', q: 'x&y+z' }).toUriString()),
      segments: attempt(() => builder.build().getPathSegments()),
      params: attempt(() => builder.build().getQueryParams()),
      host: attempt(() => builder.build().getHost()),
      path: attempt(() => builder.build().getPath()),
    };
  }

  @GetMapping('/links/**')
  links(builder: UriComponentsBuilder, request: HttpServletRequest) {
    const bare = ServletUriComponentsBuilder.fromRequestUri(request);
    const extension = bare.removePathExtension();
    return [
      builder.path('/teas/{id}').buildAndExpand(7).toUriString(),
      ServletUriComponentsBuilder.fromCurrentRequest().replaceQueryParam('page', 2).build().toUriString(),
      ServletUriComponentsBuilder.fromCurrentRequest().toUriString(),
      ServletUriComponentsBuilder.fromCurrentRequestUri().build().toUriString(),
      ServletUriComponentsBuilder.fromCurrentContextPath().toUriString(),
      ServletUriComponentsBuilder.fromCurrentServletMapping().toUriString(),
      bare.build().toUriString() + ' ' + extension,
    ];
  }

  @PostMapping('/teas')
  add(@RequestParam() name: string) {
    const location = ServletUriComponentsBuilder.fromCurrentRequestUri()
      .path('/{name}')
      .buildAndExpand(name)
      .toUri();
    return ResponseEntity.created(location).build();
  }

  @GetMapping('/created')
  created(@RequestParam() at: string) {
    return ResponseEntity.created(at).build();
  }

  @GetMapping('/sendRedirect')
  sendRedirect(@RequestParam() to: string, response: HttpServletResponse) {
    response.sendRedirect(to);
  }

  @GetMapping('/redirectView')
  redirectView(@RequestParam() to: string) {
    return new RedirectView(to);
  }
}

function attempt(action: () => unknown) {
  try {
    return action();
  } catch {
    return 'refused';
  }
}

@RestController()
class Dispositions {
  @GetMapping('/disposition')
  write(@RequestParam() name: string) {
    const headers = new HttpHeaders();
    headers.setContentDispositionFormData('file', name);
    return [
      ContentDisposition.attachment().filename(name).build().toString(),
      ContentDisposition.inline().filename(name, 'UTF-8').build().toString(),
      headers.getFirst('Content-Disposition'),
    ];
  }

  @GetMapping('/disposition/parse')
  parse(@RequestParam() header: string) {
    const parsed = ContentDisposition.parse(header);
    return [parsed.getType(), parsed.getName(), parsed.getFilename(), parsed.isAttachment()];
  }
}

@RestController()
@RequestMapping('/resources')
class Downloads {
  @Value('${files}') files: string;

  @GetMapping('/file')
  file(@RequestParam({ defaultValue: 'letters.txt' }) name: string): Resource {
    return new FileSystemResource(this.files + '/' + name);
  }

  @GetMapping('/bytes')
  bytes(): Resource {
    return new ByteArrayResource(Buffer.from('0123456789'));
  }

  @GetMapping('/stream')
  stream(): InputStreamResource {
    return new InputStreamResource(Readable.from(Buffer.from('0123456789')));
  }

  @GetMapping('/download')
  download(@RequestParam({ defaultValue: '200' }) status: Integer): ResponseEntity<Resource> {
    const file = new FileSystemResource(this.files + '/letters.txt');
    return ResponseEntity.status(status)
      .contentType(MediaType.TEXT_PLAIN)
      .eTag('v1')
      .headers((headers) =>
        headers.setContentDisposition(ContentDisposition.attachment().filename(file.getFilename()).build()),
      )
      .body(file);
  }

  @PostMapping('/echo')
  echo(@RequestBody() body: Resource): Resource {
    return body;
  }
}

@RestController()
@RequestMapping('/matrix')
class Matrices {
  @GetMapping('/one/{id}')
  one(@PathVariable() id: string, @MatrixVariable() q: Integer) {
    return [id, q];
  }

  @GetMapping('/list/{id}')
  list(@MatrixVariable({ name: 'c', defaultValue: 'none', type: [String] }) colours: string[]) {
    return colours;
  }

  @GetMapping('/two/{owner}/{pet}')
  two(
    @MatrixVariable({ name: 'q', pathVar: 'owner', required: false }) first: string,
    @MatrixVariable({ name: 'r', required: false }) any: string,
    @MatrixVariable({ pathVar: 'pet' }) ofPet: Map<string, string>,
  ) {
    return [first, any, ofPet];
  }

  @GetMapping(['/all/{a}/{b}', '/rest/{*path}', '/file/{name}.{extension}', '/plain'])
  all(@MatrixVariable() all: URLSearchParams) {
    const pairs: string[] = [];
    all.forEach((value, name) => pairs.push(name + '=' + value));
    return pairs.sort().join('|');
  }
}

abstract class Till {
  abstract name(): string;
}

@Component()
class CashTill extends Till {
  name() {
    return 'cash';
  }
}

@Component()
@Primary()
@Profile('files & !closed')
class CardTill extends Till {
  name() {
    return 'card';
  }
}

@Configuration()
class Tills {
  @Bean()
  @Profile('closed', '!(files | defaults)')
  noTill(): Till {
    throw new Error();
  }
}

class Supplier {
  name = '';
  leadDays = 1;
}

@Component()
@ConfigurationProperties('shop')
class ShopProperties {
  title = 'none';
  pageSize = 20;
  open = false;
  tags = ['default'];
  @Field([Integer]) sizes: Integer[] = [];
  @Field(Map, Integer) stock = new Map([['kept', 1]]);
  main = new Supplier();
  @Field([Supplier]) others: Supplier[] = [];
  @Field(Map, Supplier) byCountry = new Map<string, Supplier>();
}

@RestController()
class Settings {
  @Autowired() theTill: Till;
  @Autowired() shop: ShopProperties;
  @Autowired() environment: Environment;
  @Autowired() context: ApplicationContext;

  @GetMapping('/till')
  till() {
    return [this.theTill.name(), this.context.getBean(Till).name(), this.environment.getActiveProfiles()];
  }

  @GetMapping('/settings')
  settings() {
    return this.shop;
  }

  @GetMapping('/property')
  property(@RequestParam() name: string) {
    return this.environment.getProperty(name, 'absent');
  }

  @GetMapping('/session')
  session(session: HttpSession) {
    return session.getMaxInactiveInterval();
  }

  @RequestMapping('/map')
  map(@RequestBody() body: Map<string, unknown>) {
    return body;
  }

  @PostMapping('/record')
  record(@RequestBody({ type: Object }) body: Record<string, unknown>) {
    return body;
  }

  @PostMapping('/text')
  text(@RequestBody() body: string) {
    return [body];
  }
}

export const components = [
  Uris,
  Dispositions,
  Downloads,
  Matrices,
  CashTill,
  CardTill,
  Tills,
  ShopProperties,
  Settings,
];
