import { expect } from 'chai';
import {
  Controller,
  createAnnotation,
  ErrorResponseException,
  ExceptionHandler,
  GetMapping,
  HttpHeaders,
  HttpStatus,
  type HttpStatusCode,
  MethodArgumentNotValidException,
  Package,
  PathVariable,
  PostMapping,
  ProblemDetail,
  RequestBody,
  ResponseEntity,
  ResponseEntityExceptionHandler,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
  Valid,
  Value,
  WebRequest,
} from 'dispatcher-servlet';
import { join } from 'node:path';
import { z } from 'zod';
import { directoryWith, serve } from '../support/serve.js';

describe('advice selectors', () => {
  const Public = createAnnotation('Public');
  class Marker {}
  Package('shop.admin')(Marker);

  @RestController()
  @Package('shop.orders.v1')
  @Public()
  class Orders {
    @GetMapping('/orders') list() {
      throw new RangeError();
    }
  }

  @Controller()
  @Package('shop.admin')
  class Admin {
    @GetMapping('/admin') list() {
      throw new RangeError();
    }
  }

  for (const [what, selectors, statuses] of [
    ['nothing', undefined, [409, 409]],
    ['a package', 'shop.orders', [409, 500]],
    ['the start of a package name', 'shop.ord', [500, 500]],
    ['the package of a class', { basePackageClasses: Marker }, [500, 409]],
    ['a type', { assignableTypes: [Admin] }, [500, 409]],
    ['a stereotype', { annotations: RestController }, [409, 500]],
    ["an annotation of one's own", { annotations: [Public] }, [409, 500]],
  ]) {
    it(`apply advice that names ${what} to those controllers alone`, async () => {
      @RestControllerAdvice(selectors)
      class Conflicts {
        @ExceptionHandler(RangeError) conflict() {
          return ResponseEntity.status(409).build();
        }
      }
      const { get } = await serve([Orders, Admin, Conflicts]);
      expect([(await get('/orders')).status, (await get('/admin')).status]).to.eql(statuses);
    });
  }
});

describe('a REST service with one place for its errors', () => {
  class NoSuchBook extends Error {}

  @ResponseStatus({ code: HttpStatus.GONE, reason: 'Out of print' })
  class OutOfPrint extends Error {}

  class Book {
    title = '';
  }

  @RestController()
  class Books {
    @GetMapping('/books/{id}') find(@PathVariable() id: number) {
      throw id === 1 ? new OutOfPrint() : new NoSuchBook(`No book ${id}`);
    }
    @PostMapping('/books') add(
      @Valid(z.object({ title: z.string().min(1, 'is empty') })) @RequestBody() book: Book,
    ) {
      return book;
    }
  }

  @RestControllerAdvice()
  class Problems extends ResponseEntityExceptionHandler {
    @Value('${problems.home}') home: string;

    @ExceptionHandler()
    noSuchBook(ex: NoSuchBook) {
      const problem = ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, ex.message);
      problem.setType(new URL('no-such-book', this.home));
      problem.setTitle('No such book');
      problem.setProperty('since', new Date(0));
      return problem;
    }

    override handleMethodArgumentNotValid(
      ex: MethodArgumentNotValidException,
      headers: HttpHeaders,
      _status: HttpStatusCode,
      request: WebRequest,
    ) {
      const errors = ex.getFieldErrors().map((error) => `${error.getField()} ${error.getDefaultMessage()}`);
      return this.handleExceptionInternal(ex, { errors }, headers, HttpStatus.UNPROCESSABLE_CONTENT, request);
    }

    override async handleExceptionInternal(
      ex: Error,
      body: unknown,
      headers: HttpHeaders,
      status: HttpStatusCode,
      request: WebRequest,
    ) {
      headers.set('X-Failure', ex.name);
      return super.handleExceptionInternal(ex, body, headers, status, request);
    }
  }

  const start = () =>
    serve([Books, Problems], {
      properties: { 'problems.home': 'https://example.com/problems/' },
      error: { includeMessage: 'always' },
    });

  it('answers with a problem that has a type from the settings, a title and a property', async () => {
    const { status, headers, json } = await (await start()).get('/books/7');
    expect([status, headers['content-type']]).to.eql([404, 'application/problem+json']);
    expect(json).to.eql({
      type: 'https://example.com/problems/no-such-book',
      title: 'No such book',
      status: 404,
      detail: 'No book 7',
      since: '1970-01-01T00:00:00.000Z',
    });
  });

  it('gives the status and reason that an error class is marked with', async () => {
    const { status, json } = await (await start()).get('/books/1');
    expect([status, json.message]).to.eql([410, 'Out of print']);
  });

  it('lets an override change the answer to one kind of error', async () => {
    const { status, json } = await (await start()).post('/books', { json: { title: '' } });
    expect([status, json]).to.eql([422, { errors: ['title is empty'] }]);
  });

  it("passes the framework's other errors through handleExceptionInternal", async () => {
    const { status, headers, json } = await (await start()).get('/books/seven');
    expect([status, headers['x-failure']]).to.eql([400, 'MethodArgumentTypeMismatchException']);
    expect(json.detail).to.equal("Failed to convert 'id' with value: 'seven'");
  });
});

describe('problem details with message files', () => {
  class Overdrawn extends ErrorResponseException {}

  @RestController()
  class Accounts {
    @GetMapping('/pay') pay() {
      throw new Overdrawn(402, null, null, null, ['ann']);
    }
    @GetMapping('/closed') closed() {
      throw new ResponseStatusException(410, 'account.closed');
    }
    @GetMapping('/{id}') find(@PathVariable('id') _id: number) {}
  }

  it('take their texts from the codes of the error, or from its reason', async () => {
    const directory = directoryWith({
      'messages.properties': [
        'problemDetail.Overdrawn={0} has too little',
        'problemDetail.title.Overdrawn=Overdrawn',
        'problemDetail.type.Overdrawn=urn:overdrawn',
        'problemDetail.TypeMismatchException={1} is no {0}',
        'account.closed=The account is closed',
      ].join('\n'),
    });
    const { get } = await serve([Accounts], { problemDetails: true, messages: join(directory, 'messages') });
    expect((await get('/pay')).json).to.eql({
      type: 'urn:overdrawn',
      title: 'Overdrawn',
      status: 402,
      detail: 'ann has too little',
    });
    expect((await get('/closed')).json.detail).to.equal('The account is closed');
    expect((await get('/x')).json.detail).to.equal('x is no id');
  });
});
