import { expect } from 'chai';
import { ExceptionHandler, FilterRegistrationBean, RestControllerAdvice } from 'dispatcher-servlet';
import { setTimeout as sleep } from 'node:timers/promises';
import { routes, throwing } from '../../support/routes.js';
import { serve } from '../../support/serve.js';

describe('Filters', () => {
  const controllers = routes({
    '/slow': () => sleep(5, 'slow'),
    '/bug': () => sleep(5).then(throwing(new Error('bug'))),
  });
  const start = (doFilter, ...more) => serve([{ doFilter }, ...controllers, ...more]);

  it('can set a header after the handler has run', async () => {
    const { get } = await start(async (request, response, chain) => {
      await chain.doFilter(request, response);
      response.setHeader('X-Status', response.getStatus());
    });
    expect((await get('/slow')).headers).to.include({ 'x-status': '200' });
  });

  it('can catch an unresolved error and answer in its place', async () => {
    const { get, errors } = await start(async (request, response, chain) => {
      try {
        await chain.doFilter(request, response);
      } catch (error) {
        response.setStatus(422);
        response.getWriter().write(`caught ${error.message}`);
      }
    });
    expect(await get('/bug')).to.include({ status: 422, text: 'caught bug' });
    expect(errors()).to.eql([]);
  });

  it('throw past the advice, to the error page', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(Error) any() {
        return 'advised';
      }
    }
    const { get, errors } = await start(throwing('no error'), Advice);
    expect((await get('/slow')).json).to.include({ status: 500, path: '/slow' });
    expect(errors()).to.have.length(1);
  });

  it('run only where their registration says, though they are components too', async () => {
    const seen = [];
    const filter = {
      doFilter: (request, response, chain) => (
        seen.push(`${request.getDispatcherType()} ${request.getRequestURI()}`),
        chain.doFilter(request, response)
      ),
    };
    const registration = new FilterRegistrationBean(filter);
    registration.addUrlPatterns('/bug', '/error/*');
    registration.setDispatcherTypes('REQUEST', 'ERROR');
    const { get } = await serve([filter, registration, ...controllers]);
    await get('/slow');
    await get('/b%75g');
    expect(seen).to.eql(['REQUEST /b%75g', 'ERROR /error']);
  });

  describe('that forget to await the chain', () => {
    it('still deliver its answer, or its error', async () => {
      const { get, errors } = await start(
        (request, response, chain) => void chain.doFilter(request, response),
      );
      expect((await get('/slow')).text).to.equal('slow');
      expect((await get('/bug')).json).to.include({ status: 500 });
      expect(errors()).to.have.length(1);
    });

    it('and then throw, get an error page with nothing of the handler in it', async () => {
      const { get, errors } = await start(
        (request, response, chain) => {
          chain.doFilter(request, response);
          throw new Error('filter');
        },
        ...routes({ '/quick': () => 'quick' }),
      );
      for (const path of ['/quick', '/slow', '/bug'])
        expect((await get(path)).json).to.include({ status: 500, path });
      expect(errors().map(({ err }) => err.message)).to.have.members(['filter', 'filter', 'filter', 'bug']);
    });
  });
});
