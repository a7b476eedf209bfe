import { expect } from 'chai';
import { serve } from '../../support/serve.js';
import { projectWith } from './project.js';

const STRATEGIES = `import { Component, Configuration, GetMapping, RestController, Service } from 'dispatcher-servlet';
  import { HandlerInterceptorAdapter, OncePerRequestFilter } from 'dispatcher-servlet';
  import type { Filter, FilterChain, HandlerInterceptor, WebMvcConfigurer } from 'dispatcher-servlet';
  import type { HttpServletRequest as Req, HttpServletResponse as Res } from 'dispatcher-servlet';

  @RestController() export class Home { @GetMapping('/') home() { return 'home'; } }

  interface Guard extends HandlerInterceptor {}
  @Service() export class Declared implements Guard {
    preHandle(...everything: [Req, Res, object]) { everything[1].setHeader('x-seen', 'yes'); return true; }
  }
  export class Inheriting extends Declared {}
  @Component() export class Undeclared {
    preHandle(request: Req, response: Res) { response.setHeader('x-seen', 'yes'); return true; }
  }
  @Component() export class Search { doFilter(a: string[], b: string, c: number) { return [a, b, c]; } }
  @Component() export class Once extends OncePerRequestFilter {
    protected doFilterInternal(request: Req, response: Res, chain: FilterChain) {
      response.setHeader('x-seen', 'yes');
      return chain.doFilter(request, response);
    }
  }
  @Configuration() export class Misspelt implements WebMvcConfigurer {
    addFormatters() {}
    addCorsMapping() {}
    setValidator() {}
  }`;

describe('Components under the compile step', () => {
  let strategies;

  before(async () => {
    const project = projectWith({ 'strategies.ts': STRATEGIES });
    expect(await project.build()).to.eql({ status: 0, output: '' });
    strategies = await project.load('dist/strategies.js');
  });

  async function startWith(name) {
    const { get, log } = await serve([strategies.Home, strategies[name]]);
    const { text, headers } = await get('/');
    expect(text).to.equal('home');
    const warnings = log.filter(({ level }) => level === 'warn').map(({ message }) => message);
    return { wasCalled: headers['x-seen'] === 'yes', warnings };
  }

  it('are the strategy that they implement, by way of another interface or a base class too', async () => {
    expect(await startWith('Declared')).to.eql({ wasCalled: true, warnings: [] });
    expect(await startWith('Inheriting')).to.eql({ wasCalled: true, warnings: [] });
  });

  it("are the strategy that they extend one of the package's classes for", async () => {
    expect(await startWith('Once')).to.eql({ wasCalled: true, warnings: [] });
  });

  it('are no strategy by the name of a method', async () => {
    expect(await startWith('Search')).to.eql({ wasCalled: false, warnings: [] });
  });

  it('get a warning if they are written as a strategy and do not say so', async () => {
    const { wasCalled, warnings } = await startWith('Undeclared');
    expect(wasCalled).to.equal(false);
    expect(warnings.join()).to.match(
      /^DS_UNDECLARED_STRATEGY: Undeclared .* "implements HandlerInterceptor"\.$/,
    );
  });

  it('get a warning for a method that is nearly a hook', async () => {
    expect((await startWith('Misspelt')).warnings).to.eql([
      'DS_MISSPELT_METHOD: Misspelt.addCorsMapping is never called. Is addCorsMappings meant?',
    ]);
  });
});
