import { expect } from 'chai';
import { setTimeout as sleep } from 'node:timers/promises';
import { routes, throwing } from '../../support/routes.js';
import { eventually, serve } from '../../support/serve.js';

describe('A filter that does not return what it chains to doFilter', () => {
  const controllers = routes({
    '/ok': () => sleep(2, 'ok'),
    '/bug': () => sleep(2).then(throwing(new Error('bug'))),
  });
  const start = (follow) =>
    serve([
      { doFilter: (request, response, chain) => void follow(chain.doFilter(request, response), response) },
      ...controllers,
    ]);
  const messagesOf = (entries) => entries.map(({ err }) => err.message);

  for (const method of ['then', 'finally']) {
    it(`still has the handler's error answered after ${method}()`, async () => {
      const { get, errors } = await start((rest, response) =>
        rest[method](() => sleep(2)).then(() => response.setHeader('X-After', 'set')),
      );
      expect((await get('/ok')).headers).to.include({ 'x-after': 'set' });
      expect((await get('/bug')).json).to.include({ status: 500 });
      expect(messagesOf(errors())).to.eql(['bug']);
    });
  }

  it('answers with catch()', async () => {
    const { get, errors } = await start((rest, response) =>
      rest.catch(() => sleep(2).then(() => response.setStatus(422))),
    );
    expect((await get('/bug')).status).to.equal(422);
    expect(errors()).to.eql([]);
  });

  it('has its own failure answered', async () => {
    const { get, errors } = await start((rest) => rest.then(throwing(new Error('after'))));
    expect((await get('/ok')).json).to.include({ status: 500 });
    expect(messagesOf(errors())).to.eql(['after']);
  });

  it('is not waited for on a side branch, whose failure is logged', async () => {
    let failAudit;
    const doFilter = async (request, response, chain) => {
      const rest = chain.doFilter(request, response);
      rest.then(() => new Promise((_, reject) => (failAudit = reject)));
      await rest.catch(() => response.setStatus(422));
    };
    const { get, errors } = await serve([{ doFilter }, ...controllers]);
    expect([(await get('/bug')).status, (await get('/ok')).text]).to.eql([422, 'ok']);
    failAudit(new Error('audit'));
    await eventually(() => errors().length > 0);
    expect(messagesOf(errors())).to.eql(['audit']);
  });
});

describe('A filter that goes on from a callback, after it has returned', () => {
  it('is named in the log, and the handler does not run for a request that is over', async () => {
    class Late {
      doFilter(request, response, chain) {
        setTimeout(() => chain.doFilter(request, response), 5);
      }
    }
    let calls = 0;
    const { get, errors } = await serve([new Late(), ...routes({ '/': () => ++calls })]);
    await get('/');
    await eventually(() => errors().length + calls > 0);
    expect(calls).to.equal(0);
    expect(errors()[0].message).to.include('Late.doFilter');
  });
});

describe('A handler that does not return what it chains to a forward', () => {
  it('still has the error of the forward answered', async () => {
    const { get, errors } = await serve(
      routes({
        '/': (request, response) =>
          void request.getRequestDispatcher('/bug').forward(request, response).then(String),
        '/bug': () => sleep(2).then(throwing(new Error('bug'))),
      }),
    );
    expect((await get('/')).json).to.include({ status: 500 });
    expect(errors()).to.have.length(1);
  });
});
