import {
  BindingResult,
  Component,
  createAnnotation,
  ExceptionHandler,
  Field,
  GetMapping,
  HandlerMethodValidationException,
  Integer,
  MethodArgumentNotValidException,
  type ObjectError,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestParam,
  RestController,
  RestControllerAdvice,
  Validated,
} from 'dispatcher-servlet';
import {
  AssertFalse,
  AssertTrue,
  Constraint,
  type ConstraintValidator,
  type ConstraintValidatorContext,
  ConstraintViolationException,
  DecimalMax,
  DecimalMin,
  Default,
  Digits,
  Each,
  Email,
  Future,
  FutureOrPresent,
  GroupSequence,
  Max,
  Min,
  Negative,
  NegativeOrZero,
  NotBlank,
  NotEmpty,
  NotNull,
  Null,
  Past,
  PastOrPresent,
  Pattern,
  Positive,
  PositiveOrZero,
  ReportAsSingleViolation,
  Size,
  Valid,
} from 'dispatcher-servlet/validation';

class Create {}
class Strict {}
class Full extends Default {}
@GroupSequence([Default, Create, Strict])
class InTurn {}

@Component()
class Codes {
  async isTaken(code: string) {
    return code === 'abc';
  }
}

@Component()
class CodeValidator implements ConstraintValidator<{ longest: number }, string> {
  longest = 0;
  constructor(readonly codes: Codes) {}
  initialize(code: { longest: number }) {
    this.longest = code.longest;
  }
  async isValid(value: string | null) {
    return value === null || (value.length <= this.longest && !(await this.codes.isTaken(value)));
  }
}

class OrderedValidator implements ConstraintValidator<unknown, Span> {
  isValid(span: Span, context: ConstraintValidatorContext) {
    if (span.to < 0) {
      context.disableDefaultConstraintViolation();
      context
        .buildConstraintViolationWithTemplate('{code.hint} ${1 + 1}')
        .addPropertyNode('to')
        .addConstraintViolation();
    }
    return span.from <= span.to;
  }
}

const Code = createAnnotation(
  'Code',
  (given: { longest: number }) => ({ message: '{code.taken}', ...given }),
  () => [Constraint({ validatedBy: CodeValidator })],
);
const Zip = createAnnotation(
  'Zip',
  () => ({ message: 'is no zip' }),
  () => [Constraint(), Size({ min: 2 }), Pattern({ regexp: '\\d*' })],
);
const Pin = createAnnotation(
  'Pin',
  () => ({ message: 'is no pin' }),
  () => [Constraint(), Zip(), ReportAsSingleViolation()],
);
const Ordered = createAnnotation(
  'Ordered',
  () => ({ message: 'is out of order' }),
  () => [Constraint({ validatedBy: OrderedValidator })],
);

class Texts {
  @Field(String) @NotBlank() name: string | null = 'a';
  @Field(String) @NotEmpty() note: string | null = 'a';
  @Field(String) @Size({ min: 2, max: 4 }) nick: string | null = null;
  @Field(String) @Email() email: string | null = null;
  @Field(String) @Email({ regexp: '.*\\.org' }) work: string | null = null;
  @Field(String) @Pattern({ regexp: 'a|\\p{Upper}[\\w-.]*\\s?' }) code: string | null = null;
  @Field(String) @Pattern({ regexp: '[a-c]\\Q.\\E?.\\-?', flags: Pattern.Flag.CASE_INSENSITIVE }) mark:
    string | null = null;
  @Field(String) @Null() id: string | null = null;
  @Field(String) @DecimalMax({ value: '9.50', inclusive: false }) price: string | null = null;
  @Field(String) @Digits({ integer: 2, fraction: 1 }) amount: string | null = null;
  @Field(String) @Min(-1) floor: string | null = null;
  @Field(String) @Positive() gain: string | null = null;
}

class Numbers {
  @Field(Integer) @NotNull() @Min(1) @Max(9) count: Integer | null = 1;
  @Field(Integer) @Positive() up: Integer | null = null;
  @Field(Integer) @PositiveOrZero() level: Integer | null = null;
  @Field(Integer) @Negative() down: Integer | null = null;
  @Field(Integer) @NegativeOrZero() debt: Integer | null = null;
  @Field(Integer) @DecimalMin('0.5') share: Integer | null = null;
  @Field(Integer) @Digits({ integer: 2, fraction: 0 }) age: Integer | null = null;
  @Field(Boolean) @AssertTrue() agreed: boolean | null = null;
  @Field(Boolean) @AssertFalse() banned: boolean | null = null;
}

class Times {
  @Field(Date) @Past() past: Date | null = null;
  @Field(Date) @PastOrPresent() pastOrPresent: Date | null = null;
  @Field(Date) @Future() future: Date | null = null;
  @Field(Date) @FutureOrPresent() futureOrPresent: Date | null = null;
}

class Templates {
  @Field(String) @Size({ max: 1, message: "'${validatedValue}' is over {max}" }) quote: string | null = null;
  @Field(String) @Size({ max: 1, message: '${max} {nothing} ${nothing} \\{max\\} \\$ \\\\' }) dollar:
    string | null = null;
  @Field(String)
  @Size({ max: 1, message: "{max} letter${max gt 1 ? 's' : ''} ${max + 1} ${empty validatedValue}" })
  plural: string | null = null;
  @Field(String)
  @Size({
    max: 1,
    message: "${validatedValue.length()} ${formatter.format('%2$s %1$d', max, validatedValue)}",
  })
  call: string | null = null;
  @Field(String)
  @Size({ max: 1, message: '{code.hint}: {jakarta.validation.constraints.Size.message}' })
  keyed: string | null = null;
  @Field(String) @Code({ longest: 3 }) code: string | null = null;
  @Field(String) @Zip() zip: string | null = null;
  @Field(String) @Pin() pin: string | null = null;
}

class Account {
  @Field(String) @NotNull() name: string | null = null;
  @Field(String) @NotNull({ groups: Create }) @Size({ min: 3, groups: [Create, Strict] }) password:
    string | null = null;
  @Field(String) @Size({ max: 1, groups: Strict }) @Size({ max: 2 }) nick: string | null = null;
}

@GroupSequence([Staged, Strict])
class Staged {
  @Field(String) @NotNull() name: string | null = null;
  @Field(String) @Size({ max: 1, groups: Strict }) nick: string | null = null;
  @Field(String) @NotNull({ groups: Create }) password: string | null = null;
}

@Ordered()
class Span {
  @Field(Integer) from: Integer = 0;
  @Field(Integer) to: Integer = 0;
  @AssertTrue() getShort() {
    return this.to - this.from < 5;
  }
}

class Named {
  @Field(String) @NotBlank() name: string | null = 'a';
}

class Line extends Named {
  @Field(Integer) @Min(1) count: Integer | null = 1;
}

class Basket {
  @Field(Line) @Valid() first: Line | null = null;
  @Field(Line) unchecked: Line | null = null;
  @Field([Line]) @Valid() lines: Line[] = [];
  @Field(Set, Line) @Valid() extras = new Set<Line>();
  @Field(Map, Line) @Valid() byKey = new Map<string, Line>();
  @Field([String]) @Size({ max: 2 }) @Each(NotBlank()) tags: string[] = [];
  @Field(Span) @Valid() span: Span | null = null;
}

/** Hibernate Validator reports in no fixed order, so each error is one line, and the lines are sorted. */
function lines(errors: readonly ObjectError[]) {
  return errors
    .map((error) =>
      [error.getCodes().join(' '), error.getArguments().map(show).join(' '), error.getDefaultMessage()].join(
        ' | ',
      ),
    )
    .sort();
}

function show(argument: unknown) {
  if (argument instanceof Object && 'codes' in argument) return `<${argument.codes}>`;
  return Array.isArray(argument) ? `[${argument.join(', ')}]` : String(argument);
}

@RestControllerAdvice()
class Listing {
  @ExceptionHandler() object(ex: MethodArgumentNotValidException) {
    return { object: lines(ex.getAllErrors()) };
  }
  @ExceptionHandler() method(ex: HandlerMethodValidationException) {
    return {
      method: lines(ex.getAllErrors()),
      results: ex
        .getParameterValidationResults()
        .map(
          (each) =>
            `${each.getMethodParameter().getParameterName()} ${each.getContainerIndex()} ${each.getContainerKey()}`,
        )
        .sort(),
    };
  }
  @ExceptionHandler() proxy(ex: ConstraintViolationException) {
    return {
      proxy: [...ex.getConstraintViolations()]
        .map((each) => `${each.getPropertyPath()} ${each.getMessage()}`)
        .sort(),
    };
  }
}

@RestController()
class Beans {
  @PostMapping('/texts') texts(@Valid() @RequestBody() texts: Texts) {
    return 'ok';
  }
  @PostMapping('/numbers') numbers(@Valid() @RequestBody() numbers: Numbers) {
    return 'ok';
  }
  @GetMapping('/numbers') form(@Valid() numbers: Numbers) {
    return 'ok';
  }
  @PostMapping('/times') times(@Valid() @RequestBody() times: Times) {
    return 'ok';
  }
  @PostMapping('/templates') templates(@Valid() @RequestBody() templates: Templates) {
    return 'ok';
  }
  @PostMapping('/basket') basket(@Valid() @RequestBody() basket: Basket) {
    return 'ok';
  }
  @PostMapping('/span') span(@Valid() @RequestBody() span: Span) {
    return 'ok';
  }
  @PostMapping('/groups/default') byDefault(@Valid() @RequestBody() account: Account) {
    return 'ok';
  }
  @PostMapping('/groups/two') two(@Validated(Create, Strict) @RequestBody() account: Account) {
    return 'ok';
  }
  @PostMapping('/groups/full') full(@Validated(Full, Create) @RequestBody() account: Account) {
    return 'ok';
  }
  @PostMapping('/groups/turn') turn(@Validated(InTurn) @RequestBody() account: Account) {
    return 'ok';
  }
  @PostMapping('/groups/staged') staged(@Valid() @RequestBody() staged: Staged) {
    return 'ok';
  }
  @PostMapping('/groups/both') both(@Validated(Default, Create) @RequestBody() staged: Staged) {
    return 'ok';
  }
}

@RestController()
class Methods {
  @GetMapping('/find') find(
    @RequestParam({ required: false }) @NotBlank() q: string,
    @RequestParam({ defaultValue: '1', type: Integer }) @Min(1) @Max(9) page: Integer,
  ) {
    return 'ok';
  }
  @GetMapping('/tags') tags(
    @RequestParam({ type: [String] }) @Size({ max: 2 }) @Each(Size({ min: 2 })) tag: string[],
  ) {
    return 'ok';
  }
  @GetMapping('/strict') @Validated(Strict) strict(
    @RequestParam({ type: Integer }) @Min(5) @Max({ value: 2, groups: Strict }) n: Integer,
  ) {
    return 'ok';
  }
  @PostMapping('/list') list(@Valid() @RequestBody({ type: [Line] }) lines: Line[]) {
    return 'ok';
  }
  @PostMapping('/spans') spans(@Valid() @NotEmpty() @RequestBody({ type: [Span] }) spans: Span[]) {
    return 'ok';
  }
  @PostMapping('/beside/{id}') beside(
    @PathVariable({ type: Integer }) @Min(1) id: Integer,
    @Valid() @RequestBody() basket: Basket,
  ) {
    return 'ok';
  }
  @PostMapping('/grouped/{id}') grouped(
    @PathVariable({ type: Integer }) @Min(1) id: Integer,
    @Validated() @RequestBody() line: Line,
  ) {
    return 'ok';
  }
  @GetMapping('/taken/{id}') taken(
    @PathVariable({ type: Integer }) @Min(1) id: Integer,
    @Valid() line: Line,
    result: BindingResult,
  ) {
    return lines(result.getAllErrors());
  }
}

@RestController()
@Validated()
class Proxied {
  @PostMapping('/proxied/{id}') one(
    @PathVariable({ type: Integer }) @Min(1) id: Integer,
    @Valid() @RequestBody() line: Line,
  ) {
    return 'ok';
  }
  @PostMapping('/proxied') many(@Valid() @RequestBody({ type: [Basket] }) baskets: Basket[]) {
    return 'ok';
  }
}

export const components = [Codes, Beans, Methods, Proxied];

export const profiles = { listed: [Listing] };
