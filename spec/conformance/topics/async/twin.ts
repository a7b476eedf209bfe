import {
  AsyncRequestTimeoutException,
  type AsyncSupportConfigurer,
  Component,
  Configuration,
  Controller,
  DeferredResult,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  type InterceptorRegistry,
  MediaType,
  PathVariable,
  RequestContextHolder,
  RequestScope,
  ResponseBody,
  ResponseBodyEmitter,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
  SseEmitter,
  type StreamingResponseBody,
  type WebMvcConfigurer,
} from 'dispatcher-servlet';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';

class Handled extends Error {}

class Unhandled extends Error {}

class IllegalCallerException extends Error {}

@Component()
class Journal {
  readonly lines: string[] = [];
}

@Configuration()
class Setup implements WebMvcConfigurer {
  constructor(private readonly journal: Journal) {}

  configureAsyncSupport(configurer: AsyncSupportConfigurer) {
    configurer.setDefaultTimeout(300);
  }

  addInterceptors(registry: InterceptorRegistry) {
    const afterCompletion = (_request: unknown, _response: unknown, _handler: unknown, ex: Error | null) =>
      void this.journal.lines.push(`afterCompletion${ex ? ` ${ex.constructor.name}` : ''}`);
    registry.addInterceptor({ afterCompletion }).addPathPatterns('/traced/**');
  }
}

@RestControllerAdvice()
class Advice {
  @ExceptionHandler(Handled) @ResponseStatus(HttpStatus.CONFLICT) handled() {
    return { handled: true };
  }
}

@Controller()
class Results {
  @GetMapping('/callable/body') @ResponseBody() async body() {
    return { id: 1, name: 'one' };
  }
  @GetMapping('/callable/view') async view() {
    return 'page';
  }
  @GetMapping('/callable/entity') async entity() {
    return ResponseEntity.status(201).header('X-Made', 'yes').body('made');
  }
  @GetMapping('/callable/status') @ResponseBody() @ResponseStatus(HttpStatus.ACCEPTED) async status() {
    return 'later';
  }
  @GetMapping('/callable/handled') async handled() {
    throw new Handled();
  }
  @GetMapping('/callable/unhandled') async unhandled() {
    throw new Unhandled();
  }
  @GetMapping('/callable/gone') async gone() {
    throw new ResponseStatusException(HttpStatus.GONE);
  }

  @GetMapping(['/future/never', '/traced/never'])
  @ResponseBody()
  never(response: HttpServletResponse) {
    response.setHeader('X-Early', 'kept');
    return new Promise(() => {});
  }

  @GetMapping('/deferred/{outcome}')
  @ResponseBody()
  deferred(@PathVariable() outcome: string) {
    const result = outcome === 'fallback' ? new DeferredResult(50, 'fallback') : new DeferredResult();
    const scripts: Record<string, () => unknown> = {
      value: () => setImmediate(() => result.setResult({ id: 2, name: 'two' })),
      twice: () => [result.setResult('first'), result.setResult('second')],
      null: () => result.setResult(null),
      handled: () => result.setErrorResult(new Handled()),
      errorValue: () => result.setErrorResult(ResponseEntity.status(502).body('upstream')),
      rescued: () => result.onTimeout(() => result.setResult('rescued')),
    };
    scripts[outcome]?.();
    return result;
  }
}

@RestController()
class Patient {
  @GetMapping('/patient') never() {
    return new DeferredResult();
  }

  @ExceptionHandler() late(_ex: AsyncRequestTimeoutException) {
    return ResponseEntity.status(504).body('too slow');
  }
}

/** Writes, flushes, and then fails. */
const failing =
  (error: Error, text?: string, flush = false): StreamingResponseBody =>
  (out) => {
    if (text) out.write(text);
    if (flush) out.flush();
    throw error;
  };

@RestController()
class Bodies {
  @GetMapping('/streaming/plain') plain(): StreamingResponseBody {
    return (out) => {
      out.write('a');
      out.flush();
      out.write('b');
    };
  }
  @GetMapping('/streaming/empty') empty(): StreamingResponseBody {
    return (_out) => {};
  }
  @GetMapping({ path: '/streaming/produces', produces: 'text/csv' }) produces(): StreamingResponseBody {
    return (out) => out.write('a,b');
  }
  @GetMapping('/streaming/handled') handled() {
    return failing(new Handled());
  }
  @GetMapping('/streaming/unhandled') unhandled() {
    return failing(new Unhandled());
  }
  @GetMapping('/streaming/buffered') buffered() {
    return failing(new Handled(), 'half');
  }
  @GetMapping('/streaming/flushed') flushed() {
    return failing(new Unhandled(), 'half', true);
  }
  @GetMapping('/streaming/broken') broken() {
    return failing(new Unhandled(), 'x'.repeat(20_000));
  }

  @GetMapping('/streaming/entity')
  entity() {
    const body: StreamingResponseBody = (out) => out.write('a,b');
    return ResponseEntity.status(201)
      .header('Content-Type', 'text/csv')
      .header('Content-Disposition', 'attachment')
      .body(body);
  }

  @GetMapping({ path: '/resource/produces', produces: 'application/pdf' }) resource() {
    return this.#source();
  }

  @GetMapping(['/resource/entity', '/resource/setup.bat'])
  resourceEntity() {
    return ResponseEntity.ok().header('Content-Type', 'application/pdf').eTag('"v1"').body(this.#source());
  }

  #source() {
    return Readable.from([Buffer.from('%PDF')]);
  }

  @GetMapping('/emitter')
  emitter() {
    const emitter = new ResponseBodyEmitter();
    void emitter.send('text ');
    void emitter.send({ id: 1, name: 'one' });
    emitter.complete();
    return emitter;
  }
}

@RestController()
class Events {
  constructor(private readonly journal: Journal) {}

  @GetMapping(['/sse/{script}', '/traced/sse/{script}'])
  events(@PathVariable() script: string, request: HttpServletRequest) {
    const emitter = new SseEmitter();
    if (request.getRequestURI().startsWith('/traced')) {
      emitter.onTimeout(() => this.journal.lines.push('onTimeout'));
      emitter.onError(() => this.journal.lines.push('onError'));
      emitter.onCompletion(() => this.journal.lines.push('onCompletion'));
    }
    const { event } = SseEmitter;
    const sendAll = (...events: unknown[]) => {
      for (const each of events) void emitter.send(each);
      emitter.complete();
    };
    const scripts: Record<string, () => unknown> = {
      text: () => sendAll('héllo ✓', '', ' padded '),
      json: () => sendAll({ id: 1, name: 'a\nb' }, [1, 2], 7),
      fields: () => sendAll(event().id('7').name('tick').reconnectTime(1500).comment('note').data('x')),
      order: () =>
        sendAll(event().data('a').name('late').data({ id: 1, name: 'one' }, MediaType.APPLICATION_JSON)),
      lines: () => sendAll(event().comment('a\nb').data('1\n2\r\n3\r4\n')),
      blank: () => sendAll(event(), event().comment('')),
      bytes: () => sendAll(Buffer.from('raw')),
      none: () => sendAll(),
      badName: () => sendAll(event().name('a\nb')),
      handled: () => emitter.completeWithError(new Handled()),
      unhandled: () => emitter.completeWithError(new Unhandled()),
      broken: () => [emitter.send('one'), emitter.completeWithError(new Unhandled())],
      silent: () => {},
      stalled: () => emitter.send('one'),
      closedOnTimeout: () => emitter.onTimeout(() => emitter.complete()),
    };
    scripts[script]();
    return emitter;
  }

  @GetMapping('/sse-entity')
  entity() {
    const emitter = new SseEmitter();
    void emitter.send('one');
    emitter.complete();
    return ResponseEntity.status(202).header('Cache-Control', 'no-store').body(emitter);
  }

  @GetMapping('/journal')
  async drain() {
    await sleep(20);
    return this.journal.lines.splice(0);
  }
}

@Component()
@RequestScope()
class Visit {
  readonly #user: string;
  #count = 0;

  constructor(
    private readonly journal: Journal,
    request: HttpServletRequest,
  ) {
    this.#user = request.getParameter('user') ?? 'nobody';
    if (this.#user === 'handled') throw new Handled();
    if (this.#user === 'unhandled') throw new Unhandled();
    if (this.#user === 'forbidden') throw new ResponseStatusException(HttpStatus.FORBIDDEN);
    journal.lines.push(`made for ${this.#user}`);
  }

  next() {
    return this.#user + ++this.#count;
  }

  destroy() {
    this.journal.lines.push(`destroyed for ${this.#user}`);
  }
}

@Controller()
class Scoped {
  constructor(
    private readonly visit: Visit,
    private readonly holder: RequestContextHolder,
  ) {}

  @GetMapping('/scope/twice') @ResponseBody() twice() {
    return [this.visit.next(), this.visit.next()];
  }
  @GetMapping('/scope/unused') @ResponseBody() unused() {
    return 'unused';
  }
  @GetMapping('/scope/forward') forward() {
    this.visit.next();
    return 'forward:/scope/twice';
  }
  @GetMapping('/scope/failing') failing() {
    this.visit.next();
    throw new IllegalCallerException();
  }
  @ExceptionHandler(IllegalCallerException) @ResponseBody() failed() {
    return this.visit.next();
  }
  @GetMapping('/scope/holder') @ResponseBody() current() {
    return this.holder.currentRequestAttributes().getRequest().getRequestURI();
  }
}

export const components = [Journal, Setup, Advice, Results, Patient, Bodies, Events, Visit, Scoped];
