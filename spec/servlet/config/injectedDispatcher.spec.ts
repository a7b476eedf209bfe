import { expect } from 'chai';
import { Component, DispatcherServlet, GetMapping, Qualifier, RestController } from 'dispatcher-servlet';
import { serve, startUpError } from '../../support/serve.js';

describe('An injected DispatcherServlet', () => {
  @RestController()
  class Curious {
    constructor(
      readonly byClass: DispatcherServlet,
      @Qualifier('dispatcherServlet') readonly byName: DispatcherServlet,
    ) {
      byClass.setDispatchOptionsRequest(false);
    }
    @GetMapping('/names') names() {
      return [this.byClass.getServletName(), this.byName.getServletName()];
    }
  }

  it('is the one that serves, and takes settings before it is made', async () => {
    const { get, send } = await serve([Curious]);
    expect((await get('/names')).json).to.eql(['dispatcherServlet', 'dispatcherServlet']);
    expect((await send('OPTIONS', '/names')).headers.allow).to.include('DELETE');
  });

  it("is the application's own, if it has one", async () => {
    @Component()
    class Own extends DispatcherServlet {
      override getServletName() {
        return 'own';
      }
    }
    expect((await (await serve([Curious, Own])).get('/names')).json).to.eql(['own', 'own']);
  });

  it('cannot be asked during start-up', async () => {
    @Component()
    class Hasty {
      constructor(dispatcher: DispatcherServlet) {
        dispatcher.getHandlerMappings();
      }
    }
    expect((await startUpError([Hasty])).message).to.match(/DS_NOT_READY: .*during a request/);
  });
});
