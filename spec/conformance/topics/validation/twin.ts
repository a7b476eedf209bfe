import {
  BindingResult,
  type Class,
  Configuration,
  DefaultMessageCodesResolver,
  Errors,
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
  Validated,
  ValidationUtils,
  type Validator,
  WebDataBinder,
  type WebMvcConfigurer,
} from 'dispatcher-servlet';
import {
  DecimalMin,
  Email,
  Max,
  Min,
  NotBlank,
  NotEmpty,
  NotNull,
  Pattern,
  Positive,
  Size,
  Valid,
} from 'dispatcher-servlet/validation';

class Create {}

class Pet {
  @Field(String) @NotBlank() name: string | null = 'Rex';
}

/** Valid as it is made, so that a request breaks just what it names. */
class Person {
  @Field(String) @NotBlank() name: string | null = 'Ann';
  @Field(String) @Size({ min: 2, max: 5 }) nick: string | null = 'ann';
  @Field(Integer) @NotNull() @Min(18) @Max(99) age: number | null = 30;
  @Field(Integer) @Positive() score: number | null = 1;
  @Field(Integer) @DecimalMin({ value: '1', inclusive: false }) rank: number | null = 2;
  @Field(String) @Email() email: string | null = 'ann@example.com';
  @Field(String) @Pattern({ regexp: '^[0-9]+$' }) zip: string | null = '1';
  @Field([String]) @NotEmpty() @Size({ max: 2 }) tags: string[] | null = ['a'];
  @Field(Pet) @Valid() pet: Pet | null = new Pet();
  @Field([Pet]) @Valid() pets: Pet[] | null = [];
}

class Account {
  @Field(String) @NotNull() name: string | null = null;
  @Field(String) @NotNull({ groups: Create }) password: string | null = null;
}

export class PersonValidator implements Validator<Person> {
  supports(type: Class) {
    return type.name === 'Person';
  }
  validate(person: Person, errors: Errors) {
    if (person.name === 'root') errors.reject('reserved', ['root'], 'That name is taken');
    if (person.name === 'x') errors.rejectValue('name', 'short');
    errors.pushNestedPath('pet');
    ValidationUtils.rejectIfEmptyOrWhitespace(errors, 'name', 'blank', 'Name the pet');
    errors.popNestedPath();
  }
}

export function errorsOf(result: BindingResult) {
  return result
    .getFieldErrors()
    .map((error) => `${error.getField()}:${error.getCode()}`)
    .sort();
}

@RestController()
class People {
  @InitBinder('checked') init(binder: WebDataBinder) {
    binder.addValidators(new PersonValidator());
  }

  @GetMapping('/form') form(@Valid() person: Person) {
    return person;
  }
  @GetMapping('/form/result') formResult(@Valid() _person: Person, result: BindingResult) {
    return errorsOf(result);
  }
  @GetMapping('/form/unchecked') unchecked(_person: Person, result: BindingResult) {
    return errorsOf(result);
  }
  @GetMapping('/form/custom') custom(@Valid() @ModelAttribute('checked') person: Person) {
    return person;
  }
  @PostMapping('/body') body(@Valid() @RequestBody() person: Person) {
    return person;
  }
  @PostMapping('/body/result') bodyResult(@Valid() @RequestBody() _person: Person, result: BindingResult) {
    return errorsOf(result);
  }
  @PostMapping('/body/optional') optional(@Valid() @RequestBody({ required: false }) person?: Person) {
    return [person];
  }
}

@RestController()
class Accounts {
  @GetMapping('/account') update(@Validated() _account: Account, result: BindingResult) {
    return errorsOf(result);
  }
  @GetMapping('/account/new') create(@Validated(Create) _account: Account, result: BindingResult) {
    return errorsOf(result);
  }
}

@RestController()
class Parameters {
  @GetMapping('/page') page(
    @RequestParam({ type: Integer }) @Min(1) page: number,
    @RequestParam({ required: false }) @Size({ max: 3 }) q?: string,
  ) {
    return [page, q];
  }
  @GetMapping('/item/{id}') item(@PathVariable({ type: Integer }) @Positive() id: number) {
    return [id];
  }
  @GetMapping('/header') header(@RequestHeader('X-Key') @NotBlank() key: string) {
    return [key];
  }
  @GetMapping('/ids') ids(@RequestParam({ type: [Integer] }) @Size({ max: 2 }) ids: number[]) {
    return ids;
  }
}

@Configuration()
class Codes implements WebMvcConfigurer {
  getMessageCodesResolver() {
    const resolver = new DefaultMessageCodesResolver();
    resolver.setPrefix('check.');
    resolver.setMessageCodeFormatter(DefaultMessageCodesResolver.Format.POSTFIX_ERROR_CODE);
    return resolver;
  }
}

export const components = [People, Accounts, Parameters];

export const profiles = { codes: [Codes] };
