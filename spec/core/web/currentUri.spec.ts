import { expect } from 'chai';
import {
  GetMapping,
  RequestContextHolder,
  RestController,
  ServletUriComponentsBuilder,
  UriComponentsBuilder,
} from 'dispatcher-servlet';
import { setImmediate as tick } from 'node:timers/promises';
import { routes } from '../../support/routes.js';
import { serve } from '../../support/serve.js';

describe('The URI of the current request', () => {
  const self = () => ServletUriComponentsBuilder.fromCurrentRequest().build().toUriString();

  it('is there for a component that asks for it, across awaits and behind a proxy', async () => {
    @RestController()
    class Links {
      @GetMapping('/{any}') async link() {
        await tick();
        return ServletUriComponentsBuilder.fromCurrentRequestUri().toUriString();
      }
    }
    const { get } = await serve([Links], { forwardedHeaders: true });
    const proxy = { 'x-forwarded-host': 'shop.example', 'x-forwarded-proto': 'https' };
    const answers = await Promise.all(['/a', '/b'].map((path) => get(path, proxy)));
    expect(answers.map(({ text }) => text)).to.eql(['https://shop.example/a', 'https://shop.example/b']);
  });

  it('names the fix when only code outside the components asks for it', async () => {
    const without = await serve(routes({ '/a': () => self() }));
    expect((await without.get('/a')).status).to.equal(500);
    expect(without.errors()[0].err.message).to.include('add RequestContextHolder to "components"');

    const { get, origin } = await serve([...routes({ '/a': () => self() }), RequestContextHolder]);
    expect((await get('/a?b=1')).text).to.equal(`${origin}/a?b=1`);
  });
});

describe('A UriComponentsBuilder', () => {
  it("takes JavaScript's collections, dates and absent values", () => {
    const builder = UriComponentsBuilder.fromPath('/{day}')
      .queryParam('a', new Set([1, 2]))
      .queryParams(new URLSearchParams('b=x y'))
      .queryParamIfPresent('c', undefined);
    expect(builder.build(new Map([['day', new Date(0)]]))).to.equal(
      '/1970-01-01T00%3A00%3A00.000Z?a=1&a=2&b=x%20y',
    );
  });
});
