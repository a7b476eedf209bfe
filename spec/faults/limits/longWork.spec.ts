import { expect } from 'chai';
import { Matches } from 'class-validator';
import {
  BindingResult,
  Field,
  InitBinder,
  ModelAttribute,
  PostMapping,
  RequestBody,
  RequestParam,
  RestController,
  Valid,
  WebDataBinder,
} from 'dispatcher-servlet';
import { Pattern } from 'dispatcher-servlet/validation';
import * as v from 'valibot';
import { z } from 'zod';
import { serve } from '../../support/serve.js';

describe('A large form', () => {
  const COUNT = 5000;
  const numbered = (make) => Array.from({ length: COUNT }, (_, n) => make(n));

  class Survey {
    @Field([Number]) marks?: number[];
    @Field(Map, Number) scores?: Map<string, number>;
    agreed = true;
  }

  /** Reading a number takes 20 µs at least. `turns` is how often the loop has come round meanwhile. */
  async function start() {
    const seen = { turns: 0 };
    let isAwaitingTurn = false;
    const parse = (text) => {
      if (!isAwaitingTurn) setImmediate(() => (isAwaitingTurn = false));
      seen.turns += isAwaitingTurn ? 0 : 1;
      isAwaitingTurn = true;
      for (const end = performance.now() + 0.02; performance.now() < end;);
      return Number(text);
    };

    @RestController()
    class Surveys {
      #binder;
      @InitBinder() init(binder: WebDataBinder) {
        (this.#binder = binder).addCustomFormatter({ parse, print: String }, Number);
      }
      @PostMapping('/bound') bound(@ModelAttribute() survey: Survey) {
        return [survey.marks ?? numbered((n) => survey.scores.get(`k${n}`)), survey.agreed];
      }
      @PostMapping('/named') named(@RequestParam({ type: [Number] }) marks: number[]) {
        return [marks, false];
      }
      @PostMapping('/byHand') byHand(@ModelAttribute() survey: Survey) {
        this.#binder.bind(new Map([['marks', numbered(String)]]));
        return survey.marks.length;
      }
    }
    const { post } = await serve([Surveys]);
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    return { seen, send: async (path, body) => (await post(path, { headers, body })).json };
  }

  for (const [what, path, body] of [
    ['many fields', '/bound', numbered((n) => `scores[k${n}]=${n}`).join('&')],
    ['a field with many commas', '/bound', `marks=${numbered(String)}`],
    ['a parameter with many values', '/named', numbered((n) => `marks=${n}`).join('&')],
  ]) {
    it(`lets other requests have a turn while it binds ${what}`, async () => {
      const { seen, send } = await start();
      expect(await send(path, `${body}&_agreed=on`)).to.eql([numbered(Number), false]);
      expect(seen.turns).to.be.above(1);
    });
  }

  it('is bound by the time that a call of `bind` by the application returns', async () => {
    expect(await (await start()).send('/byHand', 'agreed=true')).to.equal(COUNT);
  });
});

describe('A text on which a pattern runs out of room', () => {
  const PAIRS = /^(a|b)*$/;
  const long = { code: 'ab'.repeat(4_500_000) };

  class Constrained {
    @Pattern({ regexp: '(a|b)*' }) code = '';
  }
  class Decorated {
    @Matches(PAIRS) code = '';
  }
  const endless = () => endless() + 1;

  async function start(type, ...schema) {
    @RestController()
    class Codes {
      @PostMapping('/') check(@Valid(...schema) @RequestBody({ type }) _body: object, result: BindingResult) {
        return result.getAllErrors().map((error) => error.getDefaultMessage());
      }
    }
    return await serve([Codes]);
  }

  for (const [what, type, ...schema] of [
    ['@Pattern', Constrained],
    ['class-validator', Decorated],
    ['zod', Object, z.object({ code: z.string().regex(PAIRS) })],
    ['an async zod schema', Object, z.object({ code: z.string().regex(PAIRS) }).refine(async () => true)],
    ['valibot', Object, v.object({ code: v.pipe(v.string(), v.regex(PAIRS)) })],
  ]) {
    it(`is an error of validation under ${what}`, async () => {
      const { post } = await start(type, ...schema);
      expect((await post('/', { json: { code: 'ab'.repeat(50_000) } })).json).to.eql([]);
      expect((await post('/', { json: long })).json.join()).to.include('is too long to be matched');
    });
  }

  it('does not excuse a validator that recurses without end on a short one', async () => {
    const { post } = await start(Object, z.object({}).refine(endless));
    expect((await post('/', { json: { code: 'ab' } })).status).to.equal(500);
  });
});

describe('A large body under a recursive zod schema', () => {
  it('is not parsed again for each option of each union above it', async () => {
    let checks = 0;
    const leaves = z.array(z.object({ n: z.number().refine(() => ++checks < 1e6) }));
    const fork = z.lazy(() =>
      z.union(['a', 'b'].map((kind) => z.object({ next: fork.optional(), leaves, kind: z.literal(kind) }))),
    );
    @RestController()
    class Forks {
      @PostMapping('/') check(@Valid(fork) @RequestBody() body: object) {
        return body;
      }
    }
    let json;
    for (let depth = 0; depth < 30; depth++)
      json = { next: json, leaves: Array(500).fill({ n: 1 }), kind: 'b' };
    expect((await (await serve([Forks])).post('/', { json })).text).to.equal(JSON.stringify(json));
    expect(checks).to.be.at.most(4 * 30 * 500);
  });
});
