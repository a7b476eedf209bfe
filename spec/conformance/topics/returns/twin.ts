import {
  CacheControl,
  GetMapping,
  HttpEntity,
  HttpServletResponse,
  HttpStatus,
  MediaType,
  PathVariable,
  ProblemDetail,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  ResponseStatus,
  RestController,
  WebRequest,
} from 'dispatcher-servlet';

@RestController()
class Values {
  @GetMapping('/text') text() {
    return 'café';
  }
  @GetMapping('/empty-text') emptyText() {
    return '';
  }
  @GetMapping('/object') object() {
    return { name: 'café', tags: new Set(['a']) };
  }
  @GetMapping('/number') number() {
    return 7;
  }
  @GetMapping('/boolean') flag() {
    return false;
  }
  @GetMapping('/bytes') bytes() {
    return Buffer.from([0, 255]);
  }
  @GetMapping('/null') none() {
    return null;
  }
  @GetMapping('/void') nothing() {}
  @GetMapping('/later') async later() {
    return [1];
  }
  @GetMapping({ path: '/latin', produces: 'text/plain;charset=ISO-8859-1' }) latin() {
    return 'café';
  }
  @GetMapping({ path: '/raw-json', produces: 'application/json' }) rawJson() {
    return '{"a":"é"}';
  }
  @GetMapping({ path: '/object-as-csv', produces: 'text/csv' }) objectAsCsv() {
    return { a: 1 };
  }
  @GetMapping('/created') @ResponseStatus(HttpStatus.CREATED) created() {
    return 'made';
  }
  @GetMapping('/no-content') @ResponseStatus(HttpStatus.NO_CONTENT) noContent() {}
  @GetMapping('/reason') @ResponseStatus({ code: HttpStatus.GONE, reason: 'Sold' }) reason() {
    return 'unseen';
  }

  @GetMapping('/problem')
  problem() {
    const problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, 'Taken');
    problem.setType('urn:problem:taken');
    problem.setTitle('Name taken');
    problem.setProperty('free', ['ann2']);
    return problem;
  }
  @GetMapping('/problem/{status}') bare(@PathVariable() status: number) {
    return ProblemDetail.forStatus(status);
  }
}

const MODIFIED = 1_700_000_000_000;

@RestController()
@RequestMapping('/entity')
class Entities {
  @GetMapping('/status/{status}') status(@PathVariable() status: number) {
    return ResponseEntity.status(status).body('body');
  }
  @GetMapping('/created') created() {
    return ResponseEntity.created('/items/7').body({ id: 7 });
  }
  @GetMapping('/not-found') notFound() {
    return ResponseEntity.notFound().build();
  }
  @GetMapping('/typed') typed() {
    return ResponseEntity.ok().contentType(MediaType.TEXT_HTML).body('<p>é</p>');
  }
  @GetMapping('/mistyped') mistyped() {
    return ResponseEntity.ok().contentType('image/png').body({});
  }
  @GetMapping('/problem') problem() {
    return ResponseEntity.of(ProblemDetail.forStatus(403)).build();
  }
  @GetMapping('/plain') plain() {
    return new HttpEntity('no status');
  }
  @GetMapping('/outranks') @ResponseStatus(HttpStatus.CREATED) outranks() {
    return ResponseEntity.accepted().build();
  }

  @GetMapping('/headers')
  headers(response: HttpServletResponse) {
    response.setHeader('X-Tag', 'early');
    response.setHeader('Vary', 'Cookie');
    return ResponseEntity.ok()
      .header('X-Tag', 'a', 'b')
      .varyBy('Accept-Language')
      .cacheControl(CacheControl.maxAge(60).cachePublic())
      .body('headers');
  }

  @RequestMapping('/versioned')
  versioned() {
    return ResponseEntity.ok().eTag('v1').lastModified(MODIFIED).body('versioned');
  }

  @RequestMapping('/checked')
  checked(request: WebRequest) {
    return request.checkNotModified('v1', MODIFIED) ? null : 'checked';
  }
}

@RestController()
@RequestMapping('/response')
class Responses {
  @GetMapping('/writer')
  writer(@RequestParam({ required: false }) type: string, response: HttpServletResponse) {
    if (type !== undefined) response.setContentType(type);
    response.setStatus(202);
    response.getWriter().write('café');
  }

  @GetMapping('/preset')
  preset(response: HttpServletResponse) {
    response.setStatus(201);
    response.setContentType('application/vnd.shop+json');
    return { a: 1 };
  }

  @GetMapping('/reset')
  reset(response: HttpServletResponse) {
    response.setHeader('X-Gone', 'yes');
    response.getWriter().write('first');
    response.reset();
    response.getWriter().write('second');
  }

  @GetMapping('/flushed')
  flushed(response: HttpServletResponse) {
    response.getWriter().write('first ');
    response.flushBuffer();
    response.setStatus(500);
    response.setHeader('X-Late', 'yes');
    response.getWriter().write(String(response.isCommitted()));
  }

  @GetMapping('/redirect')
  redirect(@RequestParam() to: string, response: HttpServletResponse) {
    response.sendRedirect(to);
  }
}

export const components = [Values, Entities, Responses];
