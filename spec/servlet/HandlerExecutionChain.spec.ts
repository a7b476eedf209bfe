import { expect } from 'chai';
import { ModelAndView, ResponseStatusException } from 'dispatcher-servlet';
import { setImmediate as tick } from 'node:timers/promises';
import { routes, throwing } from '../support/routes.js';
import { serve } from '../support/serve.js';

for (const manner of ['sync', 'async']) {
  describe(`Unwinding ${manner} interceptors`, () => {
    /** Runs interceptors a, b and c around a handler. `acts` says what some of the steps do. */
    async function run(acts = {}) {
      const steps = [];
      const step =
        (name, result = undefined) =>
        (...args) => {
          const take = () => {
            steps.push(name.startsWith('after') && args[3] ? `${name}(${args[3].message})` : name);
            return name in acts ? acts[name](...args) : result;
          };
          return manner === 'sync' ? take() : tick().then(take);
        };
      const addInterceptors = (registry) => {
        for (const id of 'ABC')
          registry
            .addInterceptor({
              preHandle: step(`pre${id}`, true),
              postHandle: step(`post${id}`),
              afterCompletion: step(`after${id}`),
            })
            .excludePathPatterns('/error');
      };
      const { get, errors } = await serve([{ addInterceptors }, ...routes({ '/': step('handler', 'body') })]);
      const { status, text, headers } = await get('/');
      return { status, text, headers, steps: steps.join(' '), logged: errors().length };
    }
    const fail = throwing(new Error('x'));
    const IN = 'preA preB preC handler';

    const cases = [
      ['unwinds in reverse', {}, 200, `${IN} postC postB postA afterC afterB afterA`, 0],
      [
        'completes only those before one that refuses',
        { preB: (request, response) => (response.setStatus(401), false) },
        401,
        'preA preB afterA',
        0,
      ],
      [
        'completes only those before one that throws',
        { preC: fail },
        500,
        'preA preB preC afterB(x) afterA(x)',
        1,
      ],
      [
        'skips postHandle after an error, and passes it on if unresolved',
        { handler: fail },
        500,
        `${IN} afterC(x) afterB(x) afterA(x)`,
        1,
      ],
      [
        'passes on no error that was resolved',
        { handler: throwing(new ResponseStatusException(409)) },
        409,
        `${IN} afterC afterB afterA`,
        0,
      ],
      [
        'stops at a postHandle that throws',
        { postB: fail },
        500,
        `${IN} postC postB afterC(x) afterB(x) afterA(x)`,
        1,
      ],
      [
        'passes on an error from the view',
        { handler: () => new ModelAndView({ render: fail }) },
        500,
        `${IN} postC postB postA afterC(x) afterB(x) afterA(x)`,
        1,
      ],
      [
        'completes the rest after an afterCompletion that throws',
        { afterB: fail },
        200,
        `${IN} postC postB postA afterC afterB afterA`,
        1,
      ],
    ];
    for (const [title, acts, status, steps, logged] of cases) {
      it(title, async () => expect(await run(acts)).to.include({ status, steps, logged }));
    }

    it('takes a preHandle that returns nothing for a mistake, and keeps the handler from running', async () => {
      const { status, steps } = await run({ preB: () => undefined });
      expect(status).to.equal(500);
      expect(steps).to.match(/^preA preB afterA\(.*must return true or false\)$/);
    });

    it('lets postHandle set a header on a body, or cancel a view', async () => {
      expect(
        (await run({ postA: (request, response) => response.setHeader('X-Took', 1) })).headers,
      ).to.include({ 'x-took': '1' });
      expect(
        await run({ handler: () => new ModelAndView('absent'), postA: (...args) => args[3].clear() }),
      ).to.include({ status: 200, text: '' });
    });
  });
}

describe('Registering interceptors', () => {
  const tagging = (tag) => ({ preHandle: (request, response) => (response.addHeader('X-Tag', tag), true) });

  it('puts components first, then registrations by order, each once and only on its paths', async () => {
    const [component, narrowed] = [tagging('component'), tagging('narrowed')];
    const addInterceptors = (registry) => {
      registry.addInterceptor(narrowed).addPathPatterns('/admin/**').excludePathPatterns('/admin/login');
      registry.addInterceptor(tagging('early')).order(-1);
    };
    const { get } = await serve(
      [{ addInterceptors }, narrowed, component, ...routes({ '/admin/{page}': () => 'ok' })],
      { contextPath: '/app' },
    );
    for (const path of ['/app/admin/till', '/app/%61dmin/till', '/app/admin;x=1/till']) {
      expect((await get(path)).headers['x-tag'], path).to.eql(['component', 'early', 'narrowed']);
    }
    expect((await get('/app/admin/login')).headers['x-tag']).to.eql(['component', 'early']);
  });
});
