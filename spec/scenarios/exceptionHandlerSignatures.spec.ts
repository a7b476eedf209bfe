import { expect } from 'chai';
import {
  Controller,
  ErrorResponse,
  ExceptionHandler,
  GetMapping,
  HttpEntity,
  HttpHeaders,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  Locale,
  Model,
  ModelAndView,
  ModelMap,
  Principal,
  PrintWriter,
  RequestMapping,
  ResponseBody,
  ResponseEntity,
  ResponseStatus,
  WebRequest,
} from 'dispatcher-servlet';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { directoryWith, serve } from '../support/serve.js';

describe('Scenario: what an exception handler takes and returns', () => {
  class OrderFailed extends Error {}
  class StockFailed extends Error {}
  class DiskFull extends Error {}

  @Controller()
  class Orders {
    @RequestMapping({ path: '/orders', headers: 'Accept=*/*' }) order(model: Model) {
      model.addAttribute('note', 'from the handler');
      throw new OrderFailed('order', { cause: new StockFailed('stock', { cause: new DiskFull('disk') }) });
    }
  }
  const start = (...components) =>
    serve(components, {
      views: directoryWith({ 'orders.hbs': 'default view {{note}}', 'named.hbs': 'named view {{note}}' }),
    });

  it('takes the error, any cause, and the parts of the request, in any order', async () => {
    class Handling extends Orders {
      @ExceptionHandler(OrderFailed)
      @ResponseBody()
      handle(
        locale: Locale,
        disk: DiskFull,
        web: WebRequest,
        user: Principal,
        model: Model,
        ex: Error,
        response: HttpServletResponse,
        stock: StockFailed,
        request: HttpServletRequest,
      ) {
        response.setStatus(409);
        return [
          ex.message,
          stock.message,
          disk.message,
          locale.toLanguageTag(),
          web.getParameter('id'),
          user.getName(),
          model.asMap().size,
          request.getRequestURI(),
        ];
      }
    }
    const signIn = {
      doFilter: (request, response, chain) => (
        request.setUserPrincipal(new Principal('ada')),
        chain.doFilter(request, response)
      ),
    };
    const { status, json } = await (
      await start(Handling, signIn)
    ).get('/orders?id=7', { 'accept-language': 'de-CH' });
    expect(status).to.equal(409);
    expect(json).to.eql(['order', 'stock', 'disk', 'de-CH', '7', 'ada', 0, '/orders']);
  });

  it('takes the streams of the request and the response', async () => {
    class Echo extends Orders {
      @ExceptionHandler(Error) async handle(input: Readable, output: Writable) {
        await pipeline(input, output);
      }
    }
    expect((await (await start(Echo)).post('/orders', { body: 'unread body' })).text).to.equal('unread body');
  });

  it('takes a writer, and then needs no view', async () => {
    class Writing extends Orders {
      @ExceptionHandler() handle(writer: PrintWriter, ex: DiskFull) {
        writer.write(ex.message);
      }
    }
    expect((await (await start(Writing)).get('/orders')).text).to.equal('disk');
  });

  const returns = [
    ['a ModelAndView', () => new ModelAndView('named', { note: 'x' }, HttpStatus.GONE), 410, 'named view x'],
    ['a Model', () => new ModelMap().addAttribute('note', 'x'), 200, 'default view x'],
    ['a Map', () => new Map([['note', 'x']]), 200, 'default view x'],
    ['a plain object', () => ({ note: 'x' }), 200, 'default view x'],
    [
      'a View',
      () => ({ render: (model, request, response) => response.getWriter().write('own view') }),
      200,
      'own view',
    ],
    ['a view name', () => 'named', 200, 'named view '],
    ['an HttpEntity', () => new HttpEntity('entity', new HttpHeaders()), 200, 'entity'],
    ['a ResponseEntity', () => ResponseEntity.status(402).body({ a: 1 }), 402, '{"a":1}'],
    ['nothing, which with an empty model leaves a blank answer', () => undefined, 200, ''],
  ];
  for (const [what, make, status, text] of returns) {
    it(`returns ${what}, at once or as a promise`, async () => {
      class Sync extends Orders {
        @ExceptionHandler(Error) handle() {
          return make();
        }
      }
      class Async extends Orders {
        @ExceptionHandler(Error) async handle() {
          return make();
        }
      }
      for (const type of [Sync, Async])
        expect(await (await start(type)).get('/orders'), type.name).to.include({ status, text });
    });
  }

  it('returns nothing after filling the model, and gets the default view', async () => {
    class Filling extends Orders {
      @ExceptionHandler(Error) handle(model: Model) {
        model.addAttribute('note', 'x');
      }
    }
    expect((await (await start(Filling)).get('/orders')).text).to.equal('default view x');
  });

  it('returns an ErrorResponse, as a problem', async () => {
    class Handling extends Orders {
      @ExceptionHandler() handle(ex: OrderFailed) {
        return ErrorResponse.create(ex, HttpStatus.CONFLICT, 'Try later');
      }
    }
    const { status, headers, json } = await (await start(Handling)).get('/orders');
    expect([status, headers['content-type'], json.detail]).to.eql([
      409,
      'application/problem+json',
      'Try later',
    ]);
  });

  it('sets the status of a view or a body with @ResponseStatus', async () => {
    class Page extends Orders {
      @ExceptionHandler(Error) @ResponseStatus(HttpStatus.BAD_GATEWAY) handle() {
        return 'named';
      }
    }
    class Body extends Page {
      @ResponseBody() handle() {
        return 'body';
      }
    }
    expect(await (await start(Page)).get('/orders')).to.include({ status: 502, text: 'named view ' });
    expect(await (await start(Body)).get('/orders')).to.include({ status: 502, text: 'body' });
  });

  it('handles several classes, but only those that its parameter can take', async () => {
    @Controller()
    @ResponseBody()
    class Several {
      @GetMapping('/stock') stock() {
        throw new StockFailed('stock');
      }
      @GetMapping('/disk') disk() {
        throw new DiskFull('disk');
      }
      @GetMapping('/order') order() {
        throw new OrderFailed('order');
      }
      @GetMapping('/type') type() {
        throw new TypeError('type');
      }
      @ExceptionHandler(StockFailed, DiskFull) both(ex: Error) {
        return ex.message;
      }
      @ExceptionHandler([OrderFailed, TypeError]) narrow(ex: OrderFailed) {
        return ex.message;
      }
    }
    const { get } = await start(Several);
    for (const name of ['stock', 'disk', 'order']) expect((await get(`/${name}`)).text).to.equal(name);
    expect((await get('/type')).status).to.equal(500);
  });
});
