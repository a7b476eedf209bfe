// The nearest that zod, valibot and class-validator come to the twin's constraints. They agree with Bean Validation on
// the written cases only, so they are a spec of the adapters, and no part of the totals.
import {
  BindingResult,
  type Class,
  Field,
  GetMapping,
  InitBinder,
  Integer,
  ModelAttribute,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestHeader,
  RequestParam,
  RestController,
  Valid,
  Validated,
  WebDataBinder,
} from 'dispatcher-servlet';
import * as cv from 'class-validator';
import * as v from 'valibot';
import { z } from 'zod';
import { errorsOf, PersonValidator } from './twin.js';

// Bean Validation's texts. Each library has its own, which an application that is ported replaces like this.
const BLANK = 'must not be blank';
const EMPTY = 'must not be empty';
const NULL = 'must not be null';
const POSITIVE = 'must be greater than 0';
const ABOVE_ONE = 'must be greater than 1';
const EMAIL = 'must be a well-formed email address';
const DIGITS = /^[0-9]+$/;
const PATTERN = `must match "${DIGITS.source}"`;
const size = (min: number, max: number) => `size must be between ${min} and ${max}`;
const atLeast = (min: number) => `must be greater than or equal to ${min}`;
const atMost = (max: number) => `must be less than or equal to ${max}`;

class Pet {
  name = 'Rex';
}

/** Valid as it is made, so that a request breaks just what it names. */
class Person {
  name = 'Ann';
  nick = 'ann';
  @Field(Integer) age = 30;
  @Field(Integer) score = 1;
  @Field(Integer) rank = 2;
  email = 'ann@example.com';
  zip = '1';
  tags = ['a'];
  pet = new Pet();
  @Field([Pet]) pets: Pet[] = [];
}

const zodPet = z.object({ name: z.string(BLANK).min(1, BLANK) });
const zodPerson = z.object({
  name: z.string(BLANK).min(1, BLANK),
  nick: z.string().min(2, size(2, 5)).max(5, size(2, 5)),
  age: z.number(NULL).min(18, atLeast(18)).max(99, atMost(99)),
  score: z.number().positive(POSITIVE).nullable(),
  rank: z.number().gt(1, ABOVE_ONE),
  email: z.email(EMAIL),
  zip: z.string().regex(DIGITS, PATTERN),
  tags: z.array(z.string()).min(1, EMPTY).max(2, size(0, 2)),
  pet: zodPet,
  pets: z.array(zodPet),
});

const valibotPet = v.object({ name: v.pipe(v.string(BLANK), v.nonEmpty(BLANK)) });
const valibotPerson = v.object({
  name: v.pipe(v.string(BLANK), v.nonEmpty(BLANK)),
  nick: v.pipe(v.string(), v.minLength(2, size(2, 5)), v.maxLength(5, size(2, 5))),
  age: v.pipe(v.number(NULL), v.minValue(18, atLeast(18)), v.maxValue(99, atMost(99))),
  score: v.nullable(v.pipe(v.number(), v.gtValue(0, POSITIVE))),
  rank: v.pipe(v.number(), v.gtValue(1, ABOVE_ONE)),
  email: v.pipe(v.string(), v.email(EMAIL)),
  zip: v.pipe(v.string(), v.regex(DIGITS, PATTERN)),
  tags: v.pipe(v.array(v.string()), v.nonEmpty(EMPTY), v.maxLength(2, size(0, 2))),
  pet: valibotPet,
  pets: v.array(valibotPet),
});

class DecoratedPet {
  @cv.IsNotEmpty({ message: BLANK }) name: string = 'Rex';
}

class DecoratedPerson {
  @cv.IsNotEmpty({ message: BLANK }) name: string = 'Ann';
  @cv.MinLength(2, { message: size(2, 5) }) @cv.MaxLength(5, { message: size(2, 5) }) nick: string = 'ann';
  @Field(Integer)
  @cv.IsDefined({ message: NULL })
  @cv.Min(18, { message: atLeast(18) })
  @cv.Max(99, { message: atMost(99) })
  age = 30;
  @Field(Integer) @cv.IsOptional() @cv.IsPositive({ message: POSITIVE }) score = 1;
  @Field(Integer) rank = 2;
  @cv.IsEmail({}, { message: EMAIL }) email: string = 'ann@example.com';
  @cv.Matches(DIGITS, { message: PATTERN }) zip: string = '1';
  @cv.ArrayNotEmpty({ message: EMPTY }) @cv.ArrayMaxSize(2, { message: size(0, 2) }) tags = ['a'];
  @cv.ValidateNested() pet = new DecoratedPet();
  @Field([DecoratedPet]) @cv.ValidateNested() pets: DecoratedPet[] = [];
}
// The object's name in errors comes from its class.
Object.defineProperty(DecoratedPerson, 'name', { value: 'Person' });

function people(type: Class, valid: ReturnType<typeof Valid>) {
  @RestController()
  class People {
    @InitBinder('checked') init(binder: WebDataBinder) {
      binder.addValidators(new PersonValidator());
    }

    @GetMapping('/form') form(@valid @ModelAttribute({ type }) person) {
      return person;
    }
    @GetMapping('/form/result') formResult(@valid @ModelAttribute({ type }) _person, result: BindingResult) {
      return errorsOf(result);
    }
    @GetMapping('/form/unchecked') unchecked(@ModelAttribute({ type }) _person, result: BindingResult) {
      return errorsOf(result);
    }
    @GetMapping('/form/custom') custom(@valid @ModelAttribute({ name: 'checked', type }) person) {
      return person;
    }
    @PostMapping('/body') body(@valid @RequestBody({ type }) person) {
      return person;
    }
    @PostMapping('/body/result') bodyResult(@valid @RequestBody({ type }) _person, result: BindingResult) {
      return errorsOf(result);
    }
    @PostMapping('/body/optional') optional(@valid @RequestBody({ type, required: false }) person) {
      return [person];
    }
  }
  return People;
}

class Account {
  @cv.IsDefined() name?: string;
  @cv.IsDefined({ groups: ['create'] }) password?: string;
}

@RestController()
class Accounts {
  @GetMapping('/account') update(@Validated() _account: Account, result: BindingResult) {
    return errorsOf(result);
  }
  @GetMapping('/account/new') create(@Validated('create') _account: Account, result: BindingResult) {
    return errorsOf(result);
  }
}

@RestController()
class Parameters {
  @GetMapping('/page')
  page(
    @RequestParam({ type: Integer }) @Valid(z.number().min(1, atLeast(1))) page: number,
    @RequestParam({ required: false }) @Valid(v.pipe(v.string(), v.maxLength(3, size(0, 3)))) q?: string,
  ) {
    return [page, q];
  }
  @GetMapping('/item/{id}') item(
    @PathVariable({ type: Integer }) @Valid(z.number().positive(POSITIVE)) id: number,
  ) {
    return [id];
  }
  @GetMapping('/header') header(@RequestHeader('X-Key') @Valid(z.string().min(1, BLANK)) key: string) {
    return [key];
  }
  @GetMapping('/ids') ids(@RequestParam() @Valid(z.array(z.number()).max(2, size(0, 2))) ids: number[]) {
    return ids;
  }
}

export const components = [Accounts, Parameters];

export const controllers = {
  zod: people(Person, Valid(zodPerson)),
  valibot: people(Person, Valid(valibotPerson)),
  'class-validator': people(DecoratedPerson, Valid()),
};
