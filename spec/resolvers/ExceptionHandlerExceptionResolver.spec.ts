import { expect } from 'chai';
import {
  ExceptionHandler,
  HttpServletResponse,
  ResponseStatus,
  RestControllerAdvice,
} from 'dispatcher-servlet';
import { routes, throwing } from '../support/routes.js';
import { serve } from '../support/serve.js';

describe('ExceptionHandlerExceptionResolver', () => {
  const coded = (code, type = Error) => Object.assign(new type(`failed with ${code}`), { code });
  async function answer(error, ...advice) {
    const { get, errors } = await serve([...routes({ '/': throwing(error) }), ...advice]);
    const { status, text, headers } = await get('/');
    return {
      status,
      text,
      headers,
      logged: errors().map(({ err }) => err),
      messages: errors().map(({ message }) => message),
    };
  }

  describe('code and when', () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler({ code: ['ECONNREFUSED', 11000] }) byCode(ex: Error) {
        return `code: ${ex.message}`;
      }
      @ExceptionHandler({ exception: RangeError, code: 'E_RANGE' }) byBoth() {
        return 'class and code';
      }
      @ExceptionHandler({ when: (ex) => ex.message.match(/timed out/) }) byTest(ex: Error) {
        return `when: ${ex.message}`;
      }
      @ExceptionHandler(RangeError) byClass() {
        return 'class';
      }
    }
    const cases = [
      ['matches a code that is text', coded('ECONNREFUSED'), 'code: failed with ECONNREFUSED'],
      ['matches a code that is a number', coded(11000), 'code: failed with 11000'],
      [
        'passes the cause that matched, and not its wrapper',
        new TypeError('fetch failed', { cause: coded('ECONNREFUSED') }),
        'code: failed with ECONNREFUSED',
      ],
      [
        'prefers a code to a nearer class',
        coded('ECONNREFUSED', RangeError),
        'code: failed with ECONNREFUSED',
      ],
      [
        'requires both a class and a code that are given together',
        coded('E_RANGE', RangeError),
        'class and code',
      ],
      ['falls back on the class when no condition holds', coded('E_OTHER', RangeError), 'class'],
      ['takes any truthy answer of a test for yes', new Error('it timed out'), 'when: it timed out'],
    ];
    for (const [title, error, text] of cases)
      it(title, async () => expect((await answer(error, Advice)).text).to.equal(text));

    it('lets the error go on when no condition holds', async () => {
      for (const error of [coded('E_RANGE'), coded('11000')])
        expect((await answer(error, Advice)).status).to.equal(500);
    });

    it('decides anew for each error of one class', async () => {
      const { get } = await serve([
        Advice,
        ...routes({ '/': (request) => Promise.reject(coded(request.getParameter('code'), RangeError)) }),
      ]);
      const texts = [];
      for (const code of ['E_RANGE', 'X', 'E_RANGE']) texts.push((await get(`/?code=${code}`)).text);
      expect(texts).to.eql(['class and code', 'class', 'class and code']);
    });

    for (const [what, when] of [
      ['throws', (ex) => ex.response.status],
      ['returns a promise', () => Promise.reject(new Error())],
    ]) {
      it(`logs the error and names the handler whose test ${what}`, async () => {
        @RestControllerAdvice()
        class Careless {
          @ExceptionHandler({ when }) upstream() {
            return 'handled';
          }
        }
        const original = new Error('original');
        const { status, logged, messages } = await answer(original, Careless);
        expect([status, logged[0], logged.length]).to.eql([500, original, 2]);
        expect(messages[1]).to.include('Careless.upstream');
      });
    }
  });

  describe('a handler that fails', () => {
    @ResponseStatus(409)
    class Conflict extends Error {}
    @RestControllerAdvice()
    class Later {
      @ExceptionHandler(Error) any() {
        return 'later';
      }
    }
    function adviceThat(act) {
      @RestControllerAdvice()
      class Advice {
        @ExceptionHandler() handle(ex: Error, response: HttpServletResponse) {
          return act(ex, response);
        }
      }
      return Advice;
    }

    it('declines quietly by rethrowing the error or a cause, and no other handler is tried', async () => {
      for (const act of [(ex) => throwing(ex)(), (ex) => Promise.reject(ex.cause)]) {
        expect(
          await answer(new Conflict('', { cause: new Error() }), adviceThat(act), Later),
        ).to.deep.include({ status: 409, logged: [] });
      }
    });

    it('has both errors logged once, and leaves nothing of what it wrote', async () => {
      const [original, second] = [new Error('original'), new Error('second')];
      const { status, text, headers, logged } = await answer(
        original,
        adviceThat(async (ex, response) => {
          response.setContentType('text/csv');
          response.getWriter().write('half');
          throw second;
        }),
      );
      expect([status, headers['content-type'], JSON.parse(text).status]).to.eql([
        500,
        'application/json',
        500,
      ]);
      expect(logged).to.have.members([original, second]).and.have.length(2);
    });

    it('lets the error go on when its result cannot be written', async () => {
      const circular = {};
      circular.self = circular;
      const { status, logged } = await answer(
        new Conflict(),
        adviceThat(() => circular),
      );
      expect([status, logged.length]).to.eql([409, 1]);
    });
  });

  it('logs an error that a handler answers with a 5xx, and not one that it answers with a 4xx', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(TypeError) @ResponseStatus(503) down() {
        return 'down';
      }
      @ExceptionHandler(RangeError) @ResponseStatus(400) bad() {
        return 'bad';
      }
    }
    expect((await answer(new TypeError(), Advice)).logged).to.have.length(1);
    expect((await answer(new RangeError(), Advice)).logged).to.eql([]);
  });
});
