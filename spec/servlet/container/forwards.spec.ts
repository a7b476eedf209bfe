import { expect } from 'chai';
import { ErrorPage, ModelAndView, RequestDispatcher } from 'dispatcher-servlet';
import { setTimeout as sleep } from 'node:timers/promises';
import { routes, throwing } from '../../support/routes.js';
import { serve } from '../../support/serve.js';

describe('Forwards', () => {
  const forward = (path) => (request, response) =>
    request.getRequestDispatcher(path).forward(request, response);
  const forgotten = (path) => (request, response) => void forward(path)(request, response);
  const targets = {
    '/slow': () => sleep(5, 'slow'),
    '/bug': () => sleep(5).then(throwing(new Error('bug'))),
  };

  it('show the target its own path, both queries, the model and where the request came from', async () => {
    const { get } = await serve(
      routes({
        '/a/from': () => new ModelAndView('forward:to?x=inner', { note: 'model' }),
        '/a/to': (request) => [
          request.getDispatcherType(),
          request.getRequestURI(),
          request.getParameterValues('x'),
          request.getAttribute('note'),
          request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI),
        ],
      }),
      { contextPath: '/app' },
    );
    expect((await get('/app/a/from?x=outer')).json).to.eql([
      'FORWARD',
      '/app/a/to',
      ['inner', 'outer'],
      'model',
      '/app/a/from',
    ]);
  });

  it('drop what was written before and after, and give the caller its path back', async () => {
    let pathAfterwards;
    const { get } = await serve(
      routes({
        ...targets,
        '/': async (request, response) => {
          response.getOutputStream().write('before');
          await forward('/slow')(request, response);
          response.getWriter().write('after');
          pathAfterwards = request.getRequestURI();
        },
      }),
    );
    expect([(await get('/')).text, pathAfterwards]).to.eql(['slow', '/']);
  });

  it('end a loop at the limit, with one 500', async () => {
    let visits = 0;
    const { get, errors } = await serve(routes({ '/': () => (visits++, new ModelAndView('forward:/')) }), {
      limits: { forwards: 3 },
    });
    expect((await get('/')).json).to.include({ status: 500 });
    expect(visits).to.equal(4);
    expect(
      errors()
        .map(({ message }) => message)
        .join(),
    ).to.match(/^[^,]*limits\.forwards[^,]*,[^,]*$/);
  });

  it('end a loop that doubles the path, long before the limit', async () => {
    const lengths = [];
    const double = (request) => {
      lengths.push(request.getRequestURI().length);
      return new ModelAndView(`forward:${request.getRequestURI().slice(1)}`);
    };
    const { get, errors } = await serve(routes({ '/a/**': double }));
    expect((await get('/a'.repeat(4000))).json).to.include({ status: 500 });
    expect(lengths).to.have.length(4);
    expect(errors()[0].message).to.include('more than 65536 characters');
  });

  it('are waited for when a handler or a filter forgets the await', async () => {
    const filter = {
      doFilter: (request, response, chain) =>
        request.getRequestURI() === '/filter'
          ? forgotten('/slow')(request, response)
          : chain.doFilter(request, response),
    };
    const { get, errors } = await serve([
      filter,
      ...routes({
        ...targets,
        '/one': forgotten('/slow'),
        '/two': forgotten('/one'),
        '/fails': forgotten('/bug'),
      }),
    ]);
    for (const path of ['/one', '/two', '/filter']) expect((await get(path)).text, path).to.equal('slow');
    expect((await get('/fails')).json).to.include({ status: 500, path: '/fails' });
    expect(errors()).to.have.length(1);
  });

  it('are waited for when an error page forgets the await', async () => {
    const pages = { registerErrorPages: (registry) => registry.addErrorPages(new ErrorPage(404, '/one')) };
    const { get } = await serve([pages, ...routes({ ...targets, '/one': forgotten('/slow') })]);
    expect(await get('/nowhere')).to.include({ status: 404, text: 'slow' });
  });

  it('let a caller that awaits catch their error', async () => {
    const { get } = await serve(
      routes({
        ...targets,
        '/': (request, response) => forward('/bug')(request, response).catch(() => 'caught'),
      }),
    );
    expect(await get('/')).to.include({ status: 200, text: 'caught' });
  });
});
