import { expect } from 'chai';
import {
  BindingLimitException,
  BindingResult,
  ControllerAdvice,
  ExceptionHandler,
  Field,
  InitBinder,
  ModelAttribute,
  PostMapping,
  RequestBody,
  RequestMapping,
  RestController,
  Valid,
  WebDataBinder,
} from 'dispatcher-servlet';
import { z } from 'zod';
import { serve } from '../../support/serve.js';

class Category {
  name?: string;
  @Field(() => Category) parent?: Category;
  @Field(() => [Category]) children?: Category[];
  @Field(Object) extra?: object;
  @Field(Map, String) labels?: Map<string, string>;
  owner = 'nobody';

  describe() {
    return 'a category';
  }
  get secret() {
    return 'kept';
  }
}

@RestController()
class Categories {
  @InitBinder('category') init(binder: WebDataBinder) {
    binder.setDisallowedFields('owner', '*.owner');
  }
  @RequestMapping('/class') byClass(category: Category) {
    return { ...category, works: category.describe() === 'a category' && category.secret === 'kept' };
  }
  @PostMapping('/plain') plain(@Valid(z.looseObject({})) @ModelAttribute('data') data: object) {
    return data;
  }
  @PostMapping('/list') list(
    @Valid(z.array(z.string())) @RequestBody() _names: string[],
    result: BindingResult,
  ) {
    return result.getErrorCount();
  }
}

const start = (limits = {}) => serve([Categories], { limits, error: { includeMessage: 'always' } });
const UNTOUCHED = { owner: 'nobody', works: true };

describe('the limits of form binding', () => {
  const pathOf = (steps) => `${'parent.'.repeat(steps - 1)}name=a`;

  for (const path of ['/class', '/plain']) {
    it(`grow a list to 256 elements at ${path}, and name the limit past that`, async () => {
      const { form, errors } = await start();
      expect((await form(path, 'children[255].name=a')).json.children).to.have.length(256);
      for (const index of ['256', '4294967296', '9'.repeat(400)]) {
        const { status, json } = await form(path, `children[${index}].name=a`);
        expect([status, json.message]).to.eql([400, 'A list index is too high: limits.listIndex is 256']);
      }
      expect(errors()).to.eql([]);
    });

    it(`follow a path for 32 steps at ${path}, and name the limit past that`, async () => {
      const { form } = await start();
      expect((await form(path, pathOf(32))).status).to.equal(200);
      const { status, json } = await form(path, pathOf(33));
      expect([status, json.message]).to.eql([400, 'A field path is too deep: limits.pathDepth is 32']);
    });
  }

  it('are options', async () => {
    const { form } = await start({ listIndex: 1000, pathDepth: 3 });
    expect((await form('/class', 'children[999].name=a')).status).to.equal(200);
    expect((await form('/class', pathOf(4))).json.message).to.contain('limits.pathDepth is 3');
  });

  it('keep a short form from making a huge object by skipping indexes', async () => {
    const { form } = await start();
    const body = Array.from({ length: 50 }, (_, index) => `children[${index}].children[255].name=a`).join(
      '&',
    );
    expect((await form('/class', body)).json.message).to.contain('limits.parameters is 10000');
  });

  it('let a form fill as many elements as it has parameters, in any order', async () => {
    const { form } = await start();
    const names = Array.from(
      { length: 10_000 },
      (_, n) => `children[${n % 40}].children[${Math.floor(n / 40)}].name=a`,
    );
    expect((await form('/class', names.reverse().join('&'))).json.children[39].children).to.have.length(250);
  });

  it('reach an exception handler, even where a BindingResult follows the form', async () => {
    @RestController()
    class Handling {
      @PostMapping('/') save(_category: Category, _result: BindingResult) {
        return 'saved';
      }
      @ExceptionHandler() tooMuch(ex: BindingLimitException) {
        return ex.getLimit();
      }
    }
    const { form } = await serve([Handling]);
    expect((await form('/', 'children[256].name=a')).text).to.equal('listIndex');
  });

  it('report the first 10,000 violations of a body that has more', async () => {
    const { post } = await start();
    expect((await post('/list', { json: Array(12_000).fill(0) })).json).to.equal(10_000);
  });
});

describe('what a form cannot set', () => {
  const ways = [
    '__proto__.polluted',
    '__proto__[polluted]',
    "['__proto__'].polluted",
    'constructor.prototype.polluted',
    'Constructor.prototype.polluted',
    'constructor[prototype][polluted]',
    '!__proto__.polluted',
  ];

  for (const path of ['/class', '/plain']) {
    it(`a prototype, at any depth of ${path}`, async () => {
      const { form, errors } = await start();
      for (const name of ['', 'parent.', 'extra.', 'children[0].'].flatMap((prefix) =>
        ways.map((way) => prefix + way),
      ))
        expect((await form(path, `${encodeURIComponent(name)}=yes`)).status, name).to.be.oneOf([200, 400]);
      for (const object of [{}, [], new Category(), Category, new Map()])
        expect(object).not.to.have.property('polluted');
      expect(errors()).to.eql([]);
    });
  }

  it('a prototype through a map, where __proto__ is a key like any other', async () => {
    const { form } = await start();
    expect((await form('/class', 'labels[__proto__]=a')).text).to.contain('"labels":{"__proto__":"a"}');
  });

  it('a method, a getter or an undeclared field', async () => {
    const { form } = await start();
    expect((await form('/class', 'describe=x&secret=x&admin=true&toJSON=x&_describe=on')).json).to.eql(
      UNTOUCHED,
    );
  });

  it('a disallowed field, by any spelling or from a header', async () => {
    const { form, get } = await start();
    expect((await form('/class', 'owner=a&Owner=b&!owner=c&_owner=on&owner[]=d')).json).to.eql(UNTOUCHED);
    expect((await form('/class', 'parent.name=a&Parent.Owner=b')).json.parent).to.eql({
      name: 'a',
      owner: 'nobody',
    });
    expect((await get('/class', { Owner: 'me' })).json).to.eql(UNTOUCHED);
  });

  it('a field from a header that the binder has ruled out, nor any key of a plain object', async () => {
    @ControllerAdvice()
    class NoNames {
      @InitBinder() init(binder: WebDataBinder) {
        binder.addHeaderPredicate((name) => name.toLowerCase() !== 'name');
      }
    }
    const open = await start();
    expect((await open.get('/class', { Name: 'a' })).json.name).to.equal('a');
    expect((await open.form('/plain', '', { Name: 'a' })).json).to.eql({});
    const closed = await serve([Categories, NoNames]);
    expect((await closed.get('/class', { Name: 'a' })).json).to.eql(UNTOUCHED);
  });

  it('a plain object that other requests share', async () => {
    const defaults = { theme: 'light', sizes: { font: 12 } };
    const schema = z.object({ theme: z.string(), sizes: z.object({ font: z.number() }) });

    @RestController()
    class Settings {
      @ModelAttribute('settings') load() {
        return defaults;
      }
      @PostMapping('/checked') checked(@Valid(schema) @ModelAttribute('settings') settings: object) {
        return settings;
      }
      @PostMapping('/unchecked') unchecked(@ModelAttribute('settings') settings: object) {
        return settings;
      }
    }
    const { form } = await serve([Settings]);
    expect((await form('/checked', 'sizes.font=14&admin=true')).json).to.eql({
      theme: 'light',
      sizes: { font: 14 },
    });
    expect((await form('/unchecked', 'theme=dark')).json).to.eql({ theme: 'light', sizes: { font: 12 } });
  });
});
