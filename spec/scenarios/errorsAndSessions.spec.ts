import { expect } from 'chai';
import {
  Controller,
  ControllerAdvice,
  type ErrorController,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  ModelAndView,
  RedirectAttributes,
  RequestContextUtils,
  RequestDispatcher,
  RequestMapping,
  ResponseBody,
} from 'dispatcher-servlet';
import { setTimeout as sleep } from 'node:timers/promises';
import { browser } from '../servlet/session/support.js';
import { directoryWith, serve } from '../support/serve.js';

class OutOfStock extends Error {}
class SignedOut extends Error {}
class Unspeakable extends Error {}

describe('Scenario: error pages from advice, an ErrorController behind it, and a message across a redirect', () => {
  @Controller()
  class Pages {
    @GetMapping('/home') home() {
      return 'home';
    }
    @GetMapping('/crash') crash() {
      throw new RangeError('<too far>');
    }
    @GetMapping('/buy') buy() {
      throw new OutOfStock('No tea left');
    }
    @GetMapping('/account') account() {
      throw new SignedOut('Please sign in');
    }
    @GetMapping('/worse') worse() {
      throw new Unspeakable('first');
    }
  }

  @ControllerAdvice()
  class Advice {
    @ExceptionHandler()
    page(ex: RangeError, request: HttpServletRequest) {
      return new ModelAndView(
        'failure',
        { status: 500, stack: ex.stack, root: request.getContextPath() },
        500,
      );
    }

    @ExceptionHandler()
    byAttributes(ex: OutOfStock, attributes: RedirectAttributes) {
      attributes.addFlashAttribute('message', ex.message);
      return 'redirect:/home';
    }

    @ExceptionHandler()
    byFlashMap(ex: SignedOut, request: HttpServletRequest) {
      RequestContextUtils.getOutputFlashMap(request).put('message', ex.message);
      return 'redirect:/home';
    }

    @ExceptionHandler(Unspeakable)
    failing() {
      throw new Error('second');
    }
  }

  @Controller()
  class Errors implements ErrorController {
    getErrorPath() {
      return '/error';
    }

    @RequestMapping('/error')
    @ResponseBody()
    error(request: HttpServletRequest) {
      return {
        status: request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE),
        uri: request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI),
        error: request.getAttribute<Error>(RequestDispatcher.ERROR_EXCEPTION)?.message,
      };
    }
  }

  function start(...more) {
    const views = directoryWith({
      'home.hbs': 'Home. {{message}}',
      'failure.hbs': '{{status}} <a href="{{root}}/home"></a> {{stack}}',
    });
    return serve([Pages, Advice, Errors, ...more], { views, contextPath: '/shop' });
  }

  it('takes the steps of a dispatch in order, and skips postHandle after an error', async () => {
    const steps = [];
    const recorder = {
      preHandle: () => steps.push('preHandle') > 0,
      postHandle: (_request, _response, _handler, mv) => void steps.push(`postHandle ${mv.getViewName()}`),
      afterCompletion: (_request, response) => void steps.push(`afterCompletion ${response.getStatus()}`),
    };
    const { get } = await start(recorder);
    await get('/shop/home');
    expect(steps.splice(0)).to.eql(['preHandle', 'postHandle home', 'afterCompletion 200']);
    await get('/shop/crash');
    expect(steps).to.eql(['preHandle', 'afterCompletion 500']);
  });

  it('renders an error view with the status, the stack and the context path', async () => {
    const { status, text } = await (await start()).get('/shop/crash');
    expect(status).to.equal(500);
    expect(text).to.match(
      /^500 <a href="\/shop\/home"><\/a> RangeError: &lt;too far&gt;\n\s+at Pages\.crash/,
    );
  });

  it('gives a 404 to the ErrorController', async () => {
    const response = await (await start()).get('/shop/nowhere');
    expect([response.status, response.json]).to.eql([404, { status: 404, uri: '/shop/nowhere' }]);
  });

  it('gives it the first error when the advice itself fails, and logs both', async () => {
    const { get, errors } = await start();
    expect((await get('/shop/worse')).json).to.eql({ status: 500, uri: '/shop/worse', error: 'first' });
    expect(errors().map(({ err }) => err.message)).to.have.members(['first', 'second']);
  });

  for (const [way, path, message] of [
    ['RedirectAttributes', '/shop/buy', 'No tea left'],
    ['the output flash map', '/shop/account', 'Please sign in'],
  ]) {
    it(`shows once, after the redirect, what an exception handler put in ${way}`, async () => {
      const user = browser(await start());
      const { location } = (await user.get(path)).headers;
      expect(location).to.equal('/shop/home');
      expect((await user.get(location)).text).to.equal(`Home. ${message}`);
      expect((await user.get(location)).text).to.equal('Home. ');
    });
  }
});

describe('Scenario: an exception handler that takes the session', () => {
  @Controller()
  class Failing {
    @GetMapping('/fail')
    async fail(request: HttpServletRequest) {
      const session = request.getSession(false);
      const attempts = session?.getAttribute<number>('attempts') ?? 0;
      await sleep(2);
      session?.setAttribute('attempts', attempts + 1);
      throw new OutOfStock();
    }

    @ExceptionHandler()
    handle(response: HttpServletResponse, session: HttpSession, _ex: OutOfStock) {
      response.getWriter().write(`new=${session.isNew()} attempts=${session.getAttribute('attempts')}`);
    }
  }

  it('gets a new session if there is none, and the same one after that', async () => {
    const user = browser(await serve([Failing]));
    expect((await user.get('/fail')).text).to.equal('new=true attempts=null');
    expect((await user.get('/fail')).text).to.equal('new=false attempts=1');
  });

  it('sees every change of concurrent handlers under synchronizeOnSession', async () => {
    const user = browser(await serve([Failing], { session: { synchronizeOnSession: true } }));
    await user.get('/fail');
    await Promise.all(Array.from({ length: 10 }, () => user.get('/fail')));
    expect((await user.get('/fail')).text).to.equal('new=false attempts=11');
  });
});
