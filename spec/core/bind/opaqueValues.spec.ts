import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { GetMapping, RestController } from 'dispatcher-servlet';
import { serve } from '../../support/serve.js';

function serveValue(make: () => unknown) {
  @RestController()
  class Values {
    @GetMapping('/') get() {
      return { value: make() };
    }
  }
  return serve([Values], { xml: true });
}

class Shelf {
  #books = [1, 2];
  *[Symbol.iterator]() {
    yield* this.#books;
  }
}

class Sealed {
  #name = 'a';
  get name() {
    return this.#name;
  }
}

describe('A value within a body that JSON.stringify would turn into {}', () => {
  const written: Record<string, [() => unknown, unknown, string]> = {
    'an ArrayBuffer': [() => Uint8Array.of(1, 2).buffer, 'AQI=', 'AQI='],
    'a DataView': [() => new DataView(Uint8Array.of(0, 1, 2).buffer, 1), 'AQI=', 'AQI='],
    'a typed array': [() => Int16Array.of(1, 2), [1, 2], '1</value><value>2'],
    'an iterator': [() => new Set([1, 2]).values(), [1, 2], '1</value><value>2'],
    'an iterator before a bigint': [() => [[1].values(), 2n], [[1], 2], '1</value><value>2'],
    'an iterable without fields': [() => new Shelf(), [1, 2], '1</value><value>2'],
    'a RegExp': [() => /a+/, 'a+', 'a+'],
    Headers: [() => new Headers({ a: 'b' }), { a: 'b' }, '<a>b</a>'],
    URLSearchParams: [() => new URLSearchParams('a=b'), { a: ['b'] }, '<a>b</a>'],
    'an Error with fields': [
      () => Object.assign(new Error('secret'), { code: 1 }),
      { code: 1 },
      '<code>1</code>',
    ],
  };
  for (const [name, [make, value, xml]] of Object.entries(written)) {
    it(`is written if it is ${name}`, async () => {
      const { get } = await serveValue(make);
      expect((await get('/')).json).to.deep.equal({ value });
      expect((await get('/', { accept: 'text/xml' })).text).to.equal(`<Map><value>${xml}</value></Map>`);
    });
  }

  const refused: Record<string, [() => unknown, string]> = {
    'a list of promises': [() => [1, 2].map(async (id) => id), 'Promise.all'],
    'a Blob': [() => new Blob(['a']), 'arrayBuffer()'],
    'a Response': [() => new Response('a'), 'arrayBuffer()'],
    'an Error': [() => new RangeError('secret'), 'Throw it'],
    'a WeakMap': [() => new WeakMap(), 'Use a Map'],
    "Node's stream": [() => Readable.from(['a']), 'return it as the whole body'],
    'a web stream': [() => new ReadableStream(), 'return it as the whole body'],
    'an async generator': [() => (async function* () {})(), 'return it as the whole body'],
    'an instance with only getters': [() => new Sealed(), '@JsonProperty()'],
    'an iterator without end': [
      function* () {
        for (;;) yield 1;
      },
      'over 1000000 items',
    ],
  };
  for (const [name, [make, fix]] of Object.entries(refused)) {
    it(`is a 500 whose log says what to change if it is ${name}`, async () => {
      const { get, errors } = await serveValue(make);
      for (const accept of ['application/json', 'text/xml'])
        expect((await get('/', { accept })).status).to.equal(500);
      expect(errors()).to.have.length(2);
      for (const { err } of errors()) expect(err.message).to.include(fix);
    });
  }

  it('leaves no rejection unhandled and no file open', async () => {
    const unhandled = [];
    const note = (reason) => unhandled.push(reason);
    const file = createReadStream(new URL(import.meta.url));
    process.on('unhandledRejection', note);
    const { get } = await serveValue(() => [[1, 2].map(async () => Promise.reject(new Error('down'))), file]);
    expect((await get('/')).status).to.equal(500);
    await nextTurn();
    process.off('unhandledRejection', note);
    expect([unhandled, file.destroyed]).to.deep.equal([[], true]);
  });
});
