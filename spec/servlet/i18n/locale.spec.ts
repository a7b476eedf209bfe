import { expect } from 'chai';
import {
  BindingResult,
  Controller,
  CookieLocaleResolver,
  Field,
  GetMapping,
  HttpServletRequest,
  Locale,
  LocaleChangeInterceptor,
  Model,
  Principal,
  ResponseBody,
  SessionLocaleResolver,
} from 'dispatcher-servlet';
import { join } from 'node:path';
import { directoryWith, serve } from '../../support/serve.js';

class Order {
  @Field() quantity?: number;
}

class Member extends Principal {
  readonly team = 'blue';
}

@Controller()
class Pages {
  @GetMapping('/') page(model: Model) {
    model.addAttribute('name', '<Ann>').addAttribute('count', 1200);
    return 'page';
  }

  @GetMapping('/order') order(_order: Order, result: BindingResult, model: Model) {
    result.reject('closed', "We're closed");
    model.addAttribute('errors', result.getGlobalErrors());
    return 'page';
  }

  @GetMapping('/fail') fail() {
    throw new Error('No');
  }
  @GetMapping('/team') @ResponseBody() team(member: Member, request: HttpServletRequest) {
    return [member?.team, request.getRemoteUser()];
  }
}

function servePage(template, components = [], options = {}) {
  const views = directoryWith({
    'page.hbs': template,
    'error.hbs': '{{@locale}} {{t "sorry"}}',
    'messages.properties': 'hello=Hello, {0}: {1}\nsorry=Sorry\nbold=<b>Hi</b>',
    'messages_de.properties':
      'hello=Hallo, {0}: {1}\nsorry=Leider\ntypeMismatch={0} ist ungültig\norder.quantity=Menge\nclosed=Geschlossen',
  });
  return serve([Pages, ...components], { views, messages: join(views, 'messages'), ...options });
}

const german = { 'accept-language': 'de-AT', accept: 'text/html' };

describe('A template', () => {
  it("gets messages and numbers in the request's locale, escaped", async () => {
    const { get } = await servePage('{{@locale}} {{t "hello" name count}} {{t "bold"}} {{{t "bold"}}}');
    expect((await get('/', { 'accept-language': 'de-DE' })).text).to.equal(
      'de-DE Hallo, &lt;Ann&gt;: 1.200 &lt;b&gt;Hi&lt;/b&gt; <b>Hi</b>',
    );
    expect((await get('/', { 'accept-language': 'en' })).text).to.contain('en Hello, &lt;Ann&gt;: 1,200');
  });

  it('shows an unknown code, or the default that it gives', async () => {
    const { get } = await servePage('{{t "absent"}} {{t "absent" count default="{0} items"}}');
    expect((await get('/', { 'accept-language': 'en-GB' })).text).to.equal('??absent_en_GB?? 1,200 items');
  });

  it('gets errors in the words of the messages, else in their own', async () => {
    const { get } = await servePage(
      '{{fieldErrors "order" "quantity"}}|{{globalErrors "order"}}|{{#each errors}}{{t this}}{{/each}}',
    );
    expect((await get('/order?quantity=x', german)).text).to.equal(
      'Menge ist ungültig|Geschlossen|Geschlossen',
    );
    expect((await get('/order?quantity=x', { 'accept-language': 'en' })).text).to.equal(
      'must be a number|We&#x27;re closed|We&#x27;re closed',
    );
  });

  it('for an error is translated too', async () => {
    const { get } = await servePage('');
    for (const path of ['/fail', '/nowhere']) expect((await get(path, german)).text).to.equal('de-AT Leider');
  });

  it('that asks for a message when there are none logs the fix', async () => {
    const { get, errors } = await servePage('{{t "hello"}}', [], { messages: undefined });
    expect((await get('/')).status).to.equal(500);
    expect(errors()[0].message).to.contain('"messages" option');
  });
});

describe('LocaleChangeInterceptor', () => {
  it('applies to every path as a component, and to its patterns when registered', async () => {
    const everywhere = await servePage('{{@locale}}', [CookieLocaleResolver, LocaleChangeInterceptor]);
    expect((await everywhere.get('/?locale=fr', german)).text).to.equal('fr');

    const interceptor = new LocaleChangeInterceptor();
    const configurer = {
      addInterceptors: (registry) => registry.addInterceptor(interceptor).addPathPatterns('/order'),
    };
    const { get } = await servePage('{{@locale}}', [new CookieLocaleResolver(), interceptor, configurer]);
    expect([(await get('/?locale=fr', german)).text, (await get('/order?locale=fr', german)).text]).to.eql([
      'de-AT',
      'fr',
    ]);
  });

  it("reads Java's way of writing a script", async () => {
    const { get } = await servePage('{{@locale}}', [new CookieLocaleResolver(), LocaleChangeInterceptor]);
    expect((await get('/?locale=zh_TW_%23Hant')).text).to.equal('zh-Hant-TW');
  });

  it('logs the fix when no resolver can keep the choice', async () => {
    const { get, errors } = await servePage('', [LocaleChangeInterceptor]);
    expect((await get('/?locale=de')).status).to.equal(500);
    expect(errors()[0].message).to.contain('CookieLocaleResolver');
  });
});

describe('CookieLocaleResolver', () => {
  it('gives its cookie an age, and an expiry date to match', async () => {
    const resolver = new CookieLocaleResolver('lang');
    resolver.setCookieMaxAge(3600);
    const { get } = await servePage('', [resolver, LocaleChangeInterceptor]);
    const cookie = (await get('/?locale=de')).headers['set-cookie'];
    const [, expires] = /^lang=de; Path=\/; Max-Age=3600; Expires=(.+); SameSite=Lax$/.exec(cookie);
    expect(Date.parse(expires)).to.be.closeTo(Date.now() + 3_600_000, 60_000);
  });

  it('works its default out from the request', async () => {
    const resolver = new CookieLocaleResolver('lang');
    resolver.setDefaultLocaleFunction((request) => new Locale(request.getHeader('x-site')));
    const { get } = await servePage('{{@locale}}', [resolver]);
    expect((await get('/', { 'x-site': 'it' })).text).to.equal('it');
    expect((await get('/', { 'x-site': 'it', cookie: 'lang=fr' })).text).to.equal('fr');
  });

  it('lets the error page report an invalid cookie', async () => {
    const { get } = await servePage('', [new CookieLocaleResolver('lang')]);
    expect(await get('/', { ...german, cookie: 'lang=<b>' })).to.include({
      status: 500,
      text: 'de-AT Leider',
    });
  });

  it('refuses settings that a cookie cannot hold', () => {
    expect(() => new CookieLocaleResolver('my lang')).to.throw('DS_INVALID_OPTION');
    expect(() => new CookieLocaleResolver().setCookiePath('/; Secure')).to.throw('DS_INVALID_OPTION');
    expect(() => new CookieLocaleResolver().setCookieMaxAge(1.5)).to.throw('DS_INVALID_OPTION');
  });
});

describe('SessionLocaleResolver', () => {
  it('keeps the choice in a store of JSON, and lets the error page render when that is down', async () => {
    const records = new Map();
    let failure = null;
    const store = {
      get: (id, done) => done(failure, JSON.parse(records.get(id) ?? 'null')),
      set: (id, record, done) => done(void records.set(id, JSON.stringify(record))),
      destroy: (id, done) => done(void records.delete(id)),
    };
    const { get } = await servePage('{{@locale}}', [SessionLocaleResolver, LocaleChangeInterceptor], {
      session: { store },
    });
    const [cookie] = String((await get('/?locale=fr-CA')).headers['set-cookie']).split(';');
    expect((await get('/', { ...german, cookie })).text).to.equal('fr-CA');

    failure = new Error('The store is down');
    const { status, text } = await get('/', { ...german, cookie });
    expect([Math.floor(status / 100), text]).to.eql([5, 'de-AT Leider']);
  });
});

describe('A Principal that a filter has set', () => {
  it('reaches the handler as its own class, for that request only', async () => {
    const login = {
      doFilter(request, response, chain) {
        if (request.getHeader('x-user')) request.setUserPrincipal(new Member(request.getHeader('x-user')));
        return chain.doFilter(request, response);
      },
    };
    const { get } = await serve([Pages, login]);
    expect((await get('/team', { 'x-user': 'ann' })).json).to.eql(['blue', 'ann']);
    expect((await get('/team')).json).to.eql([null, null]);
  });
});
