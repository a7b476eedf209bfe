import { expect } from 'chai';
import {
  Bean,
  Component,
  Configuration,
  Controller,
  createAnnotation,
  Field,
  GetMapping,
  HttpSession,
  Integer,
  JsonReadException,
  Long,
  Model,
  PostMapping,
  ProblemDetail,
  RequestBody,
  RestController,
} from 'dispatcher-servlet';
import {
  DeserializationFeature,
  JsonCreator,
  JsonDeserialize,
  JsonFormat,
  JsonIgnore,
  JsonInclude,
  JsonMapper,
  JsonProperty,
  JsonSerialize,
  JsonSubTypes,
  JsonToken,
  JsonTypeInfo,
  JsonValue,
  JsonView,
  ObjectMapper,
  PropertyNamingStrategies,
  SimpleModule,
  ToStringSerializer,
  ValueDeserializer,
  ValueSerializer,
} from 'dispatcher-servlet/json';
import { browser, FakeStore } from '../../servlet/session/support.js';
import { directoryWith, serve, startUpError } from '../../support/serve.js';

const mapper = new ObjectMapper();

class Account {
  @JsonProperty('user_name') name = '';
  @JsonIgnore() admin = false;
}

function reading(type) {
  @RestController()
  class Reads {
    @PostMapping('/') add(@RequestBody({ type }) body: unknown) {
      return body;
    }
  }
  return Reads;
}

describe('@JsonIgnore without the compile step', () => {
  it('keeps a form from setting the field, which a page still shows under its own name', async () => {
    @Controller()
    class Forms {
      @PostMapping('/') save(account: Account, model: Model) {
        return 'page';
      }
    }
    const views = directoryWith({ 'page.hbs': '{{account.name}} {{account.admin}}' });
    const { form } = await serve([Forms], { views });
    expect(
      (await form('/', 'name=ann&user_name=no&admin=true&Admin=true&_admin=on&!admin=true')).text,
    ).to.equal('ann false');
  });

  it('does so on a parameter property too', async () => {
    class Login {
      constructor(
        public name = '',
        @JsonIgnore() public admin = false,
      ) {}
    }
    @RestController()
    class Forms {
      @PostMapping('/') save(login: Login) {
        return { ...login };
      }
    }
    expect((await (await serve([Forms])).form('/', 'name=a&admin=true')).json).to.deep.equal({
      name: 'a',
      admin: false,
    });
  });

  it('takes nothing from a stored session', async () => {
    @RestController()
    class Sessions {
      @GetMapping('/set') set(session: HttpSession) {
        session.setAttribute('a', Object.assign(new Account(), { name: 'ann', admin: true }));
      }
      @GetMapping('/get') get(session: HttpSession) {
        return { ...session.getAttribute<Account>('a') };
      }
    }
    const user = browser(
      await serve([Sessions], { session: { store: new FakeStore(), classes: [Account] } }),
    );
    await user.get('/set');
    expect((await user.get('/get')).json).to.deep.equal({ name: 'ann', admin: true });
  });

  it('can be part of an annotation of your own', () => {
    const Secret = createAnnotation(
      'Secret',
      () => true,
      () => [JsonIgnore()],
    );
    class Key {
      id = 1;
      @Secret() value = 'x';
    }
    expect(mapper.writeValueAsString(new Key())).to.equal('{"id":1}');
  });

  it('holds beside a toJSON, as in a ProblemDetail', () => {
    class Problem extends ProblemDetail {
      @JsonIgnore() sql = 'select';
      @JsonProperty('error_code') code = 7;
    }
    expect(JSON.parse(mapper.writeValueAsString(new Problem(400)))).to.deep.equal({
      title: 'Bad Request',
      status: 400,
      error_code: 7,
    });
  });
});

describe("The application's ObjectMapper", () => {
  class Row {
    rowId = 1n;
    note = null;
  }

  @RestController()
  class Rows {
    constructor(readonly mapper: ObjectMapper) {}
    @GetMapping('/') row() {
      return new Row();
    }
    @GetMapping('/text') text() {
      return this.mapper.writeValueAsString(new Row());
    }
  }

  async function bothOf(components, options = {}) {
    const { get } = await serve([Rows, ...components], options);
    const [body, text] = [(await get('/')).text, (await get('/text')).text];
    expect(text).to.equal(body);
    return body;
  }

  it("follows Boot's keys, and leaves another application alone", async () => {
    const jackson = { 'property-naming-strategy': 'KEBAB_CASE', 'default-property-inclusion': 'non_null' };
    expect(await bothOf([], { properties: { spring: { jackson } } })).to.equal('{"row-id":1}');
    expect(await bothOf([])).to.equal('{"rowId":1,"note":null}');
  });

  it('takes the modules that are beans', async () => {
    @Configuration()
    class Modules {
      @Bean() longs(): SimpleModule {
        return new SimpleModule().addSerializer(Long, ToStringSerializer.instance);
      }
    }
    expect(await bothOf([Modules])).to.equal('{"rowId":"1","note":null}');
  });

  it('gives way to one that is a bean', async () => {
    @Configuration()
    class Own {
      @Bean() mapper(): JsonMapper {
        return JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.UPPER_SNAKE_CASE).build();
      }
    }
    expect(await bothOf([Own])).to.equal('{"ROW_ID":1,"NOTE":null}');
  });

  it('refuses a bad value at start-up, and warns of a key that it does not have', async () => {
    for (const key of ['property-naming-strategy', 'default-property-inclusion', 'time-zone', 'date-format'])
      expect(
        (await startUpError([], { properties: { [`spring.jackson.${key}`]: "no'" } })).message,
      ).to.include(key);
    const { log } = await serve([], {
      properties: {
        'spring.jackson.serialization.wrap-root-value': 'true',
        'spring.jackson.serialization.INDENT_OUTPUT': 'true',
      },
    });
    expect(log.flatMap(({ keys }) => keys ?? [])).to.deep.equal([
      'spring.jackson.serialization.wrap-root-value',
    ]);
  });

  it('uses the component of a serializer that needs injection, and awaits a deserializer', async () => {
    @Component()
    class Vault {
      mask = '***';
    }
    @Component()
    class Masker extends ValueSerializer<string> {
      constructor(readonly vault: Vault) {
        super();
      }
      serialize(value, gen) {
        gen.writeString(this.vault.mask + value);
      }
    }
    class Slow extends ValueDeserializer<string> {
      async deserialize(parser) {
        return parser.getText().slice(-2);
      }
    }
    class Card {
      @JsonSerialize({ using: Masker }) @JsonDeserialize({ using: Slow }) number = '';
    }
    @RestController()
    class Cards {
      @PostMapping('/') add(@RequestBody() card: Card): Card {
        return card;
      }
    }

    const { post } = await serve([Cards, Masker, Vault]);
    expect((await post('/', { json: { number: '1234' } })).json).to.deep.equal({ number: '***34' });
    expect((await startUpError([Cards])).message).to.include('Masker takes arguments. Make it a component');
    expect(() => mapper.readValue('{"number":"1"}', Card)).to.throw('cannot wait');
  });
});

describe('An ObjectMapper', () => {
  it('reads lists, and reports what does not fit by its path', () => {
    expect(mapper.readValue('[{"user_name":"a","admin":true}]', [Account])).to.deep.equal([
      { name: 'a', admin: false },
    ]);
    expect(mapper.convertValue({ user_name: 'a' }, Account)).to.be.instanceOf(Account);
    const strict = mapper.copy().enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    expect(() => strict.readValue('[{"admin":1,"name":"a"}]', [Account])).to.throw(
      JsonReadException,
      "'[0].name'",
    );
  });

  it('lets a deserializer go token by token, and have a part read as usual', () => {
    class Pairs extends ValueDeserializer {
      deserialize(parser, context) {
        const found = [];
        while (parser.nextToken() !== JsonToken.END_OBJECT) {
          const name = parser.currentName();
          parser.nextToken();
          if (name === 'owner') found.push(context.readValue(parser, Account).name);
          else if (name === 'n') found.push(parser.getIntValue());
          else parser.skipChildren();
        }
        return found;
      }
    }
    class Holder {
      @JsonDeserialize({ using: Pairs }) pairs = [];
    }
    const read = (json) => mapper.readValue(`{"pairs":${json}}`, Holder).pairs;
    expect(read('{"x":[{"n":1}],"owner":{"user_name":"a"},"n":2}')).to.deep.equal(['a', 2]);
    for (const json of ['5', '{"n":"x"}']) expect(() => read(json)).to.throw(JsonReadException);
  });

  it('reads a subclass in place of a base, and a wrapping array', () => {
    @JsonDeserialize({ as: () => Real })
    class Base {}
    class Real extends Base {
      @Field(Integer) n = 0;
    }
    @JsonTypeInfo({ use: JsonTypeInfo.Id.NAME, include: JsonTypeInfo.As.WRAPPER_ARRAY })
    @JsonSubTypes([{ value: () => Leaf, name: 'leaf' }])
    class Tree {}
    class Leaf extends Tree {
      text = '';
    }
    expect(mapper.readValue('{"n":"1"}', Base)).to.be.instanceOf(Real).and.deep.equal({ n: 1 });
    expect(mapper.writeValueAsString(mapper.readValue('["leaf",{"text":1.50}]', Tree))).to.equal(
      '["leaf",{"text":"1.50"}]',
    );
  });

  it('refuses a serializer that writes no whole value, and a value that stands for itself', () => {
    class Half extends ValueSerializer {
      serialize(value, gen) {
        gen.writeStartObject();
      }
    }
    @JsonSerialize({ using: Half })
    class Broken {}
    class Loop {
      @JsonValue() self() {
        return this;
      }
    }
    expect(() => mapper.writeValueAsString([new Broken()])).to.throw('exactly one whole value');
    expect(() => mapper.writeValueAsString(new Loop())).to.throw('circular');
  });

  it('reaches no prototype through a name', () => {
    class Odd {
      @JsonProperty('__proto__') value = { a: 1 };
    }
    expect(mapper.writeValueAsString(mapper.readValue('{"__proto__":{"a":2}}', Odd))).to.equal(
      '{"__proto__":{"a":2}}',
    );
  });
});

describe('A misused JSON decorator', () => {
  const atDefinition = {
    'there is no "acess"': () => JsonProperty({ acess: 'READ_ONLY' }),
    'there is no "NOT_NULL"': () => JsonInclude('NOT_NULL'),
    'Use one of: NAME': () => JsonTypeInfo({ use: JsonTypeInfo.Id.CLASS }),
    'a quote is not closed': () => JsonFormat({ pattern: "yyyy'" }),
    'a view is a class': () => JsonView('brief'),
    '@JsonIgnore means nothing here': () => {
      @JsonIgnore()
      class Whole {}
      return Whole;
    },
    '@JsonCreator means nothing here': () => {
      class Made {
        @JsonCreator() of() {}
      }
      return Made;
    },
  };
  for (const [message, define] of Object.entries(atDefinition))
    it(`is refused as the class is defined: ${message}`, () => expect(define).to.throw(message));

  class Twice {
    @JsonProperty('n') a = 1;
    @JsonProperty('n') b = 2;
  }
  class Erased {
    @JsonFormat({ pattern: 'yyyy' }) at: Date | null = null;
  }
  class TwoValues {
    @JsonValue() a = 1;
    @JsonValue() b = 2;
  }
  @JsonTypeInfo({ use: JsonTypeInfo.Id.NAME })
  @JsonSubTypes([Account])
  class Unrelated {}
  @JsonSubTypes([() => Account])
  class Untold {
    n = 1;
  }
  const atStartUp = {
    'a and b are both called "n"': Twice,
    'Erased.at: its type was erased': Erased,
    'both a and b have @JsonValue': TwoValues,
    'names Account, which does not extend it': Unrelated,
    'Add @JsonTypeInfo': Untold,
  };
  for (const [message, type] of Object.entries(atStartUp)) {
    it(`stops the start-up: ${message}`, async () => {
      expect((await startUpError([reading(type)])).message).to.include(message);
    });
  }

  it('stops the start-up on a handler with two views', async () => {
    @RestController()
    class Two {
      @GetMapping('/') @JsonView(Account, Twice) get() {}
    }
    expect((await startUpError([Two])).message).to.include('Two.get: a body is in one view');
  });
});
