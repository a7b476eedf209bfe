import {
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  HttpEntity,
  HttpServletResponse,
  HttpStatus,
  Order,
  PostMapping,
  ProblemDetail,
  RequestBody,
  RequestBodyAdviceAdapter,
  RequestMapping,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
  StringHttpMessageConverter,
} from 'dispatcher-servlet';

class Note {
  text = '';
}

class Local extends Error {}
class Global extends Error {}

class Endpoints {
  @PostMapping('/note') note(@RequestBody() note: Note) {
    return note;
  }
  @PostMapping('/optional') optional(@RequestBody({ required: false }) note?: Note) {
    return [note];
  }
  @PostMapping('/entity') entity(@RequestBody({ type: Note }) entity: HttpEntity<Note>) {
    return [entity.getBody()];
  }
  @PostMapping('/text') text(@RequestBody() text: string) {
    return [text];
  }

  @GetMapping('/object') object() {
    return [1];
  }
  @GetMapping('/string') string() {
    return 'text';
  }
  @GetMapping('/null') nothing() {
    return null;
  }
  @GetMapping('/null-string') noText(): string {
    return null;
  }
  @GetMapping('/void') none() {}
  @GetMapping('/void-with-status') @ResponseStatus(HttpStatus.ACCEPTED) accepted() {}
  @GetMapping('/void-with-response') written(response: HttpServletResponse) {
    response.setStatus(202);
  }
  @GetMapping('/created') created() {
    return ResponseEntity.status(201).body([1]);
  }
  @GetMapping('/not-found') notFound() {
    return ResponseEntity.notFound().build();
  }
  @GetMapping('/no-content') noContent() {
    return ResponseEntity.noContent().build();
  }
  @GetMapping('/null-entity') nullEntity(): ResponseEntity {
    return null;
  }
  @GetMapping('/problem') problem() {
    return ProblemDetail.forStatus(409);
  }
  @GetMapping('/local') local() {
    throw new Local();
  }
  @GetMapping('/global') global() {
    throw new Global();
  }
  @GetMapping('/unhandled') unhandled() {
    throw new Error();
  }

  @ExceptionHandler(Local) onLocal() {
    return ['local'];
  }
}

@RestController()
@RequestMapping('/picked')
class Picked extends Endpoints {}
@RestController()
@RequestMapping('/other')
class Other extends Endpoints {}

@RestControllerAdvice()
class Handlers {
  @ExceptionHandler(Global) @ResponseStatus(HttpStatus.CONFLICT) onGlobal() {
    return ['global'];
  }
}

class Reading extends RequestBodyAdviceAdapter {
  name = this.constructor.name;

  supports(_parameter, target) {
    return target.getType() === Note;
  }

  beforeBodyRead(message) {
    if (message.getHeaders().containsHeader('X-Refuse'))
      throw new ResponseStatusException(HttpStatus.FORBIDDEN);
    const bytes = Buffer.from(String(message.getBody()).replace('$', () => `before ${this.name}, $`));
    return { getHeaders: () => message.getHeaders(), getBody: () => bytes };
  }

  afterBodyRead(body) {
    if (body instanceof Note) body.text += `, after ${this.name}`;
    return body;
  }

  handleEmptyBody(body, message) {
    if (!message.getHeaders().containsHeader('X-Fill')) return body;
    const note = body ?? new Note();
    note.text += `empty ${this.name};`;
    return note;
  }
}

@ControllerAdvice()
@Order(2)
class ReadAll extends Reading {}
@ControllerAdvice({ assignableTypes: Picked })
@Order(1)
class ReadPicked extends Reading {}

class Writing {
  name = this.constructor.name;

  supports() {
    return true;
  }

  beforeBodyWrite(body, returnType, type, converter, request, response) {
    response.getHeaders().add('X-Advice', `${this.name} ${returnType.getHandlerMethod().getName()} ${type}`);
    switch (request.getHeaders().getFirst('X-Do')) {
      case 'drop':
        return null;
      case 'fail':
        throw new Error();
      case 'status':
        response.setStatusCode(HttpStatus.ACCEPTED);
        break;
      case 'wrap':
        return { [this.name]: body };
    }
    return converter === StringHttpMessageConverter ? `${this.name}(${body})` : { [this.name]: body };
  }
}

@ControllerAdvice()
@Order(2)
class WriteAll extends Writing {}
@ControllerAdvice({ assignableTypes: Picked })
@Order(1)
class WritePicked extends Writing {}

@ControllerAdvice()
@Order(0)
class WriteNever extends Writing {
  supports() {
    return false;
  }
}

export const components = [Picked, Other, Handlers, ReadAll, ReadPicked, WriteAll, WritePicked, WriteNever];
