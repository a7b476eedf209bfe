import { expect } from 'chai';
import * as classValidator from 'class-validator';
import {
  IsIn,
  IsNotEmpty,
  IsOptional,
  MaxLength,
  Min,
  Validate,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import fc from 'fast-check';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { z } from 'zod';
import { parseDate } from '#internal/core/bind/format/parseDate.js';
import { binderFor, summary, thrownBy } from './support.js';

const require = createRequire(import.meta.url);

async function validate(target, attributes = {}) {
  const binder = binderFor(target);
  await binder.validate(attributes);
  return binder.getBindingResult();
}
const messages = (result) => result.getAllErrors().map((error) => error.getDefaultMessage());

describe('class-validator', () => {
  class Address {
    @IsNotEmpty({ groups: ['create'] }) city = '';
    @IsNotEmpty() street = '';
  }
  class Person {
    @ValidateNested() home = new Address();
    @ValidateNested() others = [new Address()];
    @IsOptional() @ValidateNested() work = null;
    @ValidateNested({ groups: ['audit'] }) former = new Address();
  }

  it('passes its groups through a bare @ValidateNested, as @Valid does', async () => {
    const errors = summary(await validate(new Person(), { groups: ['create'] }));
    expect(errors).to.eql(['home.city:NotBlank', 'others[0].city:NotBlank']);
    expect(summary(await validate(new Person()))).to.eql([
      'home.street:NotBlank',
      'others[0].street:NotBlank',
    ]);
  });

  it("gives the package's own verdicts and messages", async () => {
    class IsFree {
      async validate(name) {
        return name !== 'taken';
      }
      defaultMessage() {
        return '$target.$property: $value is in use';
      }
    }
    classValidator.ValidatorConstraint({ name: 'isFree' })(IsFree);
    class Base {
      @Min(1) count = 0;
    }
    class Order extends Base {
      @Validate(IsFree) name = 'taken';
      @Validate(IsFree, { each: true }) aliases = ['a', 'taken'];
      @MaxLength(1, { each: true }) tags = new Set(['a', 'bc']);
      @IsIn(['a', 'b']) kind = 'c';
      @ValidateIf((order) => order.kind === 'a') @Min(1) skipped = 0;
      @Min(5, { message: ({ value }) => `${value} is under $constraint1` }) size = 2;
    }
    const own = (await classValidator.validate(new Order())).flatMap((error) =>
      Object.values(error.constraints),
    );
    expect(own).to.have.length(6);
    expect(messages(await validate(new Order()))).to.eql(own);
  });

  it('is found without the global that it sets', async () => {
    class Note {
      @IsNotEmpty() text = '';
    }
    const library = require.cache[require.resolve('class-validator')];
    const { exports } = library;
    const storage = classValidator.getMetadataStorage();
    library.exports = { getMetadataStorage: () => storage };
    delete globalThis.classValidatorMetadataStorage;
    try {
      expect(summary(await validate(new Note()))).to.eql(['text:NotBlank']);
      library.exports = {};
      expect(thrownBy(() => binderFor(new (class Other {})()).validate()).code).to.equal(
        'DS_UNSUPPORTED_VALIDATOR',
      );
    } finally {
      library.exports = exports;
      globalThis.classValidatorMetadataStorage = storage;
    }
  });

  it('is not passed over where it has a rule of an unknown kind', () => {
    class Note {}
    classValidator
      .getMetadataStorage()
      .addValidationMetadata({ target: Note, propertyName: 'text', type: 'newKind' });
    expect(thrownBy(() => binderFor(new Note()).validate()).code).to.equal('DS_UNSUPPORTED_VALIDATOR');
  });
});

describe('zod', () => {
  it('leaves no refinement to reject unheard', async () => {
    const slow = () => sleep(5, true);
    const rejects = async () => Promise.reject(new Error('down'));
    const throws = () => {
      throw new Error('down');
    };
    const text = z.string();
    for (const schema of [
      z.object({ a: text.refine(slow).refine(rejects) }),
      z.object({ a: text.refine(rejects).refine(throws) }),
      z.object({ a: text.refine(rejects), b: text.transform(throws) }),
    ]) {
      const failure = await validate({ a: '', b: '' }, { schema }).catch((error) => error);
      expect(failure.message).to.equal('down');
    }
    await sleep(10);
  });

  it('gives the same answers through the binder as by itself', async () => {
    const tree = z.object({
      name: z.string().default('root'),
      get children() {
        return z.array(tree).max(2).optional();
      },
    });
    const schemas = [
      tree,
      z.json(),
      z.discriminatedUnion('name', [
        z.object({ name: z.literal('a'), children: z.array(tree) }),
        z.strictObject({ name: z.literal('b') }),
      ]),
      z
        .object({ name: z.stringbool().or(z.instanceof(Date)).or(z.coerce.number()) })
        .catchall(z.tuple([z.any()], tree)),
      z.record(
        z.enum(['name', 'children']),
        z
          .string()
          .transform((text) => text.length)
          .catch(0),
      ),
      z.intersection(
        z.object({ name: z.templateLiteral([z.enum(['a', 'b'])]) }),
        z.partialRecord(z.string(), z.unknown()),
      ),
      z.preprocess((data) => data.children, z.array(tree).nonempty().readonly()),
    ];
    const { node } = fc.letrec((tie) => ({
      node: fc.record(
        {
          name: fc.constantFrom('a', 'b', 'true', 1, null),
          children: fc.oneof({ maxDepth: 3 }, fc.constant(1), fc.array(tie('node'), { maxLength: 3 })),
        },
        { requiredKeys: [] },
      ),
    }));
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...schemas), node, async (schema, data) => {
        const binder = binderFor(data);
        const value = await binder.validate({ schema });
        const own = schema.safeParse(data);
        expect(messages(binder.getBindingResult())).to.eql(
          own.error?.issues.map(({ message }) => message) ?? [],
        );
        if (own.success) expect(value).to.eql(own.data);
      }),
      { numRuns: 500 },
    );
  });
});

describe('valibot', () => {
  afterEach(() => v.deleteGlobalConfig());

  it("keeps the application's global settings", async () => {
    v.setSpecificMessage(v.string, 'kein Text', 'de');
    v.setGlobalConfig({ lang: 'de', abortEarly: true });
    const schema = v.object({ a: v.string(), b: v.string() });
    expect(messages(await validate({ a: 1, b: 1 }, { schema }))).to.eql(['kein Text']);
  });
});

describe('An ISO date', () => {
  it('is read as Date reads it, if its day exists', () => {
    const digits = (width, max) => fc.nat(max).map((number) => String(number).padStart(width, '0'));
    const text = fc.tuple(
      digits(4, 9999),
      digits(2, 13),
      digits(2, 32),
      digits(2, 25),
      digits(2, 60),
      fc.constantFrom('', ':00', ':60', ':59.5', ':07.123456789'),
      fc.constantFrom('Z', '+05:30', '-11:00', '+24:00'),
    );
    fc.assert(
      fc.property(text, ([year, month, day, hours, minutes, seconds, zone]) => {
        const iso = `${year}-${month}-${day}T${hours}:${minutes}${seconds}${zone}`;
        const exists =
          new Date(iso.slice(0, 10)).getUTCDate() === Number(day) && !Number.isNaN(Date.parse(iso));
        if (exists) expect(parseDate(iso)).to.eql(new Date(iso));
        else expect(() => parseDate(iso)).to.throw('Unparseable');
      }),
      { numRuns: 3000 },
    );
  });
});
