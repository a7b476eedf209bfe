import { expect } from 'chai';
import {
  Controller,
  ControllerAdvice,
  DefaultHandlerExceptionResolver,
  ExceptionHandler,
  ExceptionHandlerExceptionResolver,
  HandlerMethod,
  HttpServletRequest,
  MappingJackson2JsonView,
  MissingServletRequestParameterException,
  ModelAndView,
  RequestMapping,
  RequestParam,
  ResponseBody,
  ResponseStatusExceptionResolver,
  RestController,
} from 'dispatcher-servlet';
import { directoryWith, serve } from '../support/serve.js';

describe('Scenario: one handler that answers with JSON or a page', () => {
  @Controller()
  class Reports {
    @RequestMapping('/page') page(@RequestParam('year') year: number) {
      throw new Error(`No report for ${year}`);
    }
    @RequestMapping('/data') @ResponseBody() data() {
      throw new Error('No data');
    }
  }
  @RestController()
  class Api {
    @RequestMapping('/api') api() {
      throw new Error('No API');
    }
  }

  @ControllerAdvice()
  class Advice {
    @ExceptionHandler(Error) any(request: HttpServletRequest, handler: HandlerMethod, ex: Error) {
      const wantsJson =
        handler.getMethod().getAnnotation(ResponseBody) ||
        handler.getBeanAnnotation(RestController) ||
        request.getHeader('Content-Type')?.includes('json');
      if (!wantsJson) return new ModelAndView('failed').addObject('ex', ex);
      return new ModelAndView(new MappingJackson2JsonView())
        .addObject('in', handler.getMethod().getName())
        .addObject('message', ex.message);
    }
    @ExceptionHandler(MissingServletRequestParameterException) missing(ex: Error) {
      return new ModelAndView('missing', { ex });
    }
  }

  const start = () =>
    serve([Reports, Api, Advice], {
      views: directoryWith({
        'failed.hbs': 'failed: {{ex.message}}',
        'missing.hbs': 'give a {{ex.parameterName}}',
      }),
    });

  it('has three resolvers by default', async () => {
    let classes;
    await serve([
      {
        extendHandlerExceptionResolvers: (resolvers) =>
          void (classes = resolvers.map((each) => each.constructor)),
      },
    ]);
    expect(classes).to.eql([
      ExceptionHandlerExceptionResolver,
      ResponseStatusExceptionResolver,
      DefaultHandlerExceptionResolver,
    ]);
  });

  it('prefers the handler for a missing parameter to the catch-all', async () => {
    expect((await (await start()).html('/page')).text).to.equal('give a year');
  });

  it("chooses by the request's Content-Type", async () => {
    const { html, post } = await start();
    expect((await html('/page?year=1999')).text).to.equal('failed: No report for 1999');
    expect((await post('/page?year=1999', { json: {} })).json).to.eql({
      in: 'page',
      message: 'No report for 1999',
    });
  });

  it('chooses by the decorators of the method that failed', async () => {
    const { html } = await start();
    expect((await html('/data')).json).to.eql({ in: 'data', message: 'No data' });
    expect((await html('/api')).json).to.eql({ in: 'api', message: 'No API' });
  });

  it('leaves a 404 to the error page, since there is no method to pass', async () => {
    const { get, errors } = await start();
    expect((await get('/nowhere')).json).to.include({ status: 404, path: '/nowhere' });
    expect(errors()).to.eql([]);
  });
});
