import { expect } from 'chai';
import { GetMapping, PostMapping, RequestBody, RequestParam, RestController } from 'dispatcher-servlet';
import { serveTyped } from './client.js';

enum Size {
  SMALL,
  LARGE,
}
enum Only {
  ONE = 1,
}
class Shelf {
  stock: Partial<Record<Size, number>> = {};
}
interface Attributes {
  [key: `n-${string}`]: number;
  [key: `is-${string}`]: boolean;
}
interface Narrowed {
  [key: string]: string | number;
  [key: `n-${string}`]: number;
}

let received: unknown;
const keep = <T>(value: T): T => (received = value) as T;

@RestController()
class Keys {
  @PostMapping('/sizes') sizes(@RequestBody() body: Record<Size, Size>) {
    return keep(body);
  }
  @PostMapping('/only') only(@RequestBody() body: Record<Only, number>) {
    return keep(body);
  }
  @PostMapping('/shelf') shelf(@RequestBody() shelf: Shelf) {
    return keep(shelf);
  }
  @PostMapping('/shelfForm') shelfForm(shelf: Shelf) {
    return keep(shelf);
  }
  @PostMapping('/attributes') attributes(@RequestBody() body: Attributes) {
    return body;
  }
  @PostMapping('/attributesForm') attributesForm(form: { all: Attributes }) {
    return form.all;
  }
  @GetMapping('/attributes') query(@RequestParam() all: Attributes) {
    return all;
  }
  @GetMapping('/row') row(): Attributes {
    const row = { 'n-a': 1, 'is-b': true, hash: 'secret' };
    return row;
  }
  @PostMapping('/narrowed') narrowed(@RequestBody() body: Narrowed) {
    return body;
  }
}

describe('The keys of a Record of a numeric enum', () => {
  it('go by name in a document, and by value in the handler', async () => {
    const properties = { 'spring.jackson.property-naming-strategy': 'SNAKE_CASE' };
    for (const options of [{}, { properties }]) {
      const { json } = await serveTyped([Keys], options);
      const sizes = { SMALL: 'LARGE', LARGE: 'SMALL' };
      expect(await json('/sizes', sizes)).to.eql(sizes);
      expect(received).to.eql({ [Size.SMALL]: Size.LARGE, [Size.LARGE]: Size.SMALL });
      expect(await json('/only', { ONE: 5 })).to.eql({ ONE: 5 });
      expect(await json('/shelf', { stock: { LARGE: 2 } })).to.eql({ stock: { LARGE: 2 } });
      expect(await json('/sizes', { SMALL: 'LARGE', 1: 'SMALL' })).to.match(/^400, LARGE /);
    }
  });

  it('go by name in a form and in XML', async () => {
    const { form, xml } = await serveTyped([Keys]);
    expect(await form('/shelfForm', 'stock[LARGE]=2&stock.SMALL=1')).to.eql({
      stock: { SMALL: 1, LARGE: 2 },
    });
    expect((received as Shelf).stock).to.eql({ [Size.SMALL]: 1, [Size.LARGE]: 2 });
    await xml('/shelf', '<Shelf><stock><LARGE>3</LARGE></stock></Shelf>');
    expect((received as Shelf).stock).to.eql({ [Size.LARGE]: 3 });
  });
});

describe('Several index signatures', () => {
  const BOTH = { 'n-a': 1, 'is-b': true };

  it('each give their type to the keys that they cover', async () => {
    const { json, form, get } = await serveTyped([Keys]);
    expect(await json('/attributes', BOTH)).to.eql(BOTH);
    expect(await form('/attributesForm', 'all[n-a]=1&all[is-b]=1')).to.eql(BOTH);
    expect(await get('/attributes?n-a=1&is-b=1')).to.eql(BOTH);
    expect(await json('/attributes', { 'n-a': true })).to.match(/^400/);
    expect(await json('/narrowed', { a: 'x', 'n-a': 1 })).to.eql({ a: 'x', 'n-a': 1 });
    expect(await json('/narrowed', { 'n-a': 'x' })).to.match(/^400/);
  });

  it('let no other key in or out', async () => {
    const { json, get } = await serveTyped([Keys]);
    expect(await json('/attributes', { other: 1 })).to.match(/^400/);
    expect(await get('/row')).to.eql(BOTH);
  });
});
