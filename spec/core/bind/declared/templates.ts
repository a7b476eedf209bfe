import { expect } from 'chai';
import { Controller, GetMapping, ModelAndView } from 'dispatcher-servlet';
import { directoryWith, serve } from '../../../support/serve.js';

enum Size {
  S,
  M,
}

class Shirt {
  size = Size.S;
  count = 0;
  stars: 0 | 1 = 0;
  labels = new Map([[Size.S, 'small']]);
  private readonly stock = new Set([Size.M, Size.S]);
  getStock() {
    return this.stock;
  }
}

@Controller()
class Shirts {
  @GetMapping('/') show() {
    return new ModelAndView('page', { shirt: new Shirt() });
  }
}

async function render(page: string) {
  const helpers = {
    given: (...args: unknown[]) => {
      const { hash } = args.pop() as { hash: object };
      return [...args, ...Object.values(hash)]
        .flatMap((each) => (each instanceof Set ? [...each] : each))
        .map((each) => `${typeof each} ${each}`)
        .join();
    },
  };
  const { get } = await serve([Shirts], {
    views: { directory: directoryWith({ 'page.hbs': page }), helpers },
  });
  return (await get('/')).text;
}

describe('A numeric enum in a template', () => {
  it('goes by name, and is true even if it is 0', async () => {
    expect(
      await render(
        '{{shirt.size}} {{{shirt.size}}} {{#each shirt.stock}}{{this}}{{/each}} {{#if shirt.size}}yes{{/if}}',
      ),
    ).to.equal('S S MS yes');
    expect(
      await render('{{linkTo "/sizes/{size}" size=shirt.size}} {{lookup shirt.labels shirt.size}}'),
    ).to.equal('/sizes/S small');
  });

  it('leaves other numbers as they are', async () => {
    expect(await render('{{shirt.count}} {{shirt.stars}} {{#if shirt.stars}}yes{{/if}}')).to.equal('0 0 ');
  });

  it("reaches the application's helpers as the number that it is", async () => {
    expect(await render('{{given shirt.stock named=shirt.size}}')).to.equal('number 1,number 0,number 0');
  });
});
