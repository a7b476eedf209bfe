import { expect } from 'chai';
import { GetMapping, LocaleContextHolder, RestController, Service } from 'dispatcher-servlet';
import { setImmediate } from 'node:timers/promises';
import { serve } from '../../support/serve.js';

@Service()
class Greeter {
  async language() {
    await setImmediate();
    return LocaleContextHolder.getLocale().getLanguage();
  }
}

@RestController()
class Greetings {
  constructor(readonly greeter: Greeter) {}
  @GetMapping('/') greet() {
    return this.greeter.language();
  }
}

describe('LocaleContextHolder', () => {
  it('gives each request its own locale, also after a wait', async () => {
    const { get } = await serve([Greeter, Greetings]);
    const answers = await Promise.all(['de', 'fr'].map((tag) => get('/', { 'accept-language': tag })));
    expect(answers.map(({ text }) => text)).to.eql(['de', 'fr']);
  });

  it('throws outside a request', () => {
    expect(() => LocaleContextHolder.getLocale()).to.throw('There is no current request');
  });
});
