import { expect } from 'chai';
import {
  CookieValue,
  ExceptionHandler,
  GetMapping,
  type Integer,
  PathVariable,
  RequestHeader,
  RequestParam,
  RestController,
} from 'dispatcher-servlet';
import { serveTyped } from './client.js';

enum Size {
  S,
  L,
}
const enum Tone {
  Dark = 'dark',
}

@RestController()
class Parameters {
  @GetMapping('/size/{size}') size(@PathVariable() size: Size, @RequestHeader() tone?: Tone) {
    return { size: size + 0, tone };
  }
  @GetMapping('/absent') absent(
    @RequestParam() a: number | null,
    @RequestParam() b = 2,
    @CookieValue() c?: Integer,
  ) {
    return { a, b, c };
  }
  @GetMapping('/bare') bare(id: Integer, limit?: number | 'all') {
    return { id, limit };
  }
  @GetMapping('/lists') lists(
    @RequestParam() ids: readonly number[] = [],
    @RequestParam() at?: [number, boolean],
    @RequestParam() tag?: string | string[],
  ) {
    return { ids, at, tag };
  }
  @GetMapping('/all') all(
    @RequestParam() numbers: Record<string, number>,
    @RequestParam() texts: Map<string, string[]>,
  ) {
    return { numbers, texts };
  }
  @GetMapping('/stated') stated(@RequestParam({ required: true }) a?: string) {
    return { a };
  }
}

class Lost extends Error {}
class Gone extends Error {}

@RestController()
class Failures {
  @GetMapping('/{kind}') fail(@PathVariable() kind: string) {
    throw new Error('outer', { cause: kind === 'gone' ? new Gone() : new RangeError() });
  }
  @ExceptionHandler() handle(error: Lost | Gone) {
    return { handled: error.constructor.name };
  }
}

describe('A parameter of a declared type', () => {
  it('maps an exception handler to each class of a union, and to no other', async () => {
    const { get } = await serveTyped([Failures]);
    expect(await get('/gone')).to.eql({ handled: 'Gone' });
    expect(await get('/other')).to.equal('500');
  });

  it("takes only an enum's constants, a numeric one's by name", async () => {
    const { get } = await serveTyped([Parameters]);
    expect(await get('/size/L', { tone: 'dark' })).to.eql({ size: 1, tone: 'dark' });
    expect(await get('/size/1')).to.equal('400, size typeMismatch');
    expect(await get('/size/S', { tone: 'light' })).to.equal('400, tone typeMismatch');
  });

  it('may be absent only as its type says', async () => {
    const { get } = await serveTyped([Parameters]);
    expect(await get('/absent')).to.eql({ a: null, b: 2 });
    expect(await get('/absent?a=&b=3', { cookie: 'c=4' })).to.eql({ a: null, b: 3, c: 4 });
    expect(await get('/bare')).to.equal('400');
    expect(await get('/stated')).to.equal('400');
  });

  it('is converted to an Integer, or to an option of a union', async () => {
    const { get } = await serveTyped([Parameters]);
    expect(await get('/bare?id=1&limit=all')).to.eql({ id: 1, limit: 'all' });
    expect(await get('/bare?id=1&limit=5')).to.eql({ id: 1, limit: 5 });
    expect(await get('/bare?id=1.5')).to.equal('400, id typeMismatch');
    expect(await get('/bare?id=1&limit=some')).to.equal('400, limit typeMismatch');
  });

  it('has its elements converted', async () => {
    const { get } = await serveTyped([Parameters]);
    expect(await get('/lists?ids=1,2&at=3,on&tag=a')).to.eql({ ids: [1, 2], at: [3, true], tag: 'a' });
    expect(await get('/lists?tag=a&tag=b')).to.eql({ ids: [], tag: ['a', 'b'] });
    expect(await get('/lists?ids=1,,2')).to.equal('400, ids typeMismatch');
    expect(await get('/lists?at=3')).to.equal('400, at typeMismatch');
    expect(await get('/all?a=1&a=2')).to.eql({ numbers: { a: 1 }, texts: { a: ['1', '2'] } });
    expect(await get('/all?a=x')).to.equal('400, a typeMismatch');
  });
});
