import { expect } from 'chai';
import {
  Component,
  ConfigurationProperties,
  createAnnotation,
  ExceptionHandler,
  Field,
  GetMapping,
  HandlerMethodValidationException,
  PostMapping,
  RequestBody,
  RequestParam,
  RestController,
  Validated,
} from 'dispatcher-servlet';
import {
  Constraint,
  ConstraintViolationException,
  DecimalMax,
  Digits,
  Email,
  Future,
  FutureOrPresent,
  GroupSequence,
  Max,
  Min,
  NotBlank,
  NotNull,
  Past,
  PastOrPresent,
  Pattern,
  Size,
  Valid,
  Validator,
} from 'dispatcher-servlet/validation';
import { Decimal } from 'decimal.js';
import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import { directoryWith, serve, startUpError } from '../../support/serve.js';

@Component()
class Checks {
  constructor(readonly validator: Validator) {}
}

async function checker(options = {}) {
  const { app } = await serve([Checks], options);
  const { validator } = app.context.getBean(Checks);
  const violations = async (target, ...groups) =>
    Array.from(
      await validator.validate(target, ...groups),
      (each) => `${each.getPropertyPath()}: ${each.getMessage()}`,
    );
  const messagesFor = (constraint, value) => {
    class Holder {
      @constraint value = value;
    }
    return violations(new Holder());
  };
  const passes = (constraint, ...values) =>
    Promise.all(values.map(async (value) => (await messagesFor(constraint, value)).length === 0));
  return { validator, violations, messagesFor, passes };
}

const custom = (validatedBy) =>
  createAnnotation(
    'Custom',
    () => ({ message: 'is wrong', limit: 3 }),
    () => [Constraint({ validatedBy })],
  )();

describe('Constraints', () => {
  it('compare bigints, numerals and decimal classes exactly', async () => {
    const { passes } = await checker();
    expect(await passes(Max(2n ** 60n), 2n ** 60n, 2n ** 60n + 1n, NaN, Infinity, -Infinity)).to.eql([
      true,
      false,
      false,
      false,
      true,
    ]);
    expect(
      await passes(
        DecimalMax('0.1'),
        0.1,
        new Decimal('0.10000000000000000001'),
        '1e-999999999',
        '1e999999999',
      ),
    ).to.eql([true, false, true, false]);
    expect(await passes(Digits({ integer: 2, fraction: 1 }), 10.5, 100, 0.25, 1e21)).to.eql([
      true,
      false,
      false,
      false,
    ]);
  });

  it('compare each kind of time at its own precision', async () => {
    const { passes } = await checker();
    const now = Temporal.Now.zonedDateTimeISO();
    const views = {
      ZonedDateTime: (time) => time,
      Instant: (time) => time.toInstant(),
      PlainDateTime: (time) => time.toPlainDateTime(),
      PlainDate: (time) => time.toPlainDate(),
      PlainYearMonth: (time) => time.toPlainDate().toPlainYearMonth(),
      Date: (time) => new Date(time.epochMilliseconds),
    };
    for (const [kind, view] of Object.entries(views)) {
      const times = [-1, 1].map((months) => view(now.add({ months })));
      expect(await passes(Past(), ...times), kind).to.eql([true, false]);
      expect(await passes(Future(), ...times), kind).to.eql([false, true]);
    }
    expect(await passes(PastOrPresent(), Temporal.PlainTime.from('00:00'))).to.eql([true]);
    const thisMonth = views.PlainYearMonth(now);
    const verdicts = await Promise.all(
      [Past, PastOrPresent, FutureOrPresent, Future].map((each) => passes(each(), thisMonth)),
    );
    expect(verdicts.flat()).to.eql([false, true, true, false]);
  });

  it('refuse a value of another kind, which an erased type lets through', async () => {
    const { passes } = await checker();
    for (const constraint of [NotBlank(), Min(0), Past(), Email(), Pattern({ regexp: '.*' })])
      expect(await passes(constraint, true, [1], { toString: 1 })).to.eql([false, false, false]);
  });

  it('match a RegExp against the whole text, each time', async () => {
    const { passes } = await checker();
    expect(await passes(Pattern({ regexp: /a|b/gim }), 'A', 'A', 'ab', 'a\nb', 'xb')).to.eql([
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  it('get through long hostile texts', async () => {
    const { passes } = await checker();
    const texts = [
      'a'.repeat(1e6) + '!',
      `${'a'.repeat(63)}(@a`,
      `a@${'a-'.repeat(31)}`,
      `"${'\\\\'.repeat(30)}@a`,
      '0'.repeat(1e6) + 'x',
    ];
    for (const constraint of [Email(), Min(1)])
      expect(await passes(constraint, ...texts)).not.to.include(true);
  });

  it("never interpolate a client's text that a validator quotes", async () => {
    const directory = directoryWith({ 'messages.properties': 'secret=hunter2\nknown=at most {limit}' });
    const { messagesFor } = await checker({ messages: { basename: `${directory}/messages` } });
    const saying = (template) =>
      custom(
        class {
          isValid(value, context) {
            context.disableDefaultConstraintViolation();
            context
              .addMessageParameter('sent', value)
              .buildConstraintViolationWithTemplate(template(value))
              .addConstraintViolation();
            return false;
          }
        },
      );
    expect(
      await messagesFor(
        saying((value) => `no ${value}`),
        '{secret}',
      ),
    ).to.eql(['value: no {secret}']);
    expect(
      await messagesFor(
        saying((value) => value.text),
        { text: '{secret}' },
      ),
    ).to.eql(['value: {secret}']);
    expect(
      await messagesFor(
        saying(() => '{known}'),
        '{secret}',
      ),
    ).to.eql(['value: at most 3']);
    expect(
      await messagesFor(
        saying(() => '{sent}'),
        '{secret}',
      ),
    ).to.eql(['value: {secret}']);
    expect(
      await messagesFor(
        saying(() => 'no {sent}'),
        'a',
      ),
    ).to.eql(['value: no a']);
  });

  it('read parameter properties and accessors without the compile step, and take groups by name', async () => {
    const { violations } = await checker();
    class Person {
      constructor(
        @NotBlank() readonly name: string,
        @NotNull({ groups: ['update'] }) readonly id?: number,
      ) {}
      @Size({ min: 1 }) get initial() {
        return this.name.slice(0, 1);
      }
    }
    expect(await violations(new Person(''))).to.have.members([
      'name: must not be blank',
      'initial: size must be between 1 and 2147483647',
    ]);
    expect(await violations(new Person('a'), 'update', 'Default')).to.eql(['id: must not be null']);
  });

  it('get through cycles and any depth', async () => {
    const { violations } = await checker();
    class Link {
      @Min(0) value = 0;
      @Valid() next?: Link;
    }
    const first = Object.assign(new Link(), { value: -1 });
    let last = first;
    for (let count = 0; count < 20_000; count++) last = last.next = new Link();
    last.next = first;
    expect(await violations(first)).to.eql(['value: must be greater than or equal to 0']);
  });

  it('stop at the limit on errors, counted over all the elements of a list', async () => {
    let calls = 0;
    class Item {
      @custom(
        class {
          isValid() {
            return ++calls < 0;
          }
        },
      )
      name = '';
    }
    @RestController()
    class Items {
      @PostMapping('/') add(@Valid() @RequestBody({ type: [Item] }) items: Item[]) {}
      @ExceptionHandler() count(ex: HandlerMethodValidationException) {
        return ex.getBeanResults().length;
      }
    }
    const { post } = await serve([Items]);
    expect((await post('/', { json: Array(30_000).fill({}) })).json).to.equal(10_000);
    expect(calls).to.equal(10_000);
  });

  it('let other work have a turn', async () => {
    const { violations } = await checker();
    let hasTurned = false;
    const seen = new Set();
    class Slow {
      @NotNull() get value() {
        seen.add(hasTurned);
        for (const end = performance.now() + 0.02; performance.now() < end;);
        return 1;
      }
    }
    setImmediate(() => (hasTurned = true));
    await violations(Array.from({ length: 3000 }, () => new Slow()));
    expect([...seen]).to.eql([false, true]);
  });

  it('describe a violation, alone and in an exception', async () => {
    const { validator } = await checker();
    class Pet {
      @Min(1) age = 0;
    }
    class Owner {
      @Valid() pets = [new Pet()];
    }
    const owner = new Owner();
    const violations = await validator.validate(owner);
    const [only] = violations;
    expect([only.getRootBean(), only.getLeafBean(), only.getInvalidValue()]).to.have.ordered.members([
      owner,
      owner.pets[0],
      0,
    ]);
    expect(new ConstraintViolationException(violations).message).to.equal(
      'pets[0].age: must be greater than or equal to 1',
    );
  });

  it("are reported together with a parameter's schema", async () => {
    @RestController()
    class Search {
      @GetMapping('/') find(
        @RequestParam() @Valid() @Min(1) page: number,
        @RequestParam() @Valid(z.string().min(2)) q: string,
      ) {}
      @ExceptionHandler() list(ex: HandlerMethodValidationException) {
        return ex.getAllErrors().map((each) => `${each.field} ${each.code}`);
      }
    }
    expect((await (await serve([Search])).get('/?page=0&q=a')).json).to.eql(['page Min', 'q Size']);
  });

  describe('fail the start-up', () => {
    async function errorFor(type) {
      @RestController()
      class Posts {
        @PostMapping('/') add(@Valid() @RequestBody({ type }) body: object) {}
      }
      return (await startUpError([Posts])).message;
    }
    const errorOn = (constraint) => {
      class Form {
        @constraint text: string = '';
      }
      return errorFor(Form);
    };

    it('for attributes that make no sense, naming the place', async () => {
      expect(await errorOn(Size({ min: 2, max: 1 }))).to.match(
        /DS_INVALID_CONSTRAINT: Form.text: @Size .*less than/,
      );
      expect(await errorOn(Pattern({ regexp: '[a-z&&[^b]]' }))).to.include('a class within a class');
      expect(await errorOn(DecimalMax('many'))).to.include('"many" is no number');
      expect(await errorOn(Past())).to.include('@Past does not apply to String');
      expect(await errorOn(Valid(z.string()))).to.include('takes a schema');
    });

    it('for a validator whose dependency is missing', async () => {
      class Absent {}
      @Component()
      class Needy {
        constructor(readonly absent: Absent) {}
      }
      expect(await errorOn(custom(Needy))).to.include('DS_MISSING_DEPENDENCY: Needy.constructor');
    });

    it('for a cascade into an erased type, and a sequence that lacks its class', async () => {
      class Erased {
        @Valid() items: object[] = [];
      }
      @GroupSequence(['later'])
      class Unlisted {
        @Field() @NotNull() name: string = '';
      }
      expect(await errorFor(Erased)).to.include('DS_UNKNOWN_FIELD_TYPE: Erased.items');
      expect(await errorFor(Unlisted)).to.include('lacks Unlisted itself');
    });

    it('where nothing would apply them', async () => {
      @Validated()
      class Service {
        find(@Min(1) id: number) {}
      }
      @RestController()
      class Results {
        @GetMapping('/') @NotNull() find() {}
      }
      expect((await startUpError([Service])).message).to.include(
        'DS_INVALID_CONSTRAINT: Service.find, parameter 0',
      );
      expect((await startUpError([Results])).message).to.include('DS_INVALID_CONSTRAINT: Results.find');
    });

    it('for settings that break them', async () => {
      @Validated()
      @ConfigurationProperties('pool')
      class Pool {
        @Min(1) size: number = 1;
      }
      const { message } = await startUpError([Pool], { properties: { 'pool.size': '0' } });
      expect(message).to.include('Pool: size: must be greater than or equal to 1');
    });
  });
});
