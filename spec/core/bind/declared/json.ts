import { expect } from 'chai';
import {
  GetMapping,
  type Integer,
  PostMapping,
  RequestBody,
  RequestPart,
  ResponseEntity,
  RestController,
  TypeDescriptor,
  Valid,
} from 'dispatcher-servlet';
import {
  JsonCreator,
  JsonFormat,
  JsonIgnore,
  JsonIgnoreProperties,
  JsonProperty,
  JsonSubTypes,
  JsonTypeInfo,
  JsonValue,
} from 'dispatcher-servlet/json';
import { Min, NotNull } from 'dispatcher-servlet/validation';
import { Temporal } from 'temporal-polyfill';
import { describeJson } from '#internal/core/bind/json/describeJson.js';
import { DEFAULT_JSON_SETTINGS } from '#internal/core/bind/json/JsonSettings.js';
import { declaredTypeOf } from '#internal/core/bind/json/model/members.js';
import { TypeScope } from '#internal/core/bind/type/TypeScope.js';
import { serve, startUpError } from '../../../support/serve.js';
import { serveTyped } from './client.js';

enum Size {
  S,
  M,
}
enum Color {
  Red = 'red',
}

class User {
  @JsonProperty({ access: JsonProperty.Access.READ_ONLY }) id: Integer = 1;
  @JsonProperty('user_name') name = 'ann';
  @JsonProperty({ access: JsonProperty.Access.WRITE_ONLY }) password = 'secret';
  @JsonIgnore() onChange = () => {};
  private _mail = 'a@b';

  @JsonProperty('e_mail') get mail(): string {
    return this._mail;
  }
  set mail(mail: string) {
    this._mail = mail.toLowerCase();
  }
  @JsonIgnore() getSession(): string {
    throw new Error('not loaded');
  }
}

class Page<T> {
  @JsonIgnore() cursor = 'c';
  @JsonProperty('page_no') private number = 1;
  constructor(@JsonProperty('content') readonly items: T[]) {}
}

class Address {
  @JsonProperty('zip_code') @NotNull() zip!: string;
  @JsonProperty('town_name') town!: string;
}

class Order {
  constructor(
    @JsonProperty('ship_to') @Valid() readonly address: Address,
    @JsonProperty('key') private readonly token?: string,
  ) {}
}

class Code {
  private constructor(@JsonValue() readonly value: Integer) {}
  @JsonCreator() static of(value: Integer): Code {
    return new Code(value * 2);
  }
}

class Note {
  title = '';
  @JsonIgnore() draft = '';
}

interface Person {
  firstName: string;
  homeAddress?: Place;
  byName: Record<string, Place>;
}
type Place = { zipCode: string };

@JsonTypeInfo({ use: JsonTypeInfo.Id.NAME, property: 'kind' })
@JsonSubTypes([
  { value: () => Cat, name: 'cat' },
  { value: () => Fish, name: 'fish' },
])
abstract class Pet {
  abstract readonly kind: string;
}
class Cat extends Pet {
  readonly kind = 'cat';
  name!: string;
}

class Fish extends Pet {
  readonly kind = 'fish';
  @JsonProperty('fin_count') @Min(1) fins = 1;
}

interface Sound {
  loud: boolean;
}
class Bark implements Sound {
  loud = true;
}
class Buy {
  @JsonProperty('op') readonly action = 'buy';
  @JsonProperty('how_many') count = 0;
}
class Sell {
  @JsonProperty('op') readonly action = 'sell';
}

class Mixed {
  @JsonTypeInfo({ use: JsonTypeInfo.Id.NAME })
  @JsonSubTypes([{ value: Bark, name: 'bark' }])
  sounds: Sound[] = [];
  trade?: Buy | Sell;
}

@RestController()
class Decorated {
  @PostMapping('/mixed') mixed(@RequestBody() mixed: Mixed) {
    return [mixed, mixed.trade instanceof Buy];
  }
  @PostMapping('/pets') pets(@Valid() @RequestBody() pets: Pet[]) {
    return pets;
  }
  @PostMapping('/part') part(@RequestPart() pet: Pet) {
    return pet;
  }

  @PostMapping('/user') user(@RequestBody() user: User) {
    return user;
  }
  @GetMapping('/omit') omit(): Omit<User, 'id' | 'onChange' | 'getSession'> {
    return new User();
  }
  @GetMapping('/spread') spread(): User[] {
    return [{ ...new User() } as User];
  }
  @GetMapping('/page') page(): Page<Size> {
    return new Page([Size.M]);
  }
  @PostMapping('/order') order(@Valid() @RequestBody() order: Order) {
    return [order, Object.values(order)[1]];
  }
  @PostMapping('/code') code(@RequestBody() codes: Code[]) {
    return codes;
  }
  @PostMapping('/note') note(note: Note) {
    return [note.draft];
  }
  @PostMapping('/person') person(@RequestBody() person: Person) {
    return { asSent: person, firstName: person.firstName };
  }
  @PostMapping('/pet') pet(@RequestBody() pet: Pet | null) {
    return [pet, pet instanceof Cat];
  }
  @GetMapping('/color') color(): Color {
    return Color.Red;
  }
  @GetMapping('/entity') async entity() {
    return ResponseEntity.ok<Color>(Color.Red);
  }
  @GetMapping('/word') word(): 'a' | 'b' {
    return 'a';
  }
}

class Entity {
  version = 0;
}

@JsonIgnoreProperties(['version'])
class Account extends Entity {
  @JsonProperty({ access: JsonProperty.Access.READ_ONLY }) id: Integer = 1;
  @JsonIgnore() admin = false;
  @JsonProperty('user_name') name = '';
  @JsonFormat({ pattern: 'dd.MM.yyyy' }) since?: Date;
  note = '';
}
type NewAccount = Omit<Account, 'note'>;
interface Invitation extends Pick<Account, 'admin' | 'name' | 'version'> {
  id: number;
}

@RestController()
class Derived {
  @PostMapping('/partial') partial(@RequestBody() body: Partial<Account>) {
    return JSON.stringify(body);
  }
  @PostMapping('/omit') omit(@RequestBody() body: NewAccount) {
    return JSON.stringify(body);
  }
  @PostMapping('/nested') nested(@RequestBody() body: { all: Partial<NewAccount>[] }) {
    return JSON.stringify(body.all[0]);
  }
  @PostMapping('/open') open(@RequestBody() body: Pick<Account, 'admin'> & Record<string, boolean>) {
    return JSON.stringify(body);
  }
  @PostMapping('/echo') echo(
    @RequestBody() body: Partial<Pick<User, 'id' | 'name' | 'password'>>,
  ): (typeof body)[] {
    return [body, { ...body, id: 2 }];
  }
  @PostMapping('/extended') extended(@RequestBody() body: Invitation) {
    return JSON.stringify(body);
  }
}

describe('JSON decorators with declared types', () => {
  it('apply to a body whose type is derived from their class', async () => {
    const { json } = await serveTyped([Derived]);
    const sent = { id: 5, admin: true, version: 9, name: 'no', user_name: 'ann', since: '24.12.2020' };
    for (const [path, body] of [
      ['/partial', sent],
      ['/omit', sent],
      ['/nested', { all: [sent] }],
    ] as const)
      expect(await json(path, body), path).to.deep.equal({ name: 'ann', since: '2020-12-24T00:00:00.000Z' });
    expect(await json('/extended', sent)).to.deep.equal({ id: 5, name: 'ann' });
    expect(await json('/open', { admin: true, other: true })).to.deep.equal({ other: true });
    expect(await json('/omit', { name: 'no' })).to.equal('400, user_name typeMismatch');
  });

  it('apply to an answer whose type is derived from their class, and to its description', async () => {
    const { json } = await serveTyped([Derived]);
    expect(await json('/echo', { user_name: 'ann', password: 'p' })).to.deep.equal([
      { user_name: 'ann' },
      { user_name: 'ann', id: 2 },
    ]);
    const type = declaredTypeOf(TypeScope.of(Derived), 'echo', 0)!;
    const namesFor = (direction: 'read' | 'write') => {
      const shape = describeJson(type, direction, DEFAULT_JSON_SETTINGS);
      return shape?.kind === 'object' && shape.properties.map(({ name }) => name);
    };
    expect(namesFor('read')).to.have.members(['user_name', 'password']);
    expect(namesFor('write')).to.have.members(['id', 'user_name']);
  });

  it('apply to accessors, and spare a member that no client could send', async () => {
    const { json } = await serveTyped([Decorated]);
    expect(await json('/user', { id: 5, e_mail: 'X@Y', mail: 'no', _mail: 'no' })).to.deep.equal({
      id: 1,
      user_name: 'ann',
      e_mail: 'x@y',
    });
  });

  it('still hide and rename under a return type that is not the class, and in plain data that passes for it', async () => {
    const { get, served } = await serveTyped([Decorated]);
    expect(await get('/omit')).to.deep.equal({ user_name: 'ann', e_mail: 'a@b' });
    expect(await get('/spread')).to.deep.equal([{ id: 1, user_name: 'ann' }]);
    expect(await get('/page')).to.deep.equal({ content: ['M'], page_no: 1 });
    expect((await served.get('/omit', { accept: 'text/xml' })).text).to.equal(
      '<User><e_mail>a@b</e_mail><user_name>ann</user_name></User>',
    );
  });

  it("name a violation by the class's path, and a body that cannot be read by the document's", async () => {
    const { json } = await serveTyped([Decorated]);
    expect(await json('/order', { ship_to: { town_name: 't' } })).to.equal('400, address.zip NotNull');
    expect(await json('/order', { ship_to: { zip_code: 'z' } })).to.equal(
      '400, ship_to.town_name typeMismatch',
    );
    const ship_to = { zip_code: 'z', town_name: 't' };
    expect(await json('/order', { ship_to, key: 'k' })).to.deep.equal([{ ship_to, key: 'k' }, 'k']);
  });

  it("convert what a static creator takes to its parameter's type", async () => {
    const { json } = await serveTyped([Decorated]);
    expect(await json('/code', [1, '2'])).to.deep.equal([2, 4]);
    expect(await json('/code', [1.5])).to.equal('400, [0] typeMismatch');
  });

  it('leave forms alone, as in Spring', async () => {
    expect(await (await serveTyped([Decorated])).form('/note', 'draft=d')).to.deep.equal(['d']);
  });

  it('read a subtype that has its name as a literal member', async () => {
    const { json } = await serveTyped([Decorated]);
    expect(await json('/pet', { kind: 'cat', name: 'Tom' })).to.deep.equal([
      { kind: 'cat', name: 'Tom' },
      true,
    ]);
    expect(await json('/pet', { kind: 'cat' })).to.equal('400, name typeMismatch');
  });

  it("validate a subtype's own constraints, and read one from a part", async () => {
    const { json, served } = await serveTyped([Decorated]);
    expect(await json('/pets', [{ kind: 'fish', fin_count: 0 }])).to.match(/^400, .*fins Min$/);
    const body = new FormData();
    body.set('pet', new Blob(['{"kind":"fish"}'], { type: 'application/json' }));
    const answer = await fetch(`${served.origin}/part`, { method: 'POST', body });
    expect(await answer.json()).to.deep.equal({ kind: 'fish', fin_count: 1 });
  });

  it('choose among the subtypes that a property lists, and in a union by a renamed member', async () => {
    const { json } = await serveTyped([Decorated]);
    const mixed = { sounds: [{ '@type': 'bark', loud: false }], trade: { op: 'buy', how_many: 2 } };
    expect(await json('/mixed', mixed)).to.deep.equal([mixed, true]);
    expect(await json('/mixed', { sounds: [{ '@type': 'Mixed' }] })).to.equal(
      '400, sounds[0].@type typeMismatch',
    );
  });

  it('rename the members of interfaces and aliases, but no keys of a map', async () => {
    const { json } = await serveTyped([Decorated], {
      properties: { 'spring.jackson.property-naming-strategy': 'SNAKE_CASE' },
    });
    const person = {
      first_name: 'a',
      home_address: { zip_code: 'z' },
      by_name: { someKey: { zip_code: 'y' } },
    };
    expect(await json('/person', person)).to.deep.equal({ asSent: person, firstName: 'a' });
  });

  it('quote a returned enum, but no other text', async () => {
    const { get } = await serve([Decorated]);
    for (const path of ['/color', '/entity']) {
      const { text, headers } = await get(path);
      expect([text, headers['content-type']]).to.deep.equal(['"red"', 'application/json']);
    }
    expect((await get('/word')).text).to.equal('a');
  });

  it('can be asked for the properties of a type in each direction', () => {
    const shapeOf = (type, direction) =>
      describeJson(TypeDescriptor.of(type), direction, DEFAULT_JSON_SETTINGS);
    const list = (type, direction) =>
      shapeOf(type, direction).properties.map(
        ({ name, type, required }) => `${name}${required ? '' : '?'}: ${type}`,
      );
    expect(list(User, 'read')).to.deep.equal(['user_name?: String', 'password?: String', 'e_mail?: String']);
    expect(list(User, 'write')).to.deep.equal(['id: Integer', 'user_name: String', 'e_mail: String']);
    expect(list(Order, 'read')).to.deep.equal(['ship_to: Address', 'key?: String']);
    expect([...shapeOf(Pet, 'read').subtypes.byName.keys()]).to.deep.equal(['cat', 'fish']);
    expect(String(shapeOf(Code, 'write').type)).to.equal('Integer');
  });

  it('stop the start-up where they could not be honoured', async () => {
    class Closed {
      constructor(
        @JsonIgnore() readonly id: string,
        readonly name: string,
      ) {}
    }
    class Timeless {
      @JsonFormat({ pattern: 'yyyy-MM-dd HH:mm' }) days: Temporal.PlainDate[] = [];
    }
    class Texty {
      @JsonFormat({ pattern: 'yyyy' }) year = '';
    }
    class Shut {
      name = '';
      @JsonFormat({ pattern: 'yyyy' }) private at = new Date();
    }
    @RestController()
    class Reads {
      @PostMapping('/') add(@RequestBody() body: Closed) {}
    }
    @RestController()
    class Writes {
      @GetMapping('/a') a(): { within: Timeless[] } {
        return null!;
      }
      @GetMapping('/b') async b(): Promise<ResponseEntity<Page<Texty>>> {
        return null!;
      }
      @GetMapping('/c') c(): Shut {
        return null!;
      }
    }
    expect((await startUpError([Reads])).message).to.include('Closed.id: the constructor needs it');
    expect((await startUpError([Writes])).message)
      .to.include('Timeless.days: a PlainDate lacks a part')
      .and.include('Texty.year: the pattern of @JsonFormat needs a Date')
      .and.include('Shut.at: it is private');
  });
});
