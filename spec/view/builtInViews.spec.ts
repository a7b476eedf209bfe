import { expect } from 'chai';
import { Controller, GetMapping, JsonView, ModelAndView, RedirectView } from 'dispatcher-servlet';
import { routes } from '../support/routes.js';
import { serve } from '../support/serve.js';

async function answerOf(view, model = {}, path = '/app/from/7') {
  return (
    await serve(routes({ '/from/{id}': () => new ModelAndView(view, model) }), { contextPath: '/app' })
  ).get(path);
}

describe('Redirects', () => {
  it('get the context path and the path variables, encoded', async () => {
    expect((await answerOf('redirect:/to/{id}', {}, '/app/from/a%20%3F')).headers.location).to.equal(
      '/app/to/a%20%3F',
    );
  });

  it("carry the request's query, before the fragment, with the status that is set", async () => {
    const view = new RedirectView('/to#top');
    view.setPropagateQueryParams(true);
    view.setStatusCode(303);
    const { status, headers } = await answerOf(view, {}, '/app/from/7?a=1');
    expect([status, headers.location]).to.eql([303, '/to?a=1#top']);
  });

  it('take no variable from the prototype of an object', async () => {
    expect((await answerOf('redirect:/to/{constructor}')).status).to.equal(500);
  });

  it('cannot be asked for through a default view name', async () => {
    @Controller()
    class Pages {
      @GetMapping('/**') show() {}
    }
    const { get } = await serve([Pages, ...routes({ '/private': () => 'private' })]);
    for (const path of [
      '/redirect:/private',
      '/forward:/private',
      '//redirect:/private',
      '/%72edirect:/private',
    ]) {
      const { status, headers } = await get(path);
      expect(status, path).to.be.at.least(400);
      expect(headers, path).not.to.have.property('location');
    }
  });
});

describe('JsonView', () => {
  const model = { prices: new Map([['tea', 3]]), secret: 'x' };

  it('writes the model, and keeps it out of caches', async () => {
    const { json, headers } = await answerOf(new JsonView(), model);
    expect(json).to.eql({ prices: { tea: 3 }, secret: 'x' });
    expect(headers).to.include({
      'cache-control': 'no-store',
      'content-type': 'application/json;charset=UTF-8',
    });
  });

  it('can write one attribute, with no object around it', async () => {
    const view = new JsonView();
    view.setModelKey('prices');
    view.setExtractValueFromSingleKeyModel(true);
    expect((await answerOf(view, model)).json).to.eql({ tea: 3 });
  });

  it('leaves nothing behind when the model has a cycle', async () => {
    const list = [];
    list.push(list);
    expect((await answerOf(new JsonView(), { list })).json).to.include({ status: 500 });
  });
});
