import { expect } from 'chai';
import {
  Controller,
  GetMapping,
  ModelAndView,
  PathVariable,
  ProblemDetail,
  RequestParam,
} from 'dispatcher-servlet';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { directoryWith, serve } from '../support/serve.js';

async function site(files, model = {}, { views = {}, ...options } = {}) {
  @Controller()
  class Pages {
    @GetMapping('/') show(@RequestParam() view: string = 'page') {
      return new ModelAndView(view, model);
    }
    @GetMapping('/items/{id}/{name}') item(@PathVariable() id: number) {
      return new ModelAndView('page', model);
    }
    @GetMapping('/docs/**') byUrl() {}
  }
  const root = directoryWith(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`views/${name}`, text])),
  );
  const directory = join(root, 'views');
  return { directory, ...(await serve([Pages], { views: { directory, ...views }, ...options })) };
}

async function rendered(template, model, files = {}, options = {}) {
  const { get, errors } = await site({ 'page.hbs': template, ...files }, model, options);
  const { text } = await get('/');
  expect(errors()).to.eql([]);
  return text;
}

describe('Handlebars views', () => {
  it('sends escaped HTML in UTF-8, from a template with a byte-order mark', async () => {
    const { get } = await site({ 'page.hbs': '\uFEFF<p>{{text}}</p>\r\n' }, { text: '<b>"Zoë" 你好' });
    const { headers, text } = await get('/');
    expect(headers['content-type']).to.equal('text/html;charset=UTF-8');
    expect(text).to.equal('<p>&lt;b&gt;&quot;Zoë&quot; 你好</p>\r\n');
  });

  it('shows path variables, unless the model has the name', async () => {
    const { get } = await site({ 'page.hbs': '{{id}} {{name}}' }, { name: 'model' });
    expect((await get('/items/7/path')).text).to.equal('7 model');
  });

  it('includes partials by path, and from partials/ by name alone', async () => {
    const files = { 'partials/row.hbs': '<{{this}}>', 'shared/foot.html': 'foot {{n}}' };
    expect(
      await rendered('{{#each xs}}{{> row}}{{/each}} {{> shared/foot n=2}}', { xs: [1, 2] }, files),
    ).to.equal('<1><2> foot 2');
  });

  it('wraps a page in a layout, with inline blocks', async () => {
    const files = { 'layouts/main.hbs': '{{title}}|{{#> side}}none{{/side}}|{{> @partial-block}}' };
    const page = '{{#> main title="T"}}{{#*inline "side"}}{{m.a}}{{/inline}}body {{m.a}}{{/main}}';
    expect(await rendered(page, { m: new Map([['a', 1]]) }, files)).to.equal('T|1|body 1');
  });

  it('does not indent text inside a partial', async () => {
    const text = await rendered(
      '  {{> field}}\n',
      { text: 'a\nb' },
      { 'partials/field.hbs': '<textarea>{{text}}</textarea>' },
    );
    expect(text).to.include('>a\nb<');
  });

  it('has helpers that other applications do not see', async () => {
    const views = { helpers: { shout: (text) => `<${text.toUpperCase()}>` } };
    expect(await rendered('{{shout "a"}}', {}, {}, { views })).to.equal('&lt;A&gt;');
    expect(await rendered('{{shout}}', { shout: 'model' })).to.equal('model');
  });

  it('builds links under the context path', async () => {
    const { get } = await site(
      { 'page.hbs': '{{{linkTo "/p/{id}" id="a b" x=1 y=2}}} {{@contextPath}}' },
      {},
      { contextPath: '/shop' },
    );
    expect((await get('/shop/')).text).to.equal('/shop/p/a%20b?x=1&y=2 /shop');
  });

  it('prefers the extension listed first, and takes one without its dot', async () => {
    const files = { 'page.html': 'html', 'page.tpl': 'tpl' };
    expect(await rendered('hbs', {}, files)).to.equal('hbs');
    expect(await rendered('hbs', {}, files, { views: { extension: ['tpl', 'hbs'] } })).to.equal('tpl');
  });

  describe('reading the model', () => {
    const prices = new Map([
      ['tea', 3],
      ['nested', new Map([['deep', 4]])],
    ]);

    it('reads a Map by path, from @root, in a block and with lookup', async () => {
      const page =
        '{{p.tea}} {{p.nested.deep}} {{@root.p.tea}} {{#with p as |m|}}{{tea}}{{m.tea}}{{/with}} {{lookup p "tea"}} {{p.size}}';
      expect(await rendered(page, { p: prices })).to.equal('3 4 3 33 3 2');
    });

    it('walks a Map in its own order, with its own keys', async () => {
      const m = new Map([
        [2024, 'b'],
        [1999, 'a'],
        [{ id: 'k' }, 'c'],
      ]);
      const page =
        '{{#each m as |value key|}}{{#if @last}}{{key.id}}{{else}}{{@key}}{{/if}}={{value}}{{../sep}}{{/each}}{{lookup m 1999}}';
      expect(await rendered(page, { m, sep: ',' })).to.equal('2024=b,1999=a,k=c,a');
    });

    it('takes an empty Map or Set for false, as it does an empty array', async () => {
      const page = '{{#if m}}x{{/if}}{{#unless s}}no set{{/unless}} {{#each m}}x{{else}}no map{{/each}}';
      expect(await rendered(page, { m: new Map(), s: new Set() })).to.equal('no set no map');
    });

    it('reads accessors, Java-style getters and errors', async () => {
      class Cart {
        #n = 2;
        get count() {
          return this.#n;
        }
        getTotal() {
          return this.#n * 5;
        }
        isEmpty() {
          return false;
        }
      }
      const model = {
        cart: new Cart(),
        ex: new TypeError('bad'),
        problem: ProblemDetail.forStatusAndDetail(404, 'gone'),
      };
      const page =
        '{{cart.count}} {{cart.total}} {{cart.empty}} {{ex.name}} {{ex.message}} {{problem.detail}} {{@request.method}}';
      expect(await rendered(page, model)).to.equal('2 10 false TypeError bad gone GET');
    });

    it('reaches no constructor, prototype or method', async () => {
      class Cart {
        cleared = false;
        clear() {
          this.cleared = true;
        }
      }
      const model = { cart: new Cart(), map: prices, list: [1], text: 'a' };
      const page = ['this', 'cart', 'map', 'list', 'text']
        .flatMap((subject) =>
          ['constructor', '__proto__', '__defineGetter__', 'clear'].map(
            (name) => `{{${subject}.${name}}}{{lookup ${subject} "${name}"}}`,
          ),
        )
        .join('');
      expect(await rendered(`[${page}]`, model)).to.equal('[]');
      expect([model.cart.cleared, prices.size]).to.eql([false, 2]);
    });
  });

  describe('failing', () => {
    const model = {
      bad: {
        get value() {
          throw new Error('getter');
        },
      },
    };
    for (const [what, tail] of [
      ['a missing partial', '{{> absent}}'],
      ['a missing helper', '{{absent 1}}'],
      ['a throwing getter', '{{bad.value}}'],
    ]) {
      it(`leaves nothing of the page after ${what}`, async () => {
        const { html, errors } = await site({ 'page.hbs': `FIRST ${'x'.repeat(20_000)} ${tail}` }, model);
        const { status, text } = await html('/');
        expect(status).to.equal(500);
        expect(text).to.include('Internal Server Error').and.not.include('FIRST');
        expect(errors()).to.have.length(1);
      });
    }

    it('finds nothing outside its directory, whether the name is returned or comes from the URL', async () => {
      const { get, directory } = await site({ 'docs/intro.hbs': 'intro', '../secret.hbs': 'SECRET' });
      expect((await get('/docs/intro.html')).text).to.equal('intro');
      const names = [
        '../secret',
        'docs/../../secret.hbs',
        '..\\secret',
        join(directory, '../secret.hbs'),
        '__proto__',
        'a\0',
      ];
      const urls = ['/docs/../../secret', '/docs/%2e%2e/%2e%2e/secret', '/docs/..%2f..%2fsecret'];
      for (const url of [...names.map((name) => `/?view=${encodeURIComponent(name)}`), ...urls]) {
        const { status, text } = await get(url);
        expect(status, url).to.be.at.least(400);
        expect(text, url).not.to.include('SECRET');
      }
    });
  });

  describe('changed files', () => {
    const files = { 'page.hbs': 'page {{> part}}', 'partials/part.hbs': 'old', 'gone.hbs': 'gone' };

    it('are ignored by default', async () => {
      const { get, directory } = await site(files);
      rmSync(directory, { recursive: true });
      expect((await get('/')).text).to.equal('page old');
    });

    it('are picked up in development: edited, added and removed', async () => {
      const { get, directory } = await site(files, {}, { development: true });
      expect((await get('/')).text).to.equal('page old');
      writeFileSync(join(directory, 'partials/part.hbs'), 'newer');
      writeFileSync(join(directory, 'added.hbs'), 'added');
      rmSync(join(directory, 'gone.hbs'));
      expect((await get('/')).text).to.equal('page newer');
      expect((await get('/?view=added')).text).to.equal('added');
      expect((await get('/?view=gone')).status).to.equal(500);
    });

    it('give a 500 that is logged with the file while one is broken, and recover', async () => {
      const { html, directory, errors } = await site(files, {}, { development: true });
      writeFileSync(join(directory, 'page.hbs'), '{{#if}');
      expect((await html('/')).status).to.equal(500);
      expect(errors()[0].message).to.include('page.hbs');
      writeFileSync(join(directory, 'page.hbs'), 'mended');
      expect((await html('/')).text).to.equal('mended');
    });
  });
});

describe('A partial with named arguments', () => {
  class Order {
    readonly id = 7;
    readonly #cents = 250;
    get total() {
      return this.#cents / 100;
    }
    getCents() {
      return this.#cents;
    }
  }
  const model = { order: Object.freeze(new Order()), map: new Map([['total', 3]]), names: ['a', 'b'] };
  const helpers = {
    twice(this: Order) {
      return this.total * 2 + this.getCents();
    },
  };
  async function render(page, row) {
    const files = {
      'page.hbs': page,
      'row.hbs': row,
      'outer.hbs': '{{> row id=8}}',
      'frame.hbs': '{{> @partial-block}}',
    };
    return (await (await site(files, model, { views: { helpers } })).get('/')).text;
  }

  it('keeps the fields, getters and entries of its context, under the arguments', async () => {
    const row = '{{id}} {{total}} {{cents}} {{lookup this "cents"}} {{n}}';
    expect(await render('{{> row order n=1}}', row)).to.equal('7 2.5 250 250 1');
    expect(await render('{{#with order}}{{> row total=null}}{{/with}}', row)).to.equal('7  250 250 ');
    expect(await render('{{> outer order n=1}}', row)).to.equal('8 2.5 250 250 1');
    expect(await render(`{{#> frame order n=1}}${row}{{/frame}}`, '')).to.equal('7 2.5 250 250 1');
    expect(await render('{{> row map n=1}}', row)).to.equal(' 3   1');
  });

  it('keeps them for a helper, and keeps a list or a text what it is', async () => {
    expect(await render('{{> row order n=1}}', '{{twice}}')).to.equal('255');
    expect(await render('{{> row names n=1}}', '{{length}}{{#each this}}{{this}}{{../n}}{{/each}}')).to.equal(
      '2a1b1',
    );
    expect(await render('{{#each names}}{{> row n=1}}{{/each}}', '{{this}}{{n}}')).to.equal('a1b1');
  });

  it('reaches no method, constructor or prototype', async () => {
    expect(await render('{{> row order n=1}}', '{{getCents}}{{constructor.name}}{{__proto__}}')).to.equal('');
  });
});
