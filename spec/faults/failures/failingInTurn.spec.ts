import { expect } from 'chai';
import {
  ControllerAdvice,
  ExceptionHandler,
  HttpServletResponse,
  ModelAndView,
  ModelAttribute,
  ResponseEntity,
  ResponseStatusException,
  SimpleMappingExceptionResolver,
} from 'dispatcher-servlet';
import { routes, throwing } from '../../support/routes.js';
import { directoryWith, onSpecEnd, rejectionOf, serve } from '../../support/serve.js';

describe('A failure in the handling of a failure', () => {
  const controllers = routes({ '/bug': throwing(new Error('first')), '/ok': () => 'ok' });
  const messagesOf = (entries) => entries.map(({ err }) => err.message);

  it('logs both errors when the error view is a forward that fails', async () => {
    const resolver = {
      resolveException: (request, response, handler, ex) =>
        ex.message === 'first' ? new ModelAndView('forward:/sorry') : null,
    };
    const sorry = routes({ '/sorry': throwing(new Error('second')) });
    const { get, errors } = await serve([...controllers, ...sorry, resolver]);
    expect((await get('/bug')).status).to.equal(500);
    expect(messagesOf(errors())).to.eql(['first', 'second']);
  });

  it('logs the failure of the error page, although advice answers in its place', async () => {
    @ControllerAdvice()
    class Advice {
      @ModelAttribute('user') user() {
        throw new RangeError('model');
      }
      @ExceptionHandler(RangeError) range() {
        return ResponseEntity.status(500).body('advised');
      }
    }
    const { get, errors } = await serve([Advice]);
    expect(await get('/nowhere')).to.include({ status: 500, text: 'advised' });
    expect(messagesOf(errors())).to.eql(['model']);
  });

  it('breaks off an exception handler that fails after it has committed, and asks no other resolver', async () => {
    @ControllerAdvice()
    class Advice {
      @ExceptionHandler(Error) any(response: HttpServletResponse) {
        response.getWriter().write('half');
        response.flushBuffer();
        throw new Error('second');
      }
    }
    const fallback = new SimpleMappingExceptionResolver();
    fallback.setDefaultErrorView('sorry');
    const gone = routes({ '/gone': throwing(new ResponseStatusException(410)) });
    const { get, errors } = await serve([...controllers, ...gone, Advice, fallback], {
      views: directoryWith({ 'sorry.hbs': 'sorry' }),
    });
    expect((await rejectionOf(get('/bug'))).code).to.equal('UND_ERR_SOCKET');
    expect(messagesOf(errors())).to.have.members(['first', 'second']);
    expect((await rejectionOf(get('/gone'))).code).to.equal('UND_ERR_SOCKET');
  });

  describe('in the logger', () => {
    function replaceConsole(replacement) {
      const { error } = console;
      onSpecEnd(() => (console.error = error));
      console.error = replacement;
    }
    const loggerThat = (error) => ({ error, warn() {}, info() {}, debug() {} });

    for (const [how, fail] of Object.entries({
      throws: throwing(new Error('disk full')),
      rejects: () => Promise.reject(new Error('disk full')),
    })) {
      it(`puts both errors on the console, once, when it ${how}`, async () => {
        const printed = [];
        replaceConsole((format, ...parts) => printed.push(parts.join(' ')));
        const { get } = await serve(controllers, { logger: loggerThat(fail) });
        expect((await get('/bug')).json).to.include({ status: 500 });
        expect(printed).to.have.length(2);
        expect(printed[0]).to.include('disk full');
        expect(printed[1]).to.include('Error: first');
      });
    }

    it('still answers when the console fails as well', async () => {
      replaceConsole(throwing(new Error('no console')));
      const { get } = await serve(controllers, { logger: undefined });
      expect((await get('/bug')).json).to.include({ status: 500 });
    });
  });
});
