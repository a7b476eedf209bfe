// An application whose routes under /own fail in another way for each `n` from 0 to 5, or succeed.

const errors = `import { HttpStatus, ResponseStatus, ResponseStatusException } from 'dispatcher-servlet';
  /** There is no such thing. */
  export class NotFound extends Error {}
  export class UserNotFound extends NotFound {}
  export class Conflict extends Error {}
  export class Forgotten extends Error {}
  export class Unthrown extends Error {}
  export class Picky extends Error { constructor(readonly n: number) { super(); } }
  export class Slow extends Error {}
  @ResponseStatus(HttpStatus.GONE) export class Gone extends Error {}
  export class Teapot extends ResponseStatusException { constructor() { super(418, 'short and stout'); } }
  export class AppError extends Error { constructor(readonly statusCode: number, message: string) { super(message); } }
  export class Locked extends AppError { constructor() { super(423, 'locked'); } }
  export abstract class Kind extends Error { abstract readonly httpStatus: HttpStatus; }
  export class Early extends Kind { readonly httpStatus = HttpStatus.TOO_EARLY; }
  export class Wrapped extends Error { constructor(cause: unknown) { super('wrapped', { cause }); } }
  export class Billing extends Error {}
  export class Unpaid extends Billing {}
  export class Frozen extends Billing {}
  export const Codes = { TAKEN: { status: HttpStatus.CONFLICT }, BARRED: { status: HttpStatus.FORBIDDEN } } as const;
  export class Coded extends AppError { constructor(code: { status: HttpStatus }) { super(code.status.value(), ''); } }
  export const Errors = { conflict: (what: string) => new Conflict(what), gone() { return new Gone(); } };
  export function fail(status: HttpStatus): never { throw new ResponseStatusException(status); }
  export function orThrow<T>(value: T | undefined, make: () => Error): T { if (value === undefined) throw make(); return value; }`;

const services = `import { Service } from 'dispatcher-servlet';
  import { AsyncResource } from 'node:async_hooks';
  import { Conflict, Forgotten, Gone, NotFound, UserNotFound } from './errors.js';
  export interface Store<T> { load(n: number): Promise<T> }
  @Service() export class Users implements Store<{ user: 1 }> {
    async load(n: number) { if (n === 0) throw new UserNotFound(); return { user: 1 as const }; }
  }
  @Service() export class Orders implements Store<{ order: 1 }> {
    load(n: number) { return n === 0 ? Promise.reject(new Conflict()) : Promise.resolve({ order: 1 as const }); }
  }
  export abstract class Mailer { abstract send(n: number): void }
  @Service() export class Smtp extends Mailer { send(n: number) { if (n === 0) throw new Gone(); } }
  export abstract class Finder {
    find(n: number) { if (n === 0) throw this.missing(); this.check(n); return n; }
    protected abstract missing(): Error;
    protected check(n: number) { if (n === 1) throw new Gone(); }
  }
  @Service() export class UserFinder extends Finder { protected missing() { return new UserNotFound(); } }
  @Service() export class OtherFinder extends Finder {
    protected missing() { return new NotFound(); }
    protected override check(n: number) { if (n === 1) throw new Conflict(); }
  }
  export class Quantity {
    constructor(readonly n: number) { if (n === 0) throw new Conflict(); }
    get half() { if (this.n === 1) throw new Gone(); return this.n / 2; }
    static of(n: number) { return new Quantity(n); }
  }
  export function even(n: number): boolean { if (n === 0) throw new Conflict(); return odd(n - 1); }
  export function odd(n: number): boolean { if (n === 0) throw new Gone(); return even(n - 1); }
  export async function quietly<T>(work: () => Promise<T>) { try { return await work(); } catch (e) { if (e instanceof NotFound) return null; throw e; } }
  export function translate(e: unknown): never { if (e instanceof NotFound) throw new Gone(); throw e; }
  export const isConflict = (e: unknown): e is Conflict => e instanceof Conflict;
  export function three(n: number) { if (n === 0) throw new UserNotFound(); if (n === 1) throw new Conflict(); if (n === 2) throw new Forgotten(); return n; }
  export async function later(n: number) { return three(n); }
  export const cached = AsyncResource.bind((n: number) => three(n));
  export class Arrows { run = (n: number) => this.#inner(n); #inner(n: number) { return three(n); } set size(n: number) { even(n); } }
  export class Job { constructor(private readonly work: (n: number) => number) {} run(n: number) { return this.work(n); } }
  interface Rule { check(n: number): number }
  export const rules: Rule[] = [{ check: (n) => { if (n === 0) throw new Gone(); return n; } }];
  export function overloaded(n: number): number;
  export function overloaded(n: string): string;
  export function overloaded(n: unknown) { if (n === 0) throw new Gone(); return n; }
  export async function* stream(n: number) { yield three(n); }
  export function required(n: number, Type: new () => Error) { if (n === 0) throw new Type(); return n; }
  /** @throws {Conflict} If the driver finds a duplicate. */
  export function driver(n: number) { if (n === 0) new Function('E', 'throw new E()')(Conflict); }`;

/** The name of each route, and the body of its handler. */
const OWN = {
  direct: 'if (n === 0) throw new e.NotFound(); if (n === 1) throw new e.Forgotten(); return n;',
  statuses: `if (n === 0) throw new ResponseStatusException(HttpStatus.CONFLICT); if (n === 1) e.fail(HttpStatus.FORBIDDEN);
    if (n === 2) throw new e.Teapot(); if (n < 5) throw new ResponseStatusException(n === 3 ? 401 : 402); return n;`,
  members:
    "if (n === 0) throw new e.Locked(); if (n === 1) throw new e.AppError(451, 'no'); if (n === 2) throw new e.Early(); return n;",
  factories:
    "if (n === 0) throw e.Errors.conflict('x'); if (n === 1) throw e.Errors.gone(); return e.orThrow([1][n - 3], () => new e.NotFound());",
  interfaces: 'return await this.users.load(n);',
  otherInterface: 'return this.orders.load(n);',
  abstractClass: 'this.mailer.send(n); return n;',
  template: 'return this.userFinder.find(n);',
  override: 'return this.otherFinder.find(n);',
  constructorAndGetter: 'return s.Quantity.of(n).half;',
  recursion: 'return s.even(n);',
  otherEndOfRecursion: 'return s.odd(n);',
  callbacks: 'return [n].map((each) => s.three(each));',
  namedCallback: 'return await Promise.all([n].map(s.later));',
  catchAll: 'try { return s.three(n); } catch { return 0; }',
  catchSome:
    'try { return s.three(n); } catch (error) { if (error instanceof e.NotFound) return 0; throw error; }',
  catchNegated:
    'try { return s.three(n); } catch (error) { if (!(error instanceof e.NotFound || s.isConflict(error))) throw error; return 0; }',
  catchSwitch:
    'try { return s.three(n); } catch (error) { switch (true) { case error instanceof e.Conflict: return 0; default: throw error; } }',
  catchByHelper: 'try { return s.three(n); } catch (error) { s.translate(error); }',
  notAwaited: 'try { return s.later(n); } catch { return 0; }',
  awaitedLater: 'const pending = s.later(n); try { return await pending; } catch { return 0; }',
  promiseCatch:
    'return s.later(n).then((x) => x + 1).catch((error) => { if (error instanceof e.Conflict) return 0; throw error; });',
  settled: 'await Promise.allSettled([s.later(n)]); void s.later(n).catch(() => {}); return n;',
  wrapper: 'return s.quietly(() => s.quietly(() => s.later(n)));',
  executor:
    'return new Promise<number>((resolve, reject) => setTimeout(() => (n === 0 ? reject(new e.Gone()) : resolve(n))));',
  finally: 'try { return s.three(n); } finally { if (n === 3) throw new e.Gone(); }',
  cause:
    'if (n === 0) throw new e.Wrapped(new e.Gone()); if (n === 1) throw new Error("x", { cause: new e.Slow() }); return n;',
  code: "if (n === 0) throw Object.assign(new Error(), { code: 'DUPLICATE' }); if (n === 1) throw new Error('plain'); return n;",
  declined: 'if (n < 2) throw new e.Picky(n); return n;',
  tested:
    'if (n === 0) throw new e.Unpaid(); if (n === 1) throw new e.Frozen(); if (n === 2) throw new e.Billing(); return n;',
  tagged: 's.driver(n); return n;',
  libraries:
    'if (n === 0) throw createError(403); if (n === 1) throw new createError.NotFound(); if (n === 2) throw Boom.conflict(); return n;',
  memoized: 'return s.cached(n);',
  arrowField: 'return new s.Arrows().run(n);',
  storedCallback: 'return new s.Job((each) => s.three(each)).run(n);',
  literal: 'return s.rules[0].check(n);',
  overloads: 'return s.overloaded(n);',
  loop: 'for (let attempt = 0; ; attempt++) { try { return await s.later(n); } catch (error) { if (attempt > 1) throw error; } }',
  lastError:
    'let last: unknown; for (const _ of [1, 2]) { try { return s.three(n); } catch (error) { last = error; } } throw last;',
  wrapAll:
    'try { return s.even(n % 2); } catch (error) { throw new ResponseStatusException(502, "upstream", error); }',
  generator: 'const all: number[] = []; for await (const each of s.stream(n)) all.push(each); return all;',
  destructured: 'const { three } = s; const { gone } = e.Errors; if (n === 3) throw gone(); return three(n);',
  classArgument: 'return s.required(n, e.Gone) + s.required(n - 1, e.Conflict);',
  timer: 'setTimeout(() => n > 9 && s.three(n)); return n;',
  setter: 'new s.Arrows().size = n; return n;',
  optional: 'return (n < 4 ? this.userFinder : undefined)?.find(n);',
  statusTable: 'if (n < 2) throw new e.Coded(n === 0 ? e.Codes.TAKEN : e.Codes.BARRED); return n;',
  noError: "if (n === 0) throw 'text'; return n;",
  table:
    "const table = { a: () => e.fail(HttpStatus.GONE), b: () => 1 }; return table[n === 0 ? 'a' : 'b']();",
};

const own = `import Boom from '@hapi/boom';
  import createError from 'http-errors';
  import { GetMapping, HttpStatus, RequestParam, ResponseStatusException, RestController } from 'dispatcher-servlet';
  import * as e from './errors.js';
  import * as s from './services.js';
  @RestController() export class Own {
    constructor(private readonly users: s.Store<{ user: 1 }>, private readonly orders: s.Store<{ order: 1 }>, private readonly mailer: s.Mailer,
      private readonly userFinder: s.UserFinder, private readonly otherFinder: s.OtherFinder) {}
    ${Object.entries(OWN)
      .map(
        ([name, body]) => `@GetMapping('/own/${name}') async ${name}(@RequestParam() n: number) { ${body} }`,
      )
      .join('\n')}
  }`;

const around = `import { Component, Configuration, GetMapping, ModelAttribute, RequestParam, RestController } from 'dispatcher-servlet';
  import type { Filter, FilterChain, HttpServletRequest, HttpServletResponse, InterceptorRegistry } from 'dispatcher-servlet';
  import { Conflict, Gone, NotFound } from './errors.js';
  import { FilterRegistrationBean, Bean } from 'dispatcher-servlet';
  class Guard {
    preHandle(request: HttpServletRequest, response: HttpServletResponse) {
      if (request.getParameter('n') === '0') throw new Gone();
      if (request.getParameter('n') !== '1') return true;
      response.sendError(401);
      return false;
    }
  }
  class Gate implements Filter {
    async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
      if (request.getParameter('n') === '3') throw new NotFound();
      await chain.doFilter(request, response);
    }
  }
  @Configuration() export class Config {
    addInterceptors(registry: InterceptorRegistry) {
      registry.addInterceptor(new Guard()).addPathPatterns('/own/around/**').excludePathPatterns('/own/around/open');
    }
    @Bean() gate() { const bean = new FilterRegistrationBean(new Gate()); bean.addUrlPatterns('/own/around/*'); return bean; }
  }
  @RestController() export class Around {
    @ModelAttribute('tenant') tenant(@RequestParam() n: number) { if (n === 2) throw new Conflict(); return 'a'; }
    @GetMapping('/own/around/guarded') guarded() { return 1; }
    @GetMapping('/own/around/open') open() { return 1; }
  }`;

const advice = `import { Component, ExceptionHandler, HttpServletRequest, HttpServletResponse, HttpStatus, ModelAndView } from 'dispatcher-servlet';
  import { Order, ProblemDetail, ResponseEntity, ResponseStatus, RestControllerAdvice } from 'dispatcher-servlet';
  import { AppError, Billing, Conflict, Frozen, Kind, NotFound, Picky, Slow, Unpaid, Unthrown } from './errors.js';
  interface Complaint { complaint: string }
  @RestControllerAdvice() @Order(1) export class Advice {
    @ExceptionHandler() notFound(ex: NotFound) { return this.problem(HttpStatus.NOT_FOUND, ex); }
    @ExceptionHandler() @ResponseStatus(409) conflict(ex: Conflict): Complaint { return { complaint: ex.message }; }
    @ExceptionHandler() app(ex: AppError) { return ResponseEntity.status(ex.statusCode).body<Complaint>({ complaint: '' }); }
    @ExceptionHandler() kind(ex: Kind, response: HttpServletResponse): Complaint { response.setStatus(ex.httpStatus); return { complaint: '' }; }
    @ExceptionHandler({ code: 'DUPLICATE' }) duplicate() { return ResponseEntity.status(HttpStatus.CONFLICT).build(); }
    @ExceptionHandler() picky(ex: Picky) { if (ex.n === 0) throw ex; return ResponseEntity.badRequest().build(); }
    @ExceptionHandler() billing(ex: Billing) {
      if (ex instanceof Unpaid) return this.problem(HttpStatus.PAYMENT_REQUIRED, ex);
      return this.problem(ex instanceof Frozen ? HttpStatus.LOCKED : HttpStatus.BAD_GATEWAY, ex);
    }
    @ExceptionHandler() unthrown(ex: Unthrown) { return this.problem(HttpStatus.BAD_REQUEST, ex); }
    private problem(status: HttpStatus, ex: Error) {
      const problem = ProblemDetail.forStatusAndDetail(status, ex.message);
      problem.setTitle('Sorry');
      return problem;
    }
  }
  @Component() @Order(-1) export class SlowResolver {
    resolveException(_request: HttpServletRequest, response: HttpServletResponse, _handler: object | null, ex: Error) {
      for (let link: unknown = ex; link instanceof Error; link = link.cause) {
        if (link instanceof Slow) { response.sendError(504); return new ModelAndView(); }
      }
      return null;
    }
  }`;

const input = `import { DeleteMapping, GetMapping, HttpServletResponse, MultipartFile, PathVariable, PostMapping, RequestBody } from 'dispatcher-servlet';
  import { RequestHeader, RequestParam, RequestPart, ResponseEntity, RestController, Valid, Validated } from 'dispatcher-servlet';
  import { Min } from 'dispatcher-servlet/validation';
  /** A pet. */
  export class Pet {
    /** In years. */
    @Min(0) age: number = 0;
    tags: string[] = [];
  }
  @RestController() export class Input {
    @GetMapping('/input/none') none(): void {}
    /**
     * Finds a pet.
     * @param id Its number.
     * @returns The pet.
     * @deprecated
     */
    @GetMapping('/input/path/{id}') path(@PathVariable() id: number) { return { id }; }
    @GetMapping('/input/text/{id}') text(@PathVariable() id: string, @RequestHeader('X-Key') key: string) { return { id, key }; }
    @GetMapping('/input/query') query(@RequestParam() @Min(1) n: number) { return { n }; }
    @PostMapping('/input/body') body(@Valid() @RequestBody() pet: Pet) { return pet; }
    @PostMapping('/input/form') form(@Valid() pet: Pet) { return pet; }
    @PostMapping('/input/upload') upload(@RequestPart() file: MultipartFile) { return { size: file.getSize() }; }
    @PostMapping({ path: '/input/strict', consumes: 'application/json', produces: 'text/csv', params: 'n' }) strict() { return 'a'; }
    @DeleteMapping('/answers/{n}') async answers(@PathVariable() n: number, response: HttpServletResponse) {
      if (n === 0) return ResponseEntity.notFound().build();
      if (n === 1) return ResponseEntity.created('/a').body(new Pet());
      if (n === 2) return response.sendError(403);
      return ResponseEntity.status(n).build();
    }
  }
  @RestController() @Validated() export class Proxied {
    @GetMapping('/input/proxied') query(@RequestParam() @Min(1) n: number) { return { n }; }
  }`;

export const failingSources = {
  'app/errors.ts': errors,
  'app/services.ts': services,
  'app/own.ts': own,
  'app/around.ts': around,
  'app/advice.ts': advice,
  'app/input.ts': input,
};
