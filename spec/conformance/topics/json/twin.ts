import {
  BindingResult,
  ExceptionHandler,
  Field,
  GetMapping,
  HttpMessageNotReadableException,
  Integer,
  Long,
  PostMapping,
  RequestBody,
  ResponseEntity,
  RestController,
  RestControllerAdvice,
  Valid,
} from 'dispatcher-servlet';
import {
  JsonAlias,
  JsonAnyGetter,
  JsonAnySetter,
  JsonBackReference,
  JsonCreator,
  JsonFormat,
  JsonIgnore,
  JsonIgnoreProperties,
  JsonInclude,
  JsonManagedReference,
  JsonProperty,
  JsonPropertyOrder,
  JsonSubTypes,
  JsonTypeInfo,
  JsonTypeName,
  JsonValue,
  JsonView,
  DeserializationContext,
  JsonDeserialize,
  JsonGenerator,
  JsonMapper,
  JsonNaming,
  JsonNode,
  JsonParser,
  JsonSerialize,
  JsonToken,
  PropertyNamingStrategies,
  ValueDeserializer,
  ValueSerializer,
} from 'dispatcher-servlet/json';
import { Size } from 'dispatcher-servlet/validation';
import { Temporal } from 'temporal-polyfill';

// Each `@Field` states a type that is erased here. `declaredTypes.spec.ts` also replays this
// file without them, under the compile step.

class Entity {
  @JsonProperty({ access: JsonProperty.Access.READ_ONLY }) id: Integer | null = 7;
  @JsonIgnore() internal = 'hidden';
}

@JsonIgnoreProperties({ value: ['created'], allowGetters: true })
class Account extends Entity {
  @JsonProperty('user_name') @JsonAlias(['login', 'nick']) @Size({ max: 5 }) @Field(String) name:
    string | null = null;
  @JsonProperty({ access: JsonProperty.Access.WRITE_ONLY }) @Field(String) password: string | null = null;
  @JsonProperty({ required: true }) @Field(String) email: string | null = null;
  created = 'today';
  @JsonProperty() private note: string | null = 'none';
  @Field(String) private pin: string | null = null;
  private age: Integer = 0;

  @JsonIgnore() getPin() {
    return this.pin;
  }
  @JsonProperty() setPin(pin: string | null) {
    this.pin = pin;
  }
  @JsonProperty('years') getAge() {
    return this.age;
  }
  setAge(age: Integer) {
    this.age = age;
  }
  @JsonProperty('state') describe() {
    return `${this.id}|${this.internal}|${this.password}|${this.pin}`;
  }
}

@JsonInclude(JsonInclude.Include.NON_NULL)
class Sparse {
  @Field(String) text: string | null = null;
  @JsonInclude(JsonInclude.Include.ALWAYS) @Field(String) always: string | null = null;
  @JsonInclude(JsonInclude.Include.NON_EMPTY) @Field(String) filled: string | null = null;
  @JsonInclude(JsonInclude.Include.NON_EMPTY) @Field([String]) list: string[] | null = null;
  @JsonInclude(JsonInclude.Include.NON_EMPTY) @Field(Integer) count: Integer | null = null;
  @JsonInclude(JsonInclude.Include.NON_DEFAULT) size = 3;
  @JsonInclude(JsonInclude.Include.NON_DEFAULT) flag = false;
  @JsonInclude({ value: JsonInclude.Include.NON_EMPTY, content: JsonInclude.Include.NON_NULL })
  @Field(Map, Object)
  map: Map<string, unknown> | null = null;
}

@JsonInclude(JsonInclude.Include.NON_DEFAULT)
class Defaults {
  size = 3;
  flag = true;
  text: string | null = 'a';
  @Field(String) filled: string | null = null;
}

class Formats {
  @JsonFormat({ pattern: 'dd.MM.yyyy' }) @Field(Temporal.PlainDate) day: Temporal.PlainDate | null = null;
  @JsonFormat({ pattern: 'yyyy-MM-dd HH:mm:ss' })
  @Field(Temporal.PlainDateTime)
  local: Temporal.PlainDateTime | null = null;
  @JsonFormat({ pattern: 'yyyy-MM-dd HH:mm:ss', timezone: 'GMT+8' }) @Field(Date) date: Date | null = null;
  @JsonFormat({ pattern: 'yyyy-MM-dd HH:mm:ss', timezone: 'Europe/Paris' })
  @Field(Temporal.Instant)
  instant: Temporal.Instant | null = null;
  @JsonFormat({ pattern: 'yyyy-MM-dd HH:mmXXX' })
  @Field(Temporal.ZonedDateTime)
  zoned: Temporal.ZonedDateTime | null = null;
  @JsonFormat({ pattern: 'd MMMM yyyy', locale: 'de' })
  @Field(Temporal.PlainDate)
  german: Temporal.PlainDate | null = null;
  @JsonFormat({ pattern: 'HH:mm' }) @Field([Temporal.PlainTime]) times: Temporal.PlainTime[] | null = null;
  @JsonFormat({ shape: JsonFormat.Shape.NUMBER }) @Field(Date) millis: Date | null = null;
  @JsonFormat({ shape: JsonFormat.Shape.ARRAY }) @Field(Temporal.PlainDate) parts: Temporal.PlainDate | null =
    null;
  @JsonFormat({ shape: JsonFormat.Shape.STRING }) @Field(Long) big: Long | null = null;
}

@JsonPropertyOrder(['z', 'second'])
class Ordered {
  b = 1;
  a = 2;
  @JsonProperty('y') second = 3;
  z = [4, 5];
}

@JsonCreator()
class Sku {
  constructor(private readonly code: string) {
    if (code.length > 4) throw new RangeError('too long');
  }
  @JsonValue() text() {
    return `#${this.code}`;
  }
}

class Point {
  private constructor(
    readonly x: Integer,
    readonly label: string | null,
  ) {}
  @JsonCreator() static of(
    @JsonProperty({ value: 'at', required: true }) x: Integer,
    @JsonProperty('name') label: string | null = null,
  ) {
    return new Point(x, label);
  }
}

class Line {
  constructor(
    @JsonProperty('item_sku') @Field(Sku) readonly sku: Sku | null = null,
    @JsonAlias('qty') @Field(Integer) readonly count: Integer | null = null,
    @JsonIgnore() readonly secret: string | null = null,
    @Field(Point) readonly point: Point | null = null,
  ) {}
}

class Brief {}
class Full extends Brief {}

@JsonView(Brief)
class Author {
  name: string | null = 'n';
  @JsonView(Full) mail: string | null = 'm';
}

class Article {
  @JsonView(Brief) title: string | null = 't';
  @JsonView(Full) body: string | null = 'b';
  draft: string | null = 'd';
  @JsonView(Brief) author: Author | null = new Author();
}

@JsonTypeInfo({ use: JsonTypeInfo.Id.NAME, property: 'kind' })
@JsonSubTypes([{ value: () => Cat, name: 'cat' }, { value: () => Dog }])
abstract class Pet {
  @Field(String) name: string | null = null;
}
class Cat extends Pet {
  lives = 9;
}
@JsonTypeName('dog')
@JsonSubTypes([{ value: () => Puppy }])
class Dog extends Pet {
  @Field(Pet) friend: Pet | null = null;
}
@JsonTypeName('Puppy')
class Puppy extends Dog {}
export class Stray extends Pet {}

@JsonTypeInfo({ use: JsonTypeInfo.Id.NAME, include: JsonTypeInfo.As.WRAPPER_OBJECT })
@JsonSubTypes([{ value: () => Circle, name: 'circle' }])
abstract class Shape {}
class Circle extends Shape {
  radius = 0;
}

@JsonTypeInfo({
  use: JsonTypeInfo.Id.NAME,
  include: JsonTypeInfo.As.EXISTING_PROPERTY,
  property: 'type',
  visible: true,
  defaultImpl: () => Other,
})
@JsonSubTypes([{ value: () => Click, names: ['click', 'tap'] }])
abstract class Event {
  @Field(String) type: string | null = null;
}
class Click extends Event {
  x = 0;
}
class Other extends Event {}

@JsonTypeInfo({ use: JsonTypeInfo.Id.DEDUCTION })
@JsonSubTypes([{ value: () => Card }, { value: () => Transfer }])
abstract class Payment {
  @Field(String) name: string | null = null;
}
class Card extends Payment {
  @Field(String) number: string | null = null;
}
class Transfer extends Payment {
  @Field(String) iban: string | null = null;
}

@JsonTypeInfo({ use: JsonTypeInfo.Id.NAME })
@JsonSubTypes([{ value: () => Bell }])
abstract class Toy {}
class Bell extends Toy {
  size = 0;
}

class Home {
  @Field([Pet]) pets: Pet[] | null = null;
  @Field(Shape) shape: Shape | null = null;
  @Field(Event) event: Event | null = null;
  @Field(Payment) payment: Payment | null = null;
  @Field(Toy) toy: Toy | null = null;
}

class Team {
  @Field(String) name: string | null = null;
  @JsonManagedReference() @Field(() => [Player]) players: Player[] | null = [];
  @JsonIgnoreProperties('mail') @Field([Author]) fans: Author[] | null = null;
  readonly #others = new Map<string, unknown>();

  @JsonAnySetter() put(key: string, value: unknown) {
    this.#others.set(key, value);
  }
  @JsonAnyGetter() others() {
    return this.#others;
  }
}

class Player {
  @JsonBackReference() team!: Team;
  @JsonProperty({ access: JsonProperty.Access.READ_ONLY }) getTeamName() {
    return this.team.name;
  }
}

enum Color {
  RED = 'RED',
  GREEN = 'GREEN',
}

class Plain {
  @Field(String) firstName: string | null = null;
  itemCount = 0;
  @Field(Color) mainColor: Color | null = null;
  @Field([String]) tagList: string[] | null = null;
  @Field(Map, Object) extraData: Map<string, unknown> | null = null;
  @Field(Date) createdAt: Date | null = null;
  @Field(Temporal.PlainDate) dueDay: Temporal.PlainDate | null = null;
  @Field(Temporal.Instant) seenAt: Temporal.Instant | null = null;
  @Field(Temporal.ZonedDateTime) zonedAt: Temporal.ZonedDateTime | null = null;
}

@RestController()
class Twin {
  @PostMapping('/account') account(@RequestBody() body: Account) {
    return body;
  }
  @PostMapping('/sparse') sparse(@RequestBody() body: Sparse) {
    return body;
  }
  @PostMapping('/defaults') defaults(@RequestBody() body: Defaults) {
    return body;
  }
  @PostMapping('/formats') formats(@RequestBody() body: Formats) {
    return body;
  }
  @PostMapping('/line') line(@RequestBody() body: Line) {
    return body;
  }
  @PostMapping('/pet') pet(@RequestBody() body: Pet) {
    return body;
  }
  @PostMapping('/dog') dog(@RequestBody() body: Dog) {
    return body;
  }
  @PostMapping('/home') home(@RequestBody() body: Home) {
    return body;
  }
  @PostMapping('/team') team(@RequestBody() body: Team) {
    return body;
  }
  @PostMapping('/plain') plain(@RequestBody() body: Plain) {
    return body;
  }
  @PostMapping('/article') article(@RequestBody() @JsonView(Brief) body: Article) {
    return body;
  }
  @GetMapping('/brief') @JsonView(Brief) brief() {
    return new Article();
  }
  @GetMapping('/full') @JsonView(Full) full() {
    return ResponseEntity.ok(new Map([['one', new Article()]]));
  }
  @GetMapping('/order') order() {
    return new Ordered();
  }
  @GetMapping('/sku') sku() {
    return new Sku('a');
  }

  @PostMapping('/checked') checked(@Valid() @RequestBody() body: Account, result: BindingResult) {
    return result.getFieldErrors().map((error) => `${error.getField()}:${error.getRejectedValue()}`);
  }
}

class Money {
  constructor(
    readonly cents: Integer,
    readonly currency: string,
  ) {}
}

class MoneySerializer extends ValueSerializer<Money> {
  serialize(value: Money, gen: JsonGenerator) {
    gen.writeStartObject();
    gen.writeStringProperty('text', `${value.cents} ${value.currency}`);
    gen.writeNumberProperty('cents', value.cents);
    gen.writeEndObject();
  }
}

class MoneyDeserializer extends ValueDeserializer<Money> {
  deserialize(parser: JsonParser, context: DeserializationContext) {
    const node = context.readTree(parser);
    return new Money(node.get('cents')!.asInt(), node.path('currency').asString('EUR'));
  }
}

class UpperSerializer extends ValueSerializer<string> {
  serialize(value: string, gen: JsonGenerator) {
    gen.writeString(value.toUpperCase());
  }
}

class TrimDeserializer extends ValueDeserializer<string> {
  deserialize(parser: JsonParser) {
    if (parser.currentToken() === JsonToken.START_OBJECT || parser.currentToken() === JsonToken.START_ARRAY)
      throw new RangeError('no text');
    return parser.getString().trim();
  }
}

class Priced {
  @JsonSerialize({ using: MoneySerializer })
  @JsonDeserialize({ using: MoneyDeserializer })
  price: Money | null = null;
  @JsonSerialize({ using: UpperSerializer }) @JsonDeserialize({ using: TrimDeserializer }) code:
    string | null = null;
  @JsonSerialize({ contentUsing: UpperSerializer })
  @JsonDeserialize({ contentUsing: TrimDeserializer })
  @Field([String])
  tags: string[] | null = null;
  @Field(JsonNode) extra: JsonNode | null = null;
}

@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy)
class Snake {
  @Field(String) firstName: string | null = null;
  @Field(String) homeURL: string | null = null;
  @Field(String) myURLValue: string | null = null;
  @Field(String) line2Text: string | null = null;
  @JsonProperty('keptAsIs') @Field(String) stated: string | null = null;
}

@JsonNaming(PropertyNamingStrategies.KebabCaseStrategy)
class Kebab extends Snake {}

@JsonNaming(PropertyNamingStrategies.UpperCamelCaseStrategy)
class Pascal extends Snake {}

@RestController()
class Custom {
  constructor(private readonly mapper: JsonMapper) {}

  @PostMapping('/priced') priced(@RequestBody() body: Priced) {
    return body;
  }
  @PostMapping('/snake') snake(@RequestBody() body: Snake) {
    return body;
  }
  @PostMapping('/kebab') kebab(@RequestBody() body: Kebab) {
    return body;
  }
  @PostMapping('/pascal') pascal(@RequestBody() body: Pascal) {
    return body;
  }
  @PostMapping('/tree') tree(@RequestBody() body: JsonNode) {
    return body.path('a');
  }

  @PostMapping('/mapper') useMapper(@RequestBody() text: string) {
    const account = this.mapper.readValue(text, Account);
    return {
      tree: this.mapper.readTree(this.mapper.writeValueAsString(account)),
      map: this.mapper.convertValue(account, Map),
      node: this.mapper.createObjectNode().put('n', 1).put('name', account.name),
    };
  }

  @GetMapping({ path: '/ordered', produces: 'text/plain' }) ordered() {
    return (
      this.mapper.writeValueAsString(new Ordered()) +
      this.mapper.writerWithDefaultPrettyPrinter().writeValueAsString([new Ordered(), []])
    );
  }
}

@RestControllerAdvice()
class Unreadable {
  @ExceptionHandler(HttpMessageNotReadableException) refuse() {
    return ResponseEntity.badRequest().build();
  }
}

export const components = [Twin, Custom];
export const profiles = { dates: [Unreadable], timestamps: [Unreadable] };
