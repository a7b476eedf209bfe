import { expect } from 'chai';
import {
  Controller,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  Model,
  ParamTypes,
  PathVariable,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  RestController,
} from 'dispatcher-servlet';
import { routes } from '../support/routes.js';
import { directoryWith, serve } from '../support/serve.js';

describe('Handler methods, where JavaScript is not Java', () => {
  it('keep their parameter names under a decorator that wraps them, on either side of the mapping', async () => {
    const Shouting = () => (target, name, descriptor) => {
      const { value } = descriptor;
      descriptor.value = function (...args) {
        return value.apply(this, args).toUpperCase();
      };
    };
    @RestController()
    class Greeter {
      @Shouting() @GetMapping('/outer') outer(name: string) {
        return name;
      }
      @GetMapping('/inner') @Shouting() inner(name: string) {
        return name;
      }
    }
    const { get } = await serve([Greeter]);
    expect([(await get('/outer?name=a')).text, (await get('/inner?name=b')).text]).to.eql(['A', 'B']);
  });

  it('have their names read past comments, default values, private fields and import.meta', async () => {
    @RestController()
    class Search {
      #limit = 10;
      @GetMapping('/') async find(
        /* first, */ term: string,
        @RequestParam() tag: string = ['a,b', ')'].join(''),
        @RequestParam() limit: number = this.#limit,
      ) {
        return [term, tag, limit, typeof import.meta.url, super.toString()];
      }
    }
    const { get } = await serve([Search]);
    expect((await get('/?term=x')).json.slice(0, 3)).to.eql(['x', 'a,b)', 10]);
    expect((await get('/?term=x&limit=0')).json.slice(0, 3)).to.eql(['x', 'a,b)', 0]);
  });

  it('work with no recorded types, given @ParamTypes', async () => {
    class Users {
      find(id, request) {
        if (id > 1) throw new RangeError('too high');
        return [id, request.getMethod()];
      }
      refuse(ex) {
        return ex.message;
      }
    }
    PathVariable()(Users.prototype, 'find', 0);
    for (const decorator of [GetMapping('/{id}'), ParamTypes(Number, HttpServletRequest)])
      decorator(Users.prototype, 'find');
    for (const decorator of [ExceptionHandler(), ParamTypes(RangeError)])
      decorator(Users.prototype, 'refuse');
    RestController()(Users);
    const { get } = await serve([Users]);
    expect([(await get('/1')).json, (await get('/2')).text]).to.eql([[1, 'GET'], 'too high']);
  });

  it('are inherited with their decorators, by each subclass under its own path', async () => {
    abstract class Crud {
      @GetMapping('/{id}') find(@PathVariable() id: number) {
        return `base ${id + 1}`;
      }
    }
    @RestController()
    @RequestMapping('/a')
    class A extends Crud {}
    @RestController()
    @RequestMapping('/b')
    class B extends Crud {
      find(id) {
        return `override ${id + 1}`;
      }
    }
    const { get } = await serve([A, B]);
    expect([(await get('/a/1')).text, (await get('/b/1')).text]).to.eql(['base 2', 'override 2']);
  });

  it('may be bound in the constructor', async () => {
    @RestController()
    class Greeter {
      constructor() {
        this.greet = this.greet.bind(this);
      }
      @GetMapping('/') greet(name: string) {
        return name;
      }
    }
    expect((await (await serve([Greeter])).get('/?name=a')).text).to.equal('a');
  });

  const bodies = [
    ['zero', 0, '0'],
    ['false', false, 'false'],
    ['empty text', '', ''],
    ['null', null, ''],
    ['a bigint', { id: 2n ** 63n }, '{"id":9223372036854775808}'],
    ['a Map and a Set', new Map([['a', new Set([1])]]), '{"a":[1]}'],
    ['bytes', new Uint8Array([104, 105]), 'hi'],
    ['an entity', ResponseEntity.ok([]), '[]'],
  ];
  for (const [what, value, text] of bodies) {
    it(`return ${what} alike at once, as a promise and as a bare thenable`, async () => {
      const { get } = await serve(
        routes({
          '/sync': () => value,
          '/async': async () => value,
          '/thenable': () => ({ then: (resolve) => setImmediate(resolve, value) }),
        }),
      );
      const answers = await Promise.all(['/sync', '/async', '/thenable'].map((path) => get(path)));
      for (const each of answers)
        expect([each.status, each.text, each.headers['content-type']]).to.eql([
          200,
          text,
          answers[0].headers['content-type'],
        ]);
    });
  }

  it('get a clean 500 for a body that fails halfway', async () => {
    const circular = { first: 'x'.repeat(20_000) };
    circular.self = circular;
    const { get, errors } = await serve(
      routes({
        '/cycle': () => circular,
        '/getter': () => ({
          first: 1,
          get second() {
            throw new Error();
          },
        }),
      }),
    );
    for (const path of ['/cycle', '/getter'])
      expect((await get(path)).json).to.include({ status: 500, path });
    expect(errors()).to.have.length(2);
  });

  it('are told to add @ResponseBody when what they return is no view or model', async () => {
    @Controller()
    class Counter {
      @GetMapping('/') count() {
        return 7;
      }
    }
    const { get, errors } = await serve([Counter]);
    expect((await get('/')).status).to.equal(500);
    expect(errors()[0].message).to.match(/Counter\.count.*@ResponseBody/);
  });

  it('each have a model of their own while requests overlap', async () => {
    const waiting = [];
    @Controller()
    class Pages {
      @GetMapping('/page') async show(name: string, model: Model) {
        model.addAttribute('name', name);
        await new Promise(
          (resolve) => waiting.push(resolve) === 3 && waiting.reverse().forEach((each) => each()),
        );
      }
    }
    const { get } = await serve([Pages], { views: directoryWith({ 'page.hbs': '{{name}}' }) });
    expect(
      await Promise.all(['a', 'b', 'c'].map(async (name) => (await get(`/page?name=${name}`)).text)),
    ).to.eql(['a', 'b', 'c']);
  });
});
