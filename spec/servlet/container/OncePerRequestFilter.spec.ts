import { expect } from 'chai';
import { Controller, GetMapping, OncePerRequestFilter, ResponseBody } from 'dispatcher-servlet';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../../support/serve.js';

describe('OncePerRequestFilter', () => {
  @Controller()
  class Pages {
    @GetMapping('/forward') forward() {
      return sleep(5, 'forward:/end');
    }
    @GetMapping('/end') @ResponseBody() end() {
      return 'end';
    }
  }
  class Stamp extends OncePerRequestFilter {
    doFilterInternal(request, response, chain) {
      response.addHeader('X-Seen', request.getDispatcherType());
      return chain.doFilter(request, response);
    }
  }
  const seen = async (path, ...filters) =>
    (await (await serve([Pages, ...filters])).get(path)).headers['x-seen'];

  it('runs once for a forwarded request, also if it does not await the chain', async () => {
    class Forgetful extends Stamp {
      override doFilterInternal(request, response, chain) {
        void super.doFilterInternal(request, response, chain);
      }
    }
    expect(await seen('/forward', Stamp)).to.equal('REQUEST');
    expect(await seen('/forward', Forgetful)).to.equal('REQUEST');
  });

  it('is not switched off by another of its class', async () => {
    expect(await seen('/end', new Stamp(), new Stamp())).to.eql(['REQUEST', 'REQUEST']);
  });

  it('awaits shouldNotFilter, and guards a forward from a path that it left out', async () => {
    class Selective extends Stamp {
      override async shouldNotFilter(request) {
        return request.getRequestURI() === '/forward';
      }
    }
    expect(await seen('/end', Selective)).to.equal('REQUEST');
    expect(await seen('/forward', Selective)).to.equal('FORWARD');
  });

  it('runs for the error page only if it asks to', async () => {
    class Everywhere extends Stamp {
      override shouldNotFilterErrorDispatch() {
        return false;
      }
    }
    expect(await seen('/nowhere', Stamp)).to.equal('REQUEST');
    expect(await seen('/nowhere', Everywhere)).to.eql(['REQUEST', 'ERROR']);
  });
});
