import {
  ErrorResponseException,
  ExceptionHandler,
  GetMapping,
  HttpHeaders,
  HttpMediaTypeNotAcceptableException,
  HttpMessageNotWritableException,
  HttpRequestMethodNotSupportedException,
  HttpStatus,
  MediaType,
  MissingServletRequestParameterException,
  NoHandlerFoundException,
  PathVariable,
  ProblemDetail,
  RequestParam,
  ResponseEntity,
  ResponseEntityExceptionHandler,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
  ServletRequestBindingException,
  WebRequest,
} from 'dispatcher-servlet';

class Plain extends Error {}

@ResponseStatus(HttpStatus.NOT_FOUND)
class Missing extends Error {
  constructor() {
    super('Own message');
  }
}

class MissingUser extends Missing {}

@ResponseStatus({ code: HttpStatus.GONE, reason: 'Sold out' })
class SoldOut extends Missing {}

@ResponseStatus()
class Unspecified extends Error {}

@ResponseStatus(HttpStatus.ACCEPTED)
class NotReally extends Error {}

/** Two resolvers know this one, and the earlier decides. */
@ResponseStatus(HttpStatus.PAYMENT_REQUIRED)
class Unpaid extends ServletRequestBindingException {
  constructor() {
    super('Unpaid');
  }
}

@ResponseStatus(HttpStatus.GONE)
class Annotated extends ResponseStatusException {
  constructor() {
    super(HttpStatus.CONFLICT);
  }
}

@RestController()
class Thrower {
  @GetMapping('/throw/{kind}')
  fail(@PathVariable() kind: string) {
    throw {
      plain: () => new Plain('Plain <b>message</b>'),
      annotated: () => new Missing(),
      inherited: () => new MissingUser(),
      reason: () => new SoldOut(),
      unspecified: () => new Unspecified(),
      success: () => new NotReally(),
      'annotated-cause': () => new Plain('Outer', { cause: new Plain('Middle', { cause: new SoldOut() }) }),
      'annotated-framework': () => new Unpaid(),
      'annotated-status': () => new Annotated(),
      status: () => new ResponseStatusException(HttpStatus.FORBIDDEN),
      'status-reason': () =>
        new ResponseStatusException(HttpStatus.UNPROCESSABLE_CONTENT, 'No such size', new Missing()),
      'status-unknown': () => new ResponseStatusException(499, 'Odd'),
      'status-cause': () =>
        new Plain('Outer', { cause: new ResponseStatusException(HttpStatus.CONFLICT, 'Inner') }),
      'error-response': throttled,
      'framework-cause': () => new Plain('Outer', { cause: new ServletRequestBindingException('Inner') }),
      binding: () => new ServletRequestBindingException('Unbound'),
      method: () => new HttpRequestMethodNotSupportedException('GET', ['PUT', 'POST']),
      'not-acceptable': () => new HttpMediaTypeNotAcceptableException([MediaType.TEXT_PLAIN]),
      'not-writable': () => new HttpMessageNotWritableException('Unwritable'),
      'no-handler': () => new NoHandlerFoundException('GET', '/lost'),
    }[kind]!();
  }

  @GetMapping('/param') param(@RequestParam('q') _q: string) {}
}

function throttled() {
  const problem = ProblemDetail.forStatusAndDetail(HttpStatus.TOO_MANY_REQUESTS, 'Slow down');
  problem.setProperty('limit', 10);
  const ex = new ErrorResponseException(HttpStatus.TOO_MANY_REQUESTS, problem);
  ex.getHeaders().add('Retry-After', '5');
  return ex;
}

@RestControllerAdvice()
class OwnProblems extends ResponseEntityExceptionHandler {
  @ExceptionHandler()
  missing(ex: Missing, request: WebRequest) {
    return this.handleExceptionInternal(ex, { own: true }, new HttpHeaders(), HttpStatus.NOT_FOUND, request);
  }

  protected override handleMissingServletRequestParameter(ex: MissingServletRequestParameterException) {
    return ResponseEntity.status(422).body({ missing: ex.parameterName });
  }

  protected override createResponseEntity(
    body: unknown,
    headers: HttpHeaders,
    status: HttpStatus,
    request: WebRequest,
  ) {
    if (body instanceof ProblemDetail) body.setProperty('shop', 'main');
    return super.createResponseEntity(body, headers, status, request);
  }
}

export const components = [Thrower];
export const profiles = { ownProblems: [OwnProblems] };
