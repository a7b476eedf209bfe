import { expect } from 'chai';
import {
  Controller,
  ExceptionHandler,
  GetMapping,
  PostMapping,
  RequestBody,
  RequestParam,
  ResponseEntity,
  ResponseStatus,
  RestController,
  RestControllerAdvice,
  Valid,
} from 'dispatcher-servlet';
import { z } from 'zod';
import { routes, throwing } from '../support/routes.js';
import { serve } from '../support/serve.js';

class Denied extends Error {}

class Gate {
  async doFilter(request, response, chain) {
    response.setHeader('X-Gate', 'seen');
    if (request.getRequestURI() === '/denied') throw new Denied('secret');
    if (request.getRequestURI() === '/refused') return response.sendError(401, 'Log in first');
    await chain.doFilter(request, response);
    if (request.getRequestURI() === '/afterwards') throw new Denied('secret');
  }
}

describe("problemDetails: 'everywhere'", () => {
  @ResponseStatus({ code: 410, reason: 'Sold out' })
  class Gone extends Error {}

  class Order {
    quantity = 0;
  }

  @RestController()
  class Orders {
    @PostMapping('/orders') add(
      @Valid(z.object({ quantity: z.number().min(1, 'too few') })) @RequestBody() order: Order,
    ) {}
    @GetMapping('/orders') list(@Valid(z.number().max(9, 'too far')) @RequestParam() page: number) {}
  }

  const start = (options = {}) =>
    serve(
      [Orders, Gate, ...routes({ '/bug': throwing(new Error('secret')), '/gone': throwing(new Gone()) })],
      {
        problemDetails: 'everywhere',
        ...options,
      },
    );

  for (const [path, problem] of Object.entries({
    '/bug': { status: 500, title: 'Internal Server Error' },
    '/denied': { status: 500, title: 'Internal Server Error' },
    '/refused': { status: 401, title: 'Unauthorized', detail: 'Log in first' },
    '/gone': { status: 410, title: 'Gone', detail: 'Sold out' },
    '/nowhere': { status: 404, title: 'Not Found', detail: 'No static resource nowhere.' },
    '/%zz': { status: 400, title: 'Bad Request', detail: 'A "%" is not followed by two hexadecimal digits' },
  })) {
    it(`answers ${path} with a problem, to a browser too`, async () => {
      const { get } = await start();
      for (const accept of ['*/*', 'application/json', 'text/html']) {
        const { status, headers, json } = await get(path, { accept });
        expect([status, headers['content-type'], json]).to.eql([
          problem.status,
          'application/problem+json',
          problem,
        ]);
      }
    });
  }

  it("shows a 500's message and class only when the error options say so", async () => {
    const { get } = await start({ error: { includeMessage: true, includeException: true } });
    expect((await get('/bug')).json).to.include({ detail: 'secret', exception: 'Error' });
  });

  it('lists the fields of a body or a parameter that did not validate or convert', async () => {
    const { get, post } = await start();
    expect((await post('/orders', { json: { quantity: 0 } })).json.errors).to.eql([
      { field: 'quantity', code: 'Min', message: 'too few' },
    ]);
    expect((await post('/orders', { json: { quantity: 'x' } })).json.errors[0]).to.include({
      field: 'quantity',
      code: 'typeMismatch',
    });
    expect((await get('/orders?page=10')).json.errors).to.eql([
      { field: 'page', code: 'Max', message: 'too far' },
    ]);
    expect((await get('/orders?page=x')).json.errors).to.eql([
      { field: 'page', code: 'typeMismatch', message: 'must be a number' },
    ]);
  });
});

describe('error.resolveFilterErrors', () => {
  @RestControllerAdvice()
  class Advice {
    calls = 0;

    @ExceptionHandler() denied(ex: Denied) {
      this.calls++;
      if (ex.message === 'decline') throw ex;
      return ResponseEntity.status(403).body('by advice');
    }
  }
  const on = { error: { resolveFilterErrors: true } };

  it('is off by default, as in Spring', async () => {
    expect((await (await serve([Gate, Advice])).get('/denied')).status).to.equal(500);
  });

  it("gives a filter's error to the advice, and keeps the filter's headers", async () => {
    const { status, text, headers } = await (await serve([Gate, Advice], on)).get('/denied');
    expect([status, text, headers['x-gate']]).to.eql([403, 'by advice', 'seen']);
  });

  it('replaces the answer of a handler that had run already', async () => {
    const { get } = await serve([Gate, Advice, ...routes({ '/afterwards': () => 'first answer' })], on);
    expect(await get('/afterwards')).to.include({ status: 403, text: 'by advice' });
  });

  it('sends on to the error page what no resolver takes, and logs it once', async () => {
    const { get, errors } = await serve([Gate], on);
    expect((await get('/denied')).json).to.include({ status: 500, path: '/denied' });
    expect(errors()).to.have.length(1);
  });

  it("does not offer a handler's error a second time, nor a view's at all", async () => {
    @Controller()
    class Pages {
      @GetMapping('/view') view() {
        return { render: throwing(new Denied()) };
      }
    }
    const advice = new Advice();
    const { get } = await serve(
      [Gate, advice, Pages, ...routes({ '/': throwing(new Denied('decline')) })],
      on,
    );
    expect([(await get('/')).status, (await get('/view')).status, advice.calls]).to.eql([500, 500, 1]);
  });
});
