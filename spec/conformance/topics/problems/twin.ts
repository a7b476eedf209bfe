import {
  AsyncRequestTimeoutException,
  Configuration,
  ConversionNotSupportedException,
  ErrorResponse,
  ErrorResponseException,
  ExceptionHandler,
  GetMapping,
  HttpHeaders,
  HttpMessageNotWritableException,
  HttpStatus,
  Integer,
  Locale,
  MaxUploadSizeExceededException,
  MediaType,
  MissingServletRequestPartException,
  NoHandlerFoundException,
  Order,
  PathVariable,
  PostMapping,
  ProblemDetail,
  RequestBody,
  RequestHeader,
  RequestParam,
  ResponseEntity,
  ResponseEntityExceptionHandler,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
  TypeDescriptor,
  Valid,
  WebRequest,
} from 'dispatcher-servlet';
import { Min, Size } from 'dispatcher-servlet/validation';

class User {
  @Size({ min: 2 }) name = '';
}

class OutOfStock extends ProblemDetail {
  sku = 'A-1';
  constructor() {
    super(409);
  }
}

class Overdrawn extends ErrorResponseException {
  constructor() {
    super(HttpStatus.PAYMENT_REQUIRED);
    this.setType('https://example.com/overdrawn');
    this.setTitle('Overdrawn');
    this.setDetail('Too little');
    this.setInstance('/accounts/7');
  }
}

class Busy extends Error {
  getStatusCode() {
    return HttpStatus.SERVICE_UNAVAILABLE;
  }
  getBody() {
    return ProblemDetail.forStatusAndDetail(HttpStatus.SERVICE_UNAVAILABLE, 'Busy');
  }
}

class Mine extends Error {}

const failures = {
  overdrawn: () => new Overdrawn(),
  own: () => new Busy(),
  part: () => new MissingServletRequestPartException('file'),
  'no-handler': () => new NoHandlerFoundException('GET', '/lost'),
  timeout: () => new AsyncRequestTimeoutException(),
  upload: () => new MaxUploadSizeExceededException(10),
  conversion: () => new ConversionNotSupportedException('x', TypeDescriptor.of(Date)),
  'not-writable': () => new HttpMessageNotWritableException('Unwritable'),
  mine: () => new Mine(),
};

@RestController()
class Problems {
  @GetMapping('/return/{kind}')
  answer(@PathVariable() kind: string) {
    const problem = ProblemDetail.forStatus(404);
    switch (kind) {
      case 'subclass':
        return new OutOfStock();
      case 'created':
        return ErrorResponse.create(new Mine(), HttpStatus.GONE, 'Gone for good');
      case 'built':
        return ErrorResponse.builder(new Mine(), HttpStatus.TOO_MANY_REQUESTS, 'First')
          .detail('Second')
          .title('Slow')
          .type('urn:slow')
          .instance('/calls/1')
          .property('limit', 5)
          .header('Retry-After', '5')
          .headers((headers) => headers.add('X-More', 'yes'))
          .build();
      case 'built-from-problem':
        return ErrorResponse.builder(new Mine(), problem).build();
      case 'exception':
        return new Overdrawn();
      case 'own':
        return new Busy();
      case 'other-status':
        return ResponseEntity.status(400).body(problem);
      case 'as-json':
        return ResponseEntity.of(problem).contentType(MediaType.APPLICATION_JSON).build();
      case 'nested':
        return { problem };
      case 'blank':
        problem.setType('about:blank');
        problem.setTitle('');
        problem.setDetail('');
        break;
      case 'properties':
        problem.setProperties({ none: null, empty: '', list: [], deep: { at: new Date(0) } });
    }
    return problem;
  }

  @GetMapping('/translated')
  translated() {
    const texts = { 'own.detail': 'Only {0} left', 'own.title': 'Short', 'own.type': 'urn:short' };
    const messages = {
      getMessage: (code, args, fallback) => texts[code]?.replace('{0}', args?.[0]) ?? fallback,
    };
    const built = ErrorResponse.builder(new Mine(), HttpStatus.CONFLICT, 'Default')
      .detailMessageCode('own.detail')
      .detailMessageArguments('three')
      .titleMessageCode('own.title')
      .typeMessageCode('own.type')
      .build();
    const thrown = new ResponseStatusException(HttpStatus.CONFLICT, 'own.title');
    return [built.updateAndGetBody(messages, Locale.US), thrown.updateAndGetBody(messages, Locale.US)];
  }

  @GetMapping('/throw/{kind}') fail(@PathVariable() kind: string) {
    throw failures[kind]();
  }

  @PostMapping('/user') user(@Valid() @RequestBody() _user: User) {}
  @GetMapping({ path: '/json', produces: 'application/json' }) json() {}
  @GetMapping('/variable') variable(@PathVariable('id') _id: string) {}
  @GetMapping('/page') page(@RequestParam('page', { type: Integer }) @Min(1) _page: number) {}
  @GetMapping('/header') header(@RequestHeader('X-Key') _key: string) {}
}

function by(method: string, given: HttpHeaders) {
  const headers = new HttpHeaders(given);
  headers.add('X-By', method);
  return headers;
}

@RestControllerAdvice()
class Overrides extends ResponseEntityExceptionHandler {
  handleHttpRequestMethodNotSupported(ex, h, s, r) {
    return super.handleHttpRequestMethodNotSupported(ex, by('HttpRequestMethodNotSupported', h), s, r);
  }
  handleHttpMediaTypeNotSupported(ex, h, s, r) {
    return super.handleHttpMediaTypeNotSupported(ex, by('HttpMediaTypeNotSupported', h), s, r);
  }
  handleHttpMediaTypeNotAcceptable(ex, h, s, r) {
    return super.handleHttpMediaTypeNotAcceptable(ex, by('HttpMediaTypeNotAcceptable', h), s, r);
  }
  handleMissingPathVariable(ex, h, s, r) {
    return super.handleMissingPathVariable(ex, by('MissingPathVariable', h), s, r);
  }
  handleMissingServletRequestParameter(ex, h, s, r) {
    return super.handleMissingServletRequestParameter(ex, by('MissingServletRequestParameter', h), s, r);
  }
  handleMissingServletRequestPart(ex, h, s, r) {
    return super.handleMissingServletRequestPart(ex, by('MissingServletRequestPart', h), s, r);
  }
  handleServletRequestBindingException(ex, h, s, r) {
    return super.handleServletRequestBindingException(ex, by('ServletRequestBindingException', h), s, r);
  }
  handleMethodArgumentNotValid(ex, h, s, r) {
    return super.handleMethodArgumentNotValid(ex, by('MethodArgumentNotValid', h), s, r);
  }
  handleHandlerMethodValidationException(ex, h, s, r) {
    return super.handleHandlerMethodValidationException(ex, by('HandlerMethodValidationException', h), s, r);
  }
  handleNoHandlerFoundException(ex, h, s, r) {
    return super.handleNoHandlerFoundException(ex, by('NoHandlerFoundException', h), s, r);
  }
  handleNoResourceFoundException(ex, h, s, r) {
    return super.handleNoResourceFoundException(ex, by('NoResourceFoundException', h), s, r);
  }
  handleAsyncRequestTimeoutException(ex, h, s, r) {
    return super.handleAsyncRequestTimeoutException(ex, by('AsyncRequestTimeoutException', h), s, r);
  }
  handleErrorResponseException(ex, h, s, r) {
    return super.handleErrorResponseException(ex, by('ErrorResponseException', h), s, r);
  }
  handleMaxUploadSizeExceededException(ex, h, s, r) {
    return super.handleMaxUploadSizeExceededException(ex, by('MaxUploadSizeExceededException', h), s, r);
  }
  handleConversionNotSupported(ex, h, s, r) {
    return super.handleConversionNotSupported(ex, by('ConversionNotSupported', h), s, r);
  }
  handleTypeMismatch(ex, h, s, r) {
    return super.handleTypeMismatch(ex, by('TypeMismatch', h), s, r);
  }
  handleHttpMessageNotReadable(ex, h, s, r) {
    return super.handleHttpMessageNotReadable(ex, by('HttpMessageNotReadable', h), s, r);
  }
  handleHttpMessageNotWritable(ex, h, s, r) {
    return super.handleHttpMessageNotWritable(ex, by('HttpMessageNotWritable', h), s, r);
  }

  handleExceptionInternal(ex, body, h, s, r) {
    if (r.getParameter('null') !== null) return null;
    if (r.getParameter('rethrow') !== null) throw new Error();
    return super.handleExceptionInternal(ex, body, by(body === null ? 'no body' : 'a body', h), s, r);
  }

  @ExceptionHandler()
  mine(ex: Mine, request: WebRequest) {
    const body = this.createProblemDetail(ex, HttpStatus.LOCKED, 'Locked away', null, null, request);
    return this.handleExceptionInternal(ex, body, new HttpHeaders(), HttpStatus.LOCKED, request);
  }
}

class CatchAll {
  @ExceptionHandler(Error) any() {
    return ResponseEntity.status(418).body(['caught']);
  }
}

@RestControllerAdvice()
class Unordered extends CatchAll {}
@RestControllerAdvice()
@Order(-1)
class Ahead extends CatchAll {}
@RestControllerAdvice({ assignableTypes: User })
class Narrow extends ResponseEntityExceptionHandler {}

@Configuration()
class Intercepted {
  addErrorResponseInterceptors(interceptors) {
    interceptors.push(
      { handleError: (detail, response) => detail.setProperty('from', response ? 'response' : 'problem') },
      {
        handleError(detail) {
          if (detail.getStatus() === 409) throw new Error();
        },
      },
      { handleError: (detail) => detail.setProperty('last', true) },
    );
  }
}

export const components = [Problems];
export const profiles = {
  overrides: [Overrides],
  unordered: [Unordered],
  ahead: [Ahead],
  narrow: [Narrow],
  intercepted: [Intercepted],
};
