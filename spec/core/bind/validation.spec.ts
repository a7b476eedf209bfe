import { expect } from 'chai';
import * as cv from 'class-validator';
import {
  BindException,
  BindingResult,
  DefaultMessageCodesResolver,
  Field,
  FieldError,
  Integer,
  ObjectError,
  TypeDescriptor,
  Valid,
  Validated,
  ValidationUtils,
} from 'dispatcher-servlet';
import * as v from 'valibot';
import { z } from 'zod';
import { validateParameter } from '#internal/core/bind/validation/schema/schemaValidation.js';
import { bind, binderFor, summary } from './support.js';

async function validate(target, attributes = {}, overrides = {}) {
  const binder = binderFor(target, overrides);
  return { value: await binder.validate(attributes), result: binder.getBindingResult() };
}

class Line {
  name = '';
  note = '';
}

class Person {
  name = '';
  @Field(Integer) age;
  @Field([Line]) lines = [];
}

describe('validation', () => {
  describe('with zod, valibot and class-validator', () => {
    class Item {
      @cv.IsNotEmpty() name = '';
    }
    class Signup {
      @cv.IsEmail() email = 'nope';
      @cv.MinLength(8) password = 'short';
      @cv.Min(18) age = 7;
      @cv.Max(5) stars = 6;
      @cv.Matches(/^\d+$/) zip = 'abc';
      @cv.IsString() @cv.MaxLength(9) city;
      @cv.ValidateNested() @Field([Item]) items = [new Item()];
    }
    const schemas = {
      zod: z.object({
        email: z.email(),
        password: z.string().min(8),
        age: z.number().min(18),
        stars: z.number().max(5),
        zip: z.string().regex(/^\d+$/),
        city: z.string().max(9),
        items: z.array(z.object({ name: z.string().min(1) })),
      }),
      valibot: v.object({
        email: v.pipe(v.string(), v.email()),
        password: v.pipe(v.string(), v.minLength(8)),
        age: v.pipe(v.number(), v.minValue(18)),
        stars: v.pipe(v.number(), v.maxValue(5)),
        zip: v.pipe(v.string(), v.regex(/^\d+$/)),
        city: v.pipe(v.string(), v.maxLength(9)),
        items: v.array(v.object({ name: v.pipe(v.string(), v.nonEmpty()) })),
      }),
      'class-validator': undefined,
    };

    for (const [library, schema] of Object.entries(schemas)) {
      it(`gives the same field errors from ${library}`, async () => {
        const { result } = await validate(schema ? JSON.parse(JSON.stringify(new Signup())) : new Signup(), {
          schema,
        });
        expect(
          result
            .getFieldErrors()
            .map((error) => [
              error.field,
              error.code,
              error.rejectedValue,
              ...error.getArguments().slice(1).map(String),
            ]),
        ).to.deep.equal([
          ['email', 'Email', 'nope', '', '.*'],
          ['password', 'Size', 'short', '2147483647', '8'],
          ['age', 'Min', 7, '18'],
          ['stars', 'Max', 6, '5'],
          ['zip', 'Pattern', 'abc', '', '^\\d+$'],
          ['city', 'NotNull', null],
          ['items[0].name', 'NotBlank', ''],
        ]);
        expect(result.getFieldError('items*').getCodes()).to.deep.equal([
          'NotBlank.form.items[0].name',
          'NotBlank.form.items.name',
          'NotBlank.items[0].name',
          'NotBlank.items.name',
          'NotBlank.name',
          'NotBlank.java.lang.String',
          'NotBlank',
        ]);
      });
    }

    it('validates each element of a list', async () => {
      expect(summary((await validate([new Item()])).result)).to.deep.equal(['[0].name:NotBlank']);
      expect(summary((await validate([1, 'a'], { schema: z.array(z.number()) })).result)).to.deep.equal([
        '[1]:typeMismatch',
      ]);
    });

    it('applies a grouped constraint only when its group is asked for', async () => {
      class Account {
        @cv.IsNotEmpty({ groups: ['create'] }) name = '';
      }
      const counts = [];
      for (const groups of [[], ['update'], ['create']])
        counts.push((await validate(new Account(), { groups })).result.getErrorCount());
      expect(counts).to.deep.equal([0, 0, 1]);
    });

    it('fails rather than skip a nested object of no declared class', async () => {
      class Outer {
        @cv.ValidateNested() inner = { name: '' };
      }
      expect((await validate(new Outer()).catch((error) => error)).message).to.include(
        'DS_UNKNOWN_FIELD_TYPE: form.inner',
      );
    });
  });

  describe('with a schema', () => {
    it('passes on the parsed value, without a promise when the schema is synchronous', () => {
      const { binder } = bind({}, 'age=7&other=1');
      expect(binder.validate({ schema: z.object({ age: z.coerce.number() }) })).to.deep.equal({ age: 7 });
    });

    it('awaits an asynchronous schema, and reports an issue without a path on the object', async () => {
      for (const schema of [
        z.object({}).refine(async () => false, 'taken'),
        v.pipeAsync(
          v.object({}),
          v.checkAsync(async () => false, 'taken'),
        ),
      ]) {
        const { result } = await validate({}, { schema });
        expect(result.getGlobalError()).to.deep.include({
          codes: ['Invalid.form', 'Invalid'],
          defaultMessage: 'taken',
        });
      }
    });

    it('runs an asynchronous refinement once, so that its failure is not left unhandled', async () => {
      for (const add of [
        (type, fn) => type.refine(fn),
        (type, fn) => type.superRefine(fn),
        (type, fn) => type.transform(fn),
      ]) {
        let calls = 0;
        const name = add(z.string(), async () => {
          throw new Error(`call ${++calls}`);
        });
        const schema = z.object({ people: z.array(z.object({ name: name.optional() })) });
        const error = await validate({ people: [{ name: 'a' }] }, { schema }).catch((thrown) => thrown);
        expect([error.message, calls]).to.deep.equal(['call 1', 1]);
      }
    });

    it('takes a schema of any vendor', async () => {
      const schema = {
        '~standard': {
          version: 1,
          vendor: 'own',
          validate: () => ({ issues: [{ message: 'no', path: [{ key: 'a' }, 0] }] }),
        },
      };
      expect(summary((await validate({ a: [1] }, { schema })).result)).to.deep.equal(['a[0]:Invalid']);
    });

    it('keeps instances of their classes, and does not mix up reordered elements', async () => {
      const { form, binder } = bind(
        new Person(),
        'name=+a+&age=3&lines[0].name=x&lines[0].note=for-x&lines[1].name=y',
      );
      const lines = z.array(z.object({ name: z.string() })).transform((list) => list.reverse());
      expect(await binder.validate({ schema: z.object({ name: z.string().trim(), lines }) })).to.equal(form);
      expect(form).to.include({ name: 'a', age: 3 });
      expect(form.lines[0]).to.be.instanceOf(Line).and.include({ name: 'y', note: '' });
    });

    it('adds nothing about a field that could not be bound', () => {
      const { binder, result } = bind(new Person(), 'age=x');
      binder.validate({ schema: z.object({ age: z.number() }) });
      expect(summary(result)).to.deep.equal(['age:typeMismatch']);
    });

    it('validates a simple parameter', () => {
      expect(validateParameter(z.string().trim(), ' a ', 'users#find', 'q')).to.deep.equal({
        value: 'a',
        errors: [],
      });
      const [error] = validateParameter(z.number().min(1), 0, 'users#find', 'id').errors;
      expect([error.field, error.rejectedValue, error.codes[0]]).to.deep.equal([
        'id',
        0,
        'Min.users#find.id',
      ]);
    });

    it('refuses at start-up what is not a schema', () => {
      for (const make of [() => Valid(undefined), () => Valid({}), () => Validated(Person)])
        expect(make).to.throw('DS_INVALID_SCHEMA');
    });
  });

  describe('with a Validator', () => {
    const lineValidator = {
      supports: (type) => type === Line,
      validate: (_line, errors) => ValidationUtils.rejectIfEmptyOrWhitespace(errors, 'name', 'blank'),
    };
    const personValidator = {
      supports: (type) => type === Person,
      async validate(person, errors) {
        await null;
        errors.rejectValue('name', 'short', [8], 'Too short');
        errors.pushNestedPath('lines[0]');
        ValidationUtils.invokeValidator(lineValidator, person.lines[0], errors);
        errors.popNestedPath();
        errors.reject('closed', 'We are closed');
      },
    };

    it('collects field, nested and global errors, one validator after the other', async () => {
      const last = { supports: () => true, validate: (_, errors) => errors.rejectValue('age', 'last') };
      const { binder, result } = bind(new Person(), 'name=Al&lines[0].name=+', (each) =>
        each.addValidators(personValidator, last),
      );
      await binder.validate();
      expect(summary(result)).to.deep.equal(['name:short', 'lines[0].name:blank', ':closed', 'age:last']);
      expect(result.getFieldError('name')).to.deep.include({
        rejectedValue: 'Al',
        arguments: [8],
        defaultMessage: 'Too short',
        bindingFailure: false,
      });
      expect([result.getFieldErrorCount(), result.getGlobalErrorCount()]).to.deep.equal([3, 1]);
    });

    it("uses the application's validator for the classes it supports, until setValidator replaces it", async () => {
      expect(summary((await validate(new Line(), {}, { validator: lineValidator })).result)).to.deep.equal([
        'name:blank',
      ]);
      expect(summary((await validate(new Person(), {}, { validator: lineValidator })).result)).to.be.empty;
      const binder = binderFor(new Line(), { validator: lineValidator });
      binder.setValidator(null);
      expect(binder.getValidators()).to.be.empty;
    });

    it('refuses a validator that does not support the target, if there is one', () => {
      expect(() => binderFor(new Person()).addValidators(lineValidator)).to.throw(
        'DS_INVALID_VALIDATOR_TARGET',
      );
      expect(() => binderFor(null).addValidators(lineValidator)).not.to.throw();
    });
  });

  describe('errors', () => {
    it("takes its codes from the application's resolver", async () => {
      const messageCodesResolver = new DefaultMessageCodesResolver();
      messageCodesResolver.setPrefix('v.');
      expect(messageCodesResolver.resolveMessageCodes('c', 'o', 'f', TypeDescriptor.of(Line))).to.deep.equal([
        'v.c.o.f',
        'v.c.f',
        'v.c.Line',
        'v.c',
      ]);
      const { result } = await validate(
        {},
        { schema: z.object({ a: z.string() }) },
        { messageCodesResolver },
      );
      expect(summary(result)).to.deep.equal(['a:v.NotNull']);
    });

    it('lists them all in the message of a BindException, whatever was rejected', () => {
      const result = new BindingResult({ data: { toString: 1 } }, 'form');
      result.rejectValue('data', 'odd');
      result.addError(new FieldError('form', 'name', 'taken'));
      result.addError(new ObjectError('form', 'closed'));
      const exception = new BindException(result);
      expect(exception.getFieldError('name').getDefaultMessage()).to.equal('taken');
      expect(exception.message.split('\n').slice(2)).to.deep.equal([
        "Field error in object 'form' on field 'name': rejected value [null]; codes []; arguments []; default message [taken]",
        "Error in object 'form': codes []; arguments []; default message [closed]",
      ]);
    });
  });
});
