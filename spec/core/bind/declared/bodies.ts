import { expect } from 'chai';
import { IsNotEmpty, Min, ValidateNested } from 'class-validator';
import {
  Field,
  Integer,
  PostMapping,
  RequestBody,
  RequestEntity,
  RestController,
  Valid,
} from 'dispatcher-servlet';
import { z } from 'zod';
import { serveTyped } from './client.js';

enum Size {
  S,
  L,
}
class Account {
  name = '';
  private admin = false;
  protected level = 0;
  isTrusted() {
    return this.admin || this.level > 0;
  }
}
class Crate {
  @Min(1) weight = 1;
}
class Ship {
  @ValidateNested() hold: Record<string, Crate> = {};
}
class Task {
  @IsNotEmpty() title!: string;
  hours!: Integer;
  note!: string | null;
}
class Pet {
  tame = true;
  constructor(
    readonly age: number,
    readonly name: string | null,
    readonly size = Size.S,
    private chip = 'none',
  ) {
    if (age < 0) throw new RangeError('not born');
  }
  getChipped() {
    return this.chip !== 'none';
  }
}
class Person {
  #name = '';
  private city!: string;
  get name() {
    return this.#name;
  }
  set name(name: string) {
    this.#name = name.toUpperCase();
  }
  getCity() {
    return this.city;
  }
  setCity(city: string) {
    this.city = `${city}!`;
  }
}
class Stated {
  @Field(Integer) count?: number;
}
class Page<T> {
  items: T[] = [];
  next?: Page<T>;
}
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
type Loose = { a: number } | { a: number; b: string } | { list: string[] | number[] };
type Maze = { left?: Maze; end: number } | { left?: Maze; end: boolean };
type Shape = { kind: 'dot' } | { kind: 'line'; length: number; points: [number, number?] };
const Search = z.object({
  page: z.number().default(1),
  tags: z.string().transform((text) => text.split(' ')),
});
type Search = z.infer<typeof Search>;

abstract class Crud<T> {
  @PostMapping('/crud') add(@RequestBody() item: T) {
    return item;
  }
}

@RestController()
class Bodies extends Crud<Pet> {
  @PostMapping('/account') account(@RequestBody() body: Account) {
    return body;
  }
  @PostMapping('/list') list(@Valid() @RequestBody() body: Crate[]) {
    return body;
  }
  @PostMapping('/set') set(@Valid() @RequestBody() body: Set<Crate>) {
    return body;
  }
  @PostMapping('/map') map(@Valid() @RequestBody() body: Map<string, Crate[]>) {
    return body;
  }
  @PostMapping('/ship') ship(@Valid() @RequestBody() body: Ship) {
    return body;
  }
  @PostMapping('/task') task(@Valid() @RequestBody() body: Task) {
    return body;
  }
  @PostMapping('/person') person(@RequestBody() body: Person) {
    return body;
  }
  @PostMapping('/stated') stated(@RequestBody() body: Stated) {
    return body;
  }
  @PostMapping('/page') page(@RequestBody() body: Page<Size>) {
    return body;
  }
  @PostMapping('/keys') keys(@RequestBody() body: Map<Size, number>) {
    return { keys: [...body.keys()].join(), body };
  }
  @PostMapping('/json') json(@RequestBody() body: Json) {
    return { body };
  }
  @PostMapping('/loose') loose(@RequestBody() body: Loose) {
    return body;
  }
  @PostMapping('/maze') maze(@RequestBody() body: Maze) {
    return body;
  }
  @PostMapping('/shapes') shapes(@RequestBody() body: { all: Shape[] }) {
    return body;
  }
  @PostMapping('/search') search(@Valid(Search) @RequestBody() body: Search) {
    return body;
  }
  @PostMapping('/unchecked') unchecked(@RequestBody() body: { a: unknown; b: object }) {
    return body;
  }
  @PostMapping('/entity') entity(request: RequestEntity<Size[]>) {
    return { sizes: request.getBody()!.join() };
  }
  @PostMapping('/mail') mail(@RequestBody() body: { to: `${string}@${string}.${string}!` }) {
    return body;
  }
  @PostMapping('/maybe') maybe(@RequestBody() body: Account | null) {
    return { isNull: body === null };
  }
}

describe('A body of a declared type', () => {
  it('neither sets nor shows what a class hides', async () => {
    const { json, xml } = await serveTyped([Bodies]);
    expect(await json('/account', { name: 'a', admin: true, level: 1, trusted: true })).to.eql({
      name: 'a',
      trusted: false,
    });
    expect(await xml('/account', '<a><admin>true</admin></a>')).to.eql({ name: '', trusted: false });
  });

  it('is validated through lists, sets, maps and records', async () => {
    const { json } = await serveTyped([Bodies]);
    expect(await json('/list', [{}, { weight: 0 }])).to.equal('400, [1].weight Min');
    expect(await json('/set', [{ weight: 0 }])).to.equal('400, [0].weight Min');
    expect(await json('/map', { a: [{ weight: 0 }] })).to.equal('400, [a][0].weight Min');
    expect(await json('/ship', { hold: { a: { weight: 0 } } })).to.equal('400, hold.a.weight Min');
    expect(await json('/list', [null])).to.equal('400, [0] typeMismatch');
  });

  it('leaves a missing member to the constraint that refuses it, and otherwise names it', async () => {
    const { json } = await serveTyped([Bodies]);
    expect(await json('/task', { title: 't', hours: 1 })).to.eql({ title: 't', hours: 1, note: null });
    expect(await json('/task', { hours: 1 })).to.equal('400, title NotBlank');
    expect(await json('/task', { title: null })).to.equal('400, title NotBlank, hours required');
    expect(await json('/task', { title: 't' })).to.equal('400, hours typeMismatch');
  });

  it("goes through the constructor, with a generic controller's type argument", async () => {
    const { json } = await serveTyped([Bodies]);
    const pet = { age: 3, name: null, size: 'S', tame: false, chipped: false };
    expect(await json('/crud', { age: '3', tame: false, chip: 'x' })).to.eql(pet);
    expect(await json('/crud', {})).to.equal('400, age typeMismatch');
    expect(await json('/crud', { age: -1 })).to.equal('400');
  });

  it('goes through accessors', async () => {
    const { json } = await serveTyped([Bodies]);
    expect(await json('/person', { name: 'al', city: 'Oslo' })).to.eql({ name: 'AL', city: 'Oslo!' });
    expect(await json('/person', {})).to.equal('400, city typeMismatch');
  });

  it('yields to what is stated, and to a schema', async () => {
    const { json } = await serveTyped([Bodies]);
    expect(await json('/stated', {})).to.eql({});
    expect(await json('/stated', { count: 1.5 })).to.equal('400, count typeMismatch');
    expect(await json('/search', { tags: 'a b' })).to.eql({ page: 1, tags: ['a', 'b'] });
  });

  it('fills in type arguments, and converts keys', async () => {
    const { json } = await serveTyped([Bodies]);
    const page = { items: ['L'], next: { items: ['S'] } };
    expect(await json('/page', page)).to.eql(page);
    expect(await json('/page', { next: { items: [0] } })).to.equal('400, next.items[0] typeMismatch');
    expect(await json('/entity', ['L', 'S'])).to.eql({ sizes: '1,0' });
    expect(await json('/keys', { L: 2 })).to.eql({ keys: '1', body: { L: 2 } });
    expect(await json('/keys', { M: 2 })).to.equal('400, M typeMismatch');
  });

  it('takes the option of a union that keeps the value as it is', async () => {
    const { json } = await serveTyped([Bodies]);
    const body = { a: ['1', 1, true, null, { b: [] }] };
    expect(await json('/json', body)).to.eql({ body });
    for (const each of [{ a: 1 }, { a: 1, b: 'b' }, { list: [1] }, { list: ['1'] }])
      expect(await json('/loose', each)).to.eql(each);
    expect(await json('/loose', { list: [1, 'a'] })).to.match(/^400/);
  });

  it('gives up on unions that would be tried without end', async () => {
    const { served } = await serveTyped([Bodies], { limits: { bodyNodes: 5000 } });
    const body = `${'{"end":1,"left":'.repeat(60)}{"end":"x"}${'}'.repeat(60)}`;
    const { status, text } = await served.post('/maze', {
      body,
      headers: { 'content-type': 'application/json' },
    });
    expect(status).to.equal(400);
    expect(text).to.include('limits.bodyNodes');
  });

  it('is read from XML by the same types', async () => {
    const { xml } = await serveTyped([Bodies]);
    const line = '<s kind="line"><length>2</length><points><p>1</p></points></s>';
    expect(await xml('/shapes', `<r><all>${line}<s><kind>dot</kind></s></all></r>`)).to.eql({
      all: [{ kind: 'line', length: 2, points: [1] }, { kind: 'dot' }],
    });
    expect(await xml('/shapes', '<r><all><s kind="arc"/></all></r>')).to.equal(
      '400, all[0].kind typeMismatch',
    );
  });

  it('has a form converted for a Map', async () => {
    const { form } = await serveTyped([Bodies]);
    expect(await form('/keys', 'L=2')).to.eql({ keys: '1', body: { L: 2 } });
    expect(await form('/keys', 'L=x')).to.equal('400, L typeMismatch');
  });

  it('matches a template literal in one pass', async () => {
    const { json } = await serveTyped([Bodies]);
    expect(await json('/mail', { to: 'a@b@c.d.e!' })).to.eql({ to: 'a@b@c.d.e!' });
    expect(await json('/mail', { to: '@.'.repeat(100_000) })).to.equal('400, to typeMismatch');
  });

  it('passes unknown and object unchecked, and makes an absent body null', async () => {
    const { json } = await serveTyped([Bodies]);
    expect(await json('/unchecked', { a: [1], b: { c: null } })).to.eql({ a: [1], b: { c: null } });
    expect(await json('/maybe', undefined)).to.eql({ isNull: true });
  });
});
