import { expect } from 'chai';
import { ApplicationContext, FilterRegistrationBean } from 'dispatcher-servlet';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { rejectionOf, serve } from '../../support/serve.js';
import { projectRoot } from '../processes.js';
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
  @Component() export class Login {
    doFilter(request: Req, response: Res, chain: FilterChain) { response.setHeader('x-seen', 'yes'); return chain.doFilter(request, response); }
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

const INJECTION = `import { Autowired, Bean, Component, Configuration, Primary, SessionLocaleResolver, Value } from 'dispatcher-servlet';
  import type { LocaleResolver } from 'dispatcher-servlet';
  import type { Clock, Store } from './contracts.js';
  import type { Late } from './late.js';
  import { inject, postConstruct } from 'inversify';

  interface ExactClock extends Clock {}
  @Component() export class SystemClock implements ExactClock { now() { return 1; } }
  @Component() @Primary() export class FixedClock implements Clock { now() { return 2; } }
  @Component() export class OtherClock implements Clock { now() { return 3; } }
  @Component() export class LookAlike { now() { return 4; } }
  @Configuration() export class Beans {
    @Bean() async clock(): Promise<Clock> { return { now: () => 5 }; }
    @Bean() localeResolver() { return new SessionLocaleResolver(); }
  }
  @Component() export class Timer { constructor(readonly clock: Clock) {} }
  @Component() export class Translator { @Autowired() locales!: LocaleResolver; }

  @Component() export class Names implements Store<string> { all() { return ['a']; } }
  @Component() export class Counts implements Store<number> { all() { return [1]; } }
  @Component() export class Report { constructor(readonly counts: Store<number>, readonly names: Store<string>) {} }

  abstract class Holder<T> { constructor(readonly held: T) {} }
  @Component() export class LateHolder extends Holder<Late> {}
  @Component() export class Modest { constructor(readonly late: Late | null, readonly clock?: Clock, readonly size = 7) {} }
  @Component() export class Started { isUp = false; @postConstruct() async start() { await null; this.isUp = true; } }
  @Component() export class Mixed {
    readonly wasUp: boolean;
    constructor(@inject(SystemClock) readonly clock: Clock, started: Started, readonly late?: Late) { this.wasUp = started.isUp; }
  }
  @Component() export class Unfindable { constructor(@inject(Started) started: Started, readonly clock: Clock) {} }
  @Component() export class Settings {
    constructor(@Value('1,2') readonly sizes: number[], @Value('\${mode:fast}') readonly mode: 'fast' | 'slow') {}
  }`;

describe('Components under the compile step', () => {
  let strategies, beans;

  before(async () => {
    const project = projectWith({
      'strategies.ts': STRATEGIES,
      'injection.ts': INJECTION,
      'contracts.ts': 'export interface Clock { now(): number } export interface Store<T> { all(): T[] }',
      'late.ts': 'export class Late {}',
    });
    symlinkSync(join(projectRoot, 'node_modules/inversify'), project.path('node_modules/inversify'));
    expect(await project.build()).to.eql({ status: 0, output: '' });
    strategies = await project.load('dist/strategies.js');
    beans = { ...(await project.load('dist/injection.js')), ...(await project.load('dist/late.js')) };
  });

  async function startWith(name) {
    const { get, log } = await serve([strategies.Home, strategies[name]]);
    const { text, headers } = await get('/');
    expect(text).to.equal('home');
    const warnings = log.filter(({ level }) => level === 'warn').map(({ message }) => message);
    return { wasCalled: headers['x-seen'] === 'yes', warnings };
  }

  /** The first of some components, made together with the others. */
  async function make(...names) {
    const context = await ApplicationContext.create({ components: names.map((name) => beans[name]) });
    return context.getBean<Record<string, never>>(beans[names[0]]);
  }

  it('get for an interface the component that implements it, or the primary one', async () => {
    expect((await make('Timer', 'LookAlike', 'SystemClock')).clock).to.be.instanceOf(beans.SystemClock);
    expect((await make('Timer', 'SystemClock', 'FixedClock')).clock).to.be.instanceOf(beans.FixedClock);
  });

  it('get for an interface what a @Bean method declares or makes', async () => {
    expect((await make('Timer', 'Beans')).clock.now()).to.equal(5);
    expect((await make('Translator', 'Beans')).locales.constructor.name).to.equal('SessionLocaleResolver');
  });

  it('are told apart by type arguments', async () => {
    const { counts, names } = await make('Report', 'Names', 'Counts');
    expect([counts.all(), names.all()]).to.eql([[1], ['a']]);
    expect((await make('LateHolder', 'Late')).held).to.be.instanceOf(beans.Late);
  });

  it('fail to start if none or several implement an interface', async () => {
    expect((await rejectionOf(make('Timer', 'LookAlike'))).message).to.match(
      /^DS_MISSING_DEPENDENCY: Timer.*"implements Clock"/,
    );
    expect((await rejectionOf(make('Timer', 'SystemClock', 'OtherClock'))).message).to.include(
      'Clock could be any of systemClock, otherClock',
    );
  });

  it('do without what their constructor can do without', async () => {
    expect({ ...(await make('Modest')) }).to.eql({ late: null, clock: undefined, size: 7 });
    expect((await make('Modest', 'SystemClock')).clock).to.be.instanceOf(beans.SystemClock);
  });

  it("get a parameter of a class beside one with inversify's @inject", async () => {
    const { clock, wasUp, late } = await make('Mixed', 'SystemClock', 'Started');
    expect([clock.now(), wasUp, late]).to.eql([1, true, undefined]);
    const refusal = await rejectionOf(make('Unfindable', 'SystemClock', 'Started'));
    expect(refusal.message).to.match(/^DS_\w+: Unfindable, parameter 1: .*@inject/);
  });

  it('get settings as their declared types', async () => {
    expect({ ...(await make('Settings')) }).to.eql({ sizes: [1, 2], mode: 'fast' });
    const wrong = ApplicationContext.create({ components: [beans.Settings], properties: { mode: 'medium' } });
    expect((await rejectionOf(wrong)).code).to.equal('DS_INVALID_PROPERTY');
  });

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

  it('fail to start if they are written as a filter and do not say so, unless they are registered as one', async () => {
    expect((await rejectionOf(startWith('Login'))).message).to.match(
      /^DS_INVALID_FILTER: Login.doFilter .*"implements Filter"/,
    );
    const filter = new strategies.Login();
    const { get } = await serve([strategies.Home, filter, new FilterRegistrationBean(filter)]);
    expect((await get('/')).headers['x-seen']).to.equal('yes');
  });

  it('get a warning for a method that is nearly a hook', async () => {
    expect((await startWith('Misspelt')).warnings).to.eql([
      'DS_MISSPELT_METHOD: Misspelt.addCorsMapping is never called. Is addCorsMappings meant?',
    ]);
  });
});
