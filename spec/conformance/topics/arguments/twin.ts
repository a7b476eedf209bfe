import {
  CookieValue,
  GetMapping,
  HttpHeaders,
  HttpServletRequest,
  Integer,
  PathVariable,
  RequestAttribute,
  RequestHeader,
  RequestMapping,
  RequestParam,
  RestController,
  WebRequest,
} from 'dispatcher-servlet';

enum Size {
  SMALL = 'SMALL',
  LARGE = 'LARGE',
}

/** Every handler answers with a list of its arguments. */
@RestController()
class Arguments {
  @GetMapping('/path/int/{id}') pathInt(@PathVariable({ type: Integer }) id: number) {
    return [id];
  }
  @GetMapping('/path/named/{user-id}') pathNamed(@PathVariable('user-id') id: string) {
    return [id];
  }
  @GetMapping(['/path/optional', '/path/optional/{id}'])
  pathOptional(@PathVariable({ required: false }) id?: string) {
    return [id];
  }
  @GetMapping(['/path/missing', '/path/missing/{id}']) pathMissing(@PathVariable() id: string) {
    return [id];
  }

  @RequestMapping('/param/text') text(@RequestParam() q: string) {
    return [q];
  }
  @GetMapping('/param/int') integer(@RequestParam({ type: Integer }) n: number) {
    return [n];
  }
  @GetMapping('/param/decimal') decimal(@RequestParam() n: number) {
    return [n];
  }
  @GetMapping('/param/long') whole(@RequestParam() n: bigint) {
    return [n.toString()];
  }
  @GetMapping('/param/boolean') flag(@RequestParam() on: boolean) {
    return [on];
  }
  @GetMapping('/param/enum') size(@RequestParam({ type: Size }) size: Size) {
    return [size];
  }
  @GetMapping('/param/optional') optional(@RequestParam({ required: false, type: Integer }) n?: number) {
    return [n];
  }
  @GetMapping('/param/default')
  preset(
    @RequestParam('p', { defaultValue: '1', type: Integer }) page: number,
    @RequestParam({ defaultValue: 'name' }) sort: string,
  ) {
    return [page, sort];
  }
  @GetMapping('/param/texts') texts(@RequestParam({ type: [String] }) v: string[]) {
    return v;
  }
  @GetMapping('/param/ints') integers(@RequestParam({ type: [Integer] }) v: number[]) {
    return v;
  }
  @GetMapping('/param/map') map(@RequestParam() all: Map<string, string>) {
    return all;
  }
  @GetMapping('/unannotated') unannotated(name?: string, age?: number) {
    return [name, age];
  }

  @GetMapping('/header/text') header(@RequestHeader('X-Token') token: string) {
    return [token];
  }
  @GetMapping('/header/int')
  headerInt(@RequestHeader('X-Count', { defaultValue: '5', type: Integer }) count: number) {
    return [count];
  }
  @GetMapping('/header/list') headerList(@RequestHeader('X-Tag', { type: [String] }) tags: string[]) {
    return tags;
  }
  @GetMapping('/header/all') headers(@RequestHeader() all: HttpHeaders) {
    return [all.get('x-tag')];
  }

  @GetMapping('/cookie/text') cookie(@CookieValue() theme: string) {
    return [theme];
  }
  @GetMapping('/cookie/int')
  cookieInt(@CookieValue('visits', { required: false, type: Integer }) count?: number) {
    return [count];
  }

  @GetMapping('/attribute/missing') attribute(@RequestAttribute() user: string) {
    return [user];
  }
  @GetMapping('/attribute/optional')
  optionalAttribute(@RequestAttribute({ required: false }) user?: string) {
    return [user];
  }

  @GetMapping('/request')
  request(request: HttpServletRequest) {
    return [
      request.getMethod(),
      request.getParameter('a'),
      request.getParameterValues('a'),
      request.getHeader('x-tag'),
    ];
  }
  @GetMapping('/web-request')
  webRequest(request: WebRequest) {
    return [request.getParameter('a'), request.getHeader('X-Tag'), request.getDescription(false)];
  }
}

export const components = [Arguments];
