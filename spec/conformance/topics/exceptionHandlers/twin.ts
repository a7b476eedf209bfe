import {
  Controller,
  ErrorResponse,
  ExceptionHandler,
  GetMapping,
  HandlerMethod,
  HttpEntity,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  JsonView,
  MissingServletRequestParameterException,
  Model,
  ModelAndView,
  ProblemDetail,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
  WebRequest,
} from 'dispatcher-servlet';

class Failure extends Error {}

class Wrapper extends Error {
  constructor(cause: Error) {
    super('wrapper', { cause });
  }
}

@ResponseStatus(HttpStatus.GONE)
class Gone extends Error {}

/** Each subclass is a controller that fails in these ways, and has its own idea of what to do about it. */
abstract class Failing {
  @GetMapping() fail(model: Model) {
    model.addAttribute('lost', true);
    throw new Failure('failed');
  }
  @GetMapping('/wrapped') wrapped() {
    throw new Wrapper(new Wrapper(new Failure('deep')));
  }
  @GetMapping('/gone') gone() {
    throw new Gone();
  }
  @GetMapping('/status') status() {
    throw new ResponseStatusException(HttpStatus.CONFLICT, 'Taken');
  }
  @GetMapping('/param') param(@RequestParam('q') _q: string) {}
  @GetMapping('/later') later() {
    return Promise.reject(new Failure('later'));
  }
  @GetMapping({ path: '/csv', produces: 'text/csv' }) csv() {
    throw new Failure('csv');
  }

  @GetMapping('/half-done')
  halfDone(response: HttpServletResponse) {
    response.setStatus(201);
    response.setContentType('text/csv');
    response.setHeader('Content-Disposition', 'attachment');
    response.setHeader('Cache-Control', 'max-age=60');
    response.setHeader('X-Kept', 'yes');
    response.getOutputStream().write(Buffer.from('half'));
    throw new Failure('half done');
  }
}

@Controller()
@RequestMapping('/unhandled')
class Unhandled extends Failing {}

@Controller()
@RequestMapping('/returns')
class Returns extends Failing {
  @ExceptionHandler()
  handle(ex: Failure, request: HttpServletRequest, model: Model) {
    model.addAttribute('message', ex.message);
    switch (request.getParameter('as')) {
      case 'name':
        return 'oops';
      case 'redirect':
        return 'redirect:/elsewhere';
      case 'forward':
        return 'forward:/body';
      case 'model-and-view':
        return new ModelAndView('oops', { a: 1 }, HttpStatus.BAD_GATEWAY);
      case 'model':
        return model;
      case 'map':
        return { a: 1 };
      case 'view':
        return new JsonView();
      case 'entity':
        return ResponseEntity.status(422).header('X-Why', ex.message).body({ a: 1 });
      case 'http-entity':
        return new HttpEntity('entity');
      case 'problem':
        return ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, ex.message);
      case 'error-response':
        return ErrorResponse.builder(ex, HttpStatus.TOO_MANY_REQUESTS, 'Slow down')
          .header('Retry-After', '5')
          .build();
      case 'rethrow':
        throw ex;
      case 'throw':
        throw new Gone();
      default:
        return null;
    }
  }
}

@RestController()
@RequestMapping('/body')
class Body extends Failing {
  @ExceptionHandler() @ResponseStatus(HttpStatus.BAD_REQUEST) handle(ex: Failure) {
    return { message: ex.message };
  }
  @ExceptionHandler(Gone) plain() {
    return 'no status of its own';
  }
}

@Controller()
@RequestMapping('/void')
class Voids extends Failing {
  @ExceptionHandler(Failure)
  @ResponseStatus({ code: HttpStatus.CONFLICT, reason: 'With a reason' })
  reason() {}
  @ExceptionHandler(Gone) @ResponseStatus(HttpStatus.NO_CONTENT) statusOnly() {}
  @ExceptionHandler(Wrapper) sends(response: HttpServletResponse) {
    response.sendError(503, 'Sent');
  }
  @ExceptionHandler(ResponseStatusException) writes(response: HttpServletResponse) {
    response.getWriter().write('written');
  }
  @ExceptionHandler(MissingServletRequestParameterException) silent() {}
}

@RestController()
@RequestMapping('/arguments')
class Arguments extends Failing {
  @ExceptionHandler(Wrapper)
  causes(request: WebRequest, cause: Failure, handler: HandlerMethod, thrown: Error) {
    return [request.getDescription(false), cause.message, handler.getMethod().name, thrown.message];
  }

  /** It cannot be called for the second type. */
  @ExceptionHandler(Failure, Gone) narrow(_ex: Failure) {
    return 'narrow';
  }
  @ExceptionHandler() missing(ex: MissingServletRequestParameterException) {
    return `missing ${ex.parameterName}`;
  }
}

@Controller()
@RequestMapping('/negotiated')
class Negotiated extends Failing {
  @ExceptionHandler({ exception: Failure, produces: 'application/json' })
  json() {
    return ResponseEntity.badRequest().body({ as: 'json' });
  }
  @ExceptionHandler({ exception: Failure, produces: 'text/html' }) page() {
    return 'oops';
  }
}

abstract class WithHandlers extends Failing {
  @ExceptionHandler(Failure) inherited() {
    return 'inherited';
  }
  @ExceptionHandler(Gone) overridden() {
    return 'base';
  }
}

@RestController()
@RequestMapping('/heir')
class Heir extends WithHandlers {
  override overridden() {
    return 'heir';
  }
  @ExceptionHandler(Error) other() {
    return 'other';
  }
}

@RestControllerAdvice()
class CatchAll {
  @ExceptionHandler()
  any(ex: Error) {
    return ResponseEntity.internalServerError().body({ caught: ex.constructor.name });
  }
}

/** A request that found no controller is out of its reach. */
@RestControllerAdvice({ assignableTypes: [Unhandled] })
class Scoped {
  @ExceptionHandler() any(ex: Error) {
    return `scoped ${ex.constructor.name}`;
  }
}

export const components = [Unhandled, Returns, Body, Voids, Arguments, Negotiated, Heir];
export const profiles = { catchAll: [CatchAll], scoped: [Scoped] };
