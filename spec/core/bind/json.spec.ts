import { expect } from 'chai';
import { Field, Integer, JsonReadException, TypeDescriptor } from 'dispatcher-servlet';
import fc from 'fast-check';
import { readJson } from '#internal/core/bind/json/readJson.js';
import { writeJson } from '#internal/core/bind/json/writeJson.js';
import { settings, thrownBy } from './support.js';

enum Color {
  RED = 'red',
  GREEN = 'green',
}

class Item {
  name = '';
  price = 0;
}

class Order {
  @Field() id: bigint;
  @Field(Integer) count;
  @Field() paid: boolean;
  @Field() at: Date;
  @Field() text: string;
  @Field(Color) color;
  @Field(Buffer) bytes;
  @Field([Item]) items;
  @Field(Map, Item) byName;
  @Field(Set, Date) days;
  anything;
}

const read = (text, type = Order) => readJson(text, TypeDescriptor.of(type), settings());

describe('readJson', () => {
  it('builds instances, lists, maps, sets and dates', () => {
    const order = read(
      '\ufeff{"items":[{"name":"a"},null],"byName":{"b":{"price":2}},"days":["2020-01-02"],"anything":{"x":[1]}}',
    );
    expect(order)
      .to.be.instanceOf(Order)
      .and.deep.include({ days: new Set([new Date('2020-01-02')]), anything: { x: [1] } });
    expect(order.items[0]).to.be.instanceOf(Item).and.include({ name: 'a', price: 0 });
    expect(order.byName.get('b')).to.be.instanceOf(Item);
  });

  it('sets declared fields only, and no prototype', () => {
    const json =
      '{"name":"a","admin":true,"__proto__":{"x":9007199254740993},"constructor":{"prototype":{"x":1}}}';
    expect(Object.entries(read(json, Item))).to.deep.equal([
      ['name', 'a'],
      ['price', 0],
    ]);
    expect([read(json, Item).x, read(json, Object).x]).to.deep.equal([undefined, undefined]);
  });

  for (const [field, json, expected] of [
    ['id', '9007199254740993', 9007199254740993n],
    ['id', '"-9007199254740993"', -9007199254740993n],
    ['id', '5', 5n],
    ['count', '" 5 "', 5],
    ['count', '1.0', 1],
    ['count', '""', null],
    ['paid', '"True"', true],
    ['paid', '0', false],
    ['text', '1.50', '1.50'],
    ['text', '9007199254740993', '9007199254740993'],
    ['text', 'true', 'true'],
    ['at', '0', new Date(0)],
    ['color', '"GREEN"', 'green'],
    ['color', '"red"', 'red'],
    ['color', '1', 'green'],
    ['bytes', '"aGk="', Buffer.from('hi')],
  ]) {
    it(`reads ${json} into ${field}`, () => {
      expect(read(`{"${field}":${json}}`)[field]).to.deep.equal(expected);
    });
  }

  for (const [field, json, path = field] of [
    ['count', '1.5'],
    ['count', '3000000000'],
    ['count', 'true'],
    ['id', '1e30'],
    ['paid', '2'],
    ['paid', '"yes"'],
    ['text', '{}'],
    ['at', '"2020-02-31"'],
    ['at', '{}'],
    ['color', '"Red"'],
    ['color', '2'],
    ['bytes', '"*"'],
    ['items', '"a"'],
    ['items', '[[]]', 'items[0]'],
    ['items', '[{},{"price":null}]', 'items[1].price'],
    ['items', '[{"price":9007199254740993}]', 'items[0].price'],
  ]) {
    it(`refuses ${json} for ${field}, naming the field`, () => {
      const error = thrownBy(() => read(`{"${field}":${json}}`));
      expect(error).to.be.instanceOf(JsonReadException);
      expect(error.getField()).to.equal(path);
    });
  }

  it('keeps large whole numbers exact in plain data, and leaves strings alone', () => {
    expect(
      read(
        String.raw`["\\",9007199254740993,"\" 9007199254740993",0.12345678901234566,1e30,9007199254740991]`,
        Array,
      ),
    ).to.deep.equal([
      '\\',
      9007199254740993n,
      '" 9007199254740993',
      0.12345678901234566,
      1e30,
      9007199254740991,
    ]);
  });

  it('refuses malformed text and numbers that have no value', () => {
    for (const text of [
      '',
      '{',
      '{} x',
      '{12345678901234567:1}',
      '[1e999]',
      `[${'9'.repeat(1001)}]`,
      `"${'a'.repeat(600)}`,
    ]) {
      expect(() => read(text, Object), text).to.throw(JsonReadException);
    }
    expect(() => read('{}', Array)).to.throw(JsonReadException);
  });

  it('allows 500 levels of nesting, not counting brackets in strings', () => {
    const nested = (depth) => `${'['.repeat(depth)}"[[{{"${']'.repeat(depth)}`;
    expect(read(nested(500), Array)).to.have.length(1);
    expect(() => read(nested(501), Array)).to.throw('limits.jsonDepth is 500');
  });
});

describe('writeJson', () => {
  it('writes what JSON.stringify would lose', () => {
    const value = {
      map: new Map([
        [2, new Set([1n])],
        [1, undefined],
      ]),
      id: 9007199254740993n,
      bytes: Buffer.from('hi'),
      ratio: NaN,
      at: new Date(0),
      list: [undefined],
    };
    expect(writeJson(value)).to.equal(
      '{"map":{"2":[1]},"id":9007199254740993,"bytes":"aGk=","ratio":"NaN","at":"1970-01-01T00:00:00.000Z","list":[null]}',
    );
  });

  it('looks into what toJSON returns', () => {
    const value = { toJSON: () => ({ map: new Map([['a', 1]]) }) };
    expect(writeJson([value])).to.equal('[{"map":{"a":1}}]');
    expect(writeJson(value)).to.equal('{"map":{"a":1}}');
  });

  it('refuses a cycle, but not an object that occurs twice', () => {
    const shared = { id: 1n };
    expect(writeJson([shared, shared])).to.equal('[{"id":1},{"id":1}]');
    const cycle = {};
    cycle.left = cycle.right = cycle;
    expect(() => writeJson(cycle)).to.throw(TypeError, 'circular');
  });

  it('agrees with JSON.stringify on ordinary data, and reads back any bigint', () => {
    fc.assert(
      fc.property(fc.jsonValue(), fc.bigInt({ min: 2n ** 53n, max: 2n ** 90n }), (data, id) => {
        const json = writeJson([data, id]);
        expect(json).to.equal(`[${JSON.stringify(data)},${id}]`);
        expect(read(json, Array)[1]).to.equal(id);
      }),
      { seed: 4 },
    );
  });
});

describe('A whole number that is too large for a number', () => {
  it('is a bigint wherever it stands, and the last of a repeated key counts', () => {
    const big = 9007199254740993n;
    for (const [text, expected] of [
      [`${big}`, big],
      [`[[1,"${big},",{"a,\\"\\u0062":[{},-${big}]}],${big}]`, [[1, `${big},`, { 'a,"b': [{}, -big] }], big]],
      [`{"a":${big},"a":1,"b":{"c":${big}},"b":[2]}`, { a: 1, b: [2] }],
      [`{"a":${big},"a":${big - 1n},"b":1e999,"b":1e20}`, { a: big - 1n, b: 1e20 }],
      [`[${'0.5,'.repeat(20_000)}${big}]`, [...Array(20_000).fill(0.5), big]],
    ]) {
      expect(read(text, Object), text.slice(0, 80)).to.eql(expected);
    }
  });
});
