import { expect } from 'chai';
import {
  Bean,
  BindingResult,
  Component,
  Configuration,
  Errors,
  ExceptionHandler,
  Field,
  GetMapping,
  HandlerMethodValidationException,
  InitBinder,
  ModelAttribute,
  PostMapping,
  RequestBody,
  RequestParam,
  RestController,
  Valid,
  type Validator,
  WebDataBinder,
  type WebMvcConfigurer,
} from 'dispatcher-servlet';
import * as cv from 'class-validator';
import * as v from 'valibot';
import { z } from 'zod';
import { serve, startUpError } from '../../support/serve.js';

const later = () => new Promise((resolve) => setImmediate(resolve));
const showErrors = { error: { includeBindingErrors: 'always' } };

class Signup {
  name: string = '';
}

describe('validation over HTTP', () => {
  it('shows the same errors for zod, valibot and class-validator', async () => {
    class Order {
      @cv.Length(2, 5, { message: 'code' }) code: string = '';
      @cv.MinLength(1, { message: 'name' }) @cv.MaxLength(3, { message: 'name' }) name: string = '';
      @cv.Max(9, { message: 'count' }) count: number = 0;
      @cv.ArrayMaxSize(1, { message: 'tags' }) tags = ['a'];
    }
    class Bare {
      code = '';
      name = '';
      count = 0;
      tags = ['a'];
    }
    const zod = z.object({
      code: z.string().min(2, 'code').max(5, 'code'),
      name: z.string().min(1, 'name').max(3, 'name'),
      count: z.number().max(9, 'count'),
      tags: z.array(z.string()).max(1, 'tags'),
    });
    const valibot = v.object({
      code: v.pipe(v.string(), v.minLength(2, 'code'), v.maxLength(5, 'code')),
      name: v.pipe(v.string(), v.minLength(1, 'name'), v.maxLength(3, 'name')),
      count: v.pipe(v.number(), v.maxValue(9, 'count')),
      tags: v.pipe(v.array(v.string()), v.maxLength(1, 'tags')),
    });

    @RestController()
    class Orders {
      @PostMapping('/decorators') decorators(@Valid() @ModelAttribute('order') _order: Order) {}
      @PostMapping('/zod') zod(@Valid(zod) @ModelAttribute('order') _order: Bare) {}
      @PostMapping('/valibot') valibot(@Valid(valibot) @ModelAttribute('order') _order: Bare) {}
      @PostMapping('/schema-only') plain(@Valid(zod) @ModelAttribute('order') _order: object) {}
    }
    const { form } = await serve([Orders], showErrors);
    for (const [body, codes] of [
      ['code=a&name=&count=10&tags=a&tags=b', ['Size', 'NotBlank', 'Max', 'Size']],
      ['code=abcdef&name=abcd&count=x&tags=a', ['typeMismatch', 'Size', 'Size']],
    ]) {
      const { errors } = (await form('/decorators', body)).json;
      expect(errors.map(({ code }) => code)).to.eql(codes);
      for (const path of ['/zod', '/valibot', '/schema-only'])
        expect((await form(path, body)).json.errors, path).to.eql(errors);
    }
  });

  describe('that has to wait', () => {
    async function isFree(name) {
      await later();
      if (name === 'down') throw new Error('The directory is down');
      return name !== 'taken';
    }

    class Decorated {
      @cv.ValidateBy({
        name: 'isFree',
        async: true,
        validator: { validate: isFree, defaultMessage: () => 'is taken' },
      })
      name: string = '';
    }

    @RestController()
    class Signups {
      @InitBinder('custom') async init(binder: WebDataBinder) {
        await later();
        binder.addValidators({
          supports: () => true,
          async validate({ name }: Signup, errors: Errors) {
            if (!(await isFree(name))) errors.rejectValue('name', 'taken', 'is taken');
          },
        });
      }
      @PostMapping('/zod') zod(
        @Valid(z.object({ name: z.string().refine(isFree, 'is taken') })) form: Signup,
      ) {
        return form;
      }
      @PostMapping('/valibot') valibot(
        @Valid(v.objectAsync({ name: v.pipeAsync(v.string(), v.checkAsync(isFree, 'is taken')) }))
        form: Signup,
      ) {
        return form;
      }
      @PostMapping('/decorators') decorators(@Valid() form: Decorated) {
        return form;
      }
      @PostMapping('/validator') custom(@Valid() @ModelAttribute('custom') form: Signup) {
        return form;
      }
      @PostMapping('/parameter') parameter(
        @Valid(z.string().refine(isFree, 'is taken')) @RequestParam() name: string,
      ) {
        return { name };
      }
    }

    for (const path of ['/zod', '/valibot', '/decorators', '/validator', '/parameter']) {
      it(`is awaited at ${path}, and its own failure is a 500 that is logged once`, async () => {
        const { form, errors } = await serve([Signups], showErrors);
        const [free, taken, down] = await Promise.all(
          ['free', 'taken', 'down'].map((name) => form(path, `name=${name}`)),
        );
        expect(free.json).to.eql({ name: 'free' });
        expect([taken.status, taken.json.errors.map((error) => error.defaultMessage)]).to.eql([
          400,
          ['is taken'],
        ]);
        expect([down.status, errors().map(({ err }) => err.message)]).to.eql([
          500,
          ['The directory is down'],
        ]);
      });
    }
  });

  it("uses a configurer's validator, and not one that is only a component", async () => {
    @Component()
    class Strict implements Validator {
      supports() {
        return true;
      }
      validate(_target, errors: Errors) {
        errors.reject('closed');
      }
    }
    @Configuration()
    class Config implements WebMvcConfigurer {
      constructor(readonly validator: Strict) {}
      getValidator() {
        return this.validator;
      }
    }
    @RestController()
    class Signups {
      @PostMapping('/') save(@Valid() _form: Signup) {}
    }
    expect((await (await serve([Signups, Strict])).form('/', '')).status).to.equal(200);
    expect((await (await serve([Signups, Strict, Config])).form('/', '')).status).to.equal(400);
  });
});

describe('a schema on a single parameter', () => {
  @RestController()
  class Search {
    @GetMapping('/search')
    search(
      @RequestParam() @Valid(z.string().trim().min(2)) q: string,
      @RequestParam() @Valid(z.number().min(1)) page = 1,
      @RequestParam({ required: false })
      @Valid(z.enum(['name', 'date']).default('name'))
      sort: 'name' | 'date',
      @RequestParam({ required: false }) @Valid(v.array(v.pipe(v.number(), v.maxValue(9)))) ids: number[],
    ) {
      return { q, page, sort, ids };
    }

    @ExceptionHandler() invalid(ex: HandlerMethodValidationException) {
      return ex
        .getParameterValidationResults()
        .map((result) => [
          result.getMethodParameter().getParameterName(),
          result.getArgument(),
          ...result.getResolvableErrors().map(({ field, code }) => `${field}:${code}`),
        ]);
    }
  }

  it('gives an erased parameter its type, and passes on the parsed value', async () => {
    const { get } = await serve([Search]);
    expect((await get('/search?q=+ab+&page=2&sort=date&ids=4')).json).to.eql({
      q: 'ab',
      page: 2,
      sort: 'date',
      ids: [4],
    });
    expect((await get('/search?q=ab&page=x')).status).to.equal(400);
  });

  it("lets an optional one be absent, with the source's default or the schema's", async () => {
    const { get } = await serve([Search]);
    expect((await get('/search?q=ab')).json).to.eql({ q: 'ab', page: 1, sort: 'name' });
  });

  it('reports every parameter at once', async () => {
    const { get } = await serve([Search]);
    expect((await get('/search?q=a&page=0&ids=1,10')).json).to.eql([
      ['q', 'a', 'q:Size'],
      ['page', 0, 'page:Min'],
      ['ids', [1, 10], 'ids[1]:Max'],
    ]);
  });
});

describe('converters and formatters as components', () => {
  class Sku {
    constructor(readonly code: string) {}
  }

  @RestController()
  class Skus {
    @GetMapping('/') find(@RequestParam() sku: Sku) {
      return sku.code;
    }
  }

  @Configuration()
  class Beans {
    @Bean() skuFormatter() {
      return { fieldType: Sku, parse: (text) => new Sku(`bean ${text}`), print: ({ code }) => code };
    }
  }

  it('are picked up, and yield to those that a configurer adds', async () => {
    const configurer = {
      addFormatters: (registry) =>
        registry.addConverter(String, Sku, (text) => new Sku(`configurer ${text}`)),
    };
    expect((await (await serve([Skus, Beans])).get('/?sku=a')).text).to.equal('bean a');
    expect((await (await serve([Skus, configurer, Beans])).get('/?sku=a')).text).to.equal('configurer a');
  });

  it('must name their type, as the error says', async () => {
    const { get, log } = await serve([Skus, { convert: (text) => new Sku(text) }]);
    expect((await get('/?sku=a')).status).to.equal(500);
    expect(log.map(({ err, message }) => `${message} ${err?.message}`).join()).to.contain(
      'only with a "targetType" or "fieldType" property',
    );
  });
});

describe('a mistake in binding stops the start-up', () => {
  /** Declares `Wrong.handle`, with a list of decorators and a type for each parameter. */
  function controllerWith(...parameters) {
    class Wrong {
      handle(_first, _second) {}
    }
    Reflect.defineMetadata(
      'design:paramtypes',
      [...parameters.map(([type]) => type), String].slice(0, 2),
      Wrong.prototype,
      'handle',
    );
    parameters.forEach(([, ...decorators], index) =>
      decorators.forEach((decorator) => decorator(Wrong.prototype, 'handle', index)),
    );
    PostMapping('/')(Wrong.prototype, 'handle', Object.getOwnPropertyDescriptor(Wrong.prototype, 'handle'));
    RestController()(Wrong);
    return Wrong;
  }

  class Empty {}
  class Erased {
    @Field() when?: Date | string;
  }

  for (const [mistake, parameters, code, text] of [
    [
      'a BindingResult after a simple value',
      [[String], [BindingResult]],
      'DS_MISPLACED_BINDING_RESULT',
      'Wrong.handle, parameter 1',
    ],
    ['a form class without fields', [[Empty]], 'DS_NOT_BINDABLE', 'Empty has no field to bind'],
    ['a field whose type is erased', [[Erased]], 'DS_UNKNOWN_FIELD_TYPE', 'Erased.when'],
    [
      'a form of an erased type without a schema',
      [[Object, ModelAttribute()]],
      'DS_UNKNOWN_PARAMETER_TYPE',
      'a schema in @Valid',
    ],
    [
      '@Valid without a schema on a simple value',
      [[String, Valid()]],
      'DS_INVALID_SCHEMA',
      'Write @Valid(schema)',
    ],
    [
      '@Valid without a schema on a body of an erased type',
      [[Object, Valid(), RequestBody()]],
      'DS_INVALID_SCHEMA',
      'no rules to apply',
    ],
    [
      'the schema of a single value on what is taken for a form',
      [[Object, Valid(z.number())]],
      'DS_INVALID_SCHEMA',
      'Add @RequestParam()',
    ],
  ]) {
    it(mistake, async () => {
      const error = await startUpError([controllerWith(...parameters)]);
      expect(error.code).to.equal(code);
      expect(error.message).to.contain(text);
    });
  }

  it('a form object as a parameter of an @InitBinder method', async () => {
    @RestController()
    class Wrong {
      @InitBinder() init(_binder: WebDataBinder, _form: Signup) {}
      @GetMapping('/') show() {}
    }
    expect((await startUpError([Wrong])).message).to.match(
      /DS_UNSUPPORTED_PARAMETER.*Wrong.init, parameter 1/,
    );
  });
});
