import { expect } from 'chai';
import {
  BindingResult,
  DateTimeFormat,
  ModelAttribute,
  PostMapping,
  RestController,
  Valid,
} from 'dispatcher-servlet';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { serve } from '../../support/serve.js';

function serveSchema(schema, type = undefined) {
  @RestController()
  class Forms {
    @PostMapping('/') save(
      @Valid(schema) @ModelAttribute({ name: 'form', type }) form: object,
      result: BindingResult,
    ) {
      return result.hasErrors()
        ? result
            .getFieldErrors()
            .map(({ field, code }) => `${field}:${code}`)
            .sort()
        : form;
    }
  }
  return serve([Forms]).then(
    ({ form }) =>
      async (body) =>
        (await form('/', body)).json,
  );
}

const zodSchema = (zod) =>
  zod.object({
    tags: zod.array(zod.string()).optional(),
    codes: zod.array(zod.number()).optional(),
    age: zod.number().min(18).optional(),
    rank: zod.number().nullable().optional(),
    count: zod.number().default(1),
    gift: zod.boolean().optional(),
    day: zod.date().optional(),
    nick: zod.string().min(2).max(5).optional(),
    lines: zod.array(zod.object({ sizes: zod.array(zod.number()) })).optional(),
    tips: zod.record(zod.string(), zod.number()).optional(),
  });

const schemas = {
  zod: zodSchema(z),
  'zod 3': zodSchema(z3).refine(() => true),
  valibot: v.object({
    tags: v.optional(v.array(v.string())),
    codes: v.optional(v.array(v.number())),
    age: v.optional(v.pipe(v.number(), v.minValue(18))),
    rank: v.nullish(v.number()),
    count: v.optional(v.number(), 1),
    gift: v.optional(v.boolean()),
    day: v.optional(v.date()),
    nick: v.optional(v.pipe(v.string(), v.minLength(2), v.maxLength(5))),
    lines: v.optional(v.array(v.object({ sizes: v.array(v.number()) }))),
    tips: v.optional(v.record(v.string(), v.number())),
  }),
};

for (const [library, schema] of Object.entries(schemas)) {
  describe(`a form that only a schema of ${library} describes`, () => {
    it('takes one value for a list, at any depth', async () => {
      const post = await serveSchema(schema);
      expect(await post('tags=a&codes=1&lines[0].sizes=4')).to.eql({
        tags: ['a'],
        codes: [1],
        lines: [{ sizes: [4] }],
        count: 1,
      });
      expect(await post('tags=a&tags=b&codes[]=1')).to.eql({ tags: ['a', 'b'], codes: [1], count: 1 });
    });

    it('converts text to the types that the schema expects', async () => {
      const post = await serveSchema(schema);
      expect(await post('age=20&gift=off&day=2020-02-29&tips[cook]=2.5&codes[0]=7')).to.eql({
        age: 20,
        gift: false,
        day: '2020-02-29T00:00:00.000Z',
        tips: { cook: 2.5 },
        codes: [7],
        count: 1,
      });
    });

    it('takes a blank for an absent value, or for null where the schema asks for it', async () => {
      const post = await serveSchema(schema);
      expect(await post('age=&rank=&count=&day=')).to.eql({ rank: null, count: 1 });
    });

    it('reads checkbox markers', async () => {
      const post = await serveSchema(schema);
      expect(await post('_gift=on&_tags=on&_nick=on&_csrf=a')).to.eql({ gift: false, tags: [], count: 1 });
    });

    it('reports what does not convert beside what does not validate, once each', async () => {
      const post = await serveSchema(schema);
      expect(await post('age=7&count=x&day=2020-02-31&nick=a&codes=1,x')).to.eql([
        'age:Min',
        'codes:typeMismatch',
        'count:typeMismatch',
        'day:typeMismatch',
        'nick:Size',
      ]);
    });
  });
}

describe("a schema's types", () => {
  it('keep z.coerce from turning a blank into 0 and "false" into true', async () => {
    const post = await serveSchema(z.object({ age: z.coerce.number(), gift: z.coerce.boolean() }));
    expect(await post('age=3&gift=false')).to.eql({ age: 3, gift: false });
    expect(await post('age=&gift=on')).to.eql(['age:NotNull']);
  });

  it('leave text to a schema that converts it itself', async () => {
    const post = await serveSchema(
      z.object({
        a: z.string().transform((text) => text.length),
        b: z.preprocess((text) => String(text).split(';'), z.array(z.string())),
        c: z.stringbool(),
      }),
    );
    expect(await post('a=123&b=x;y&c=enabled')).to.eql({ a: 3, b: ['x', 'y'], c: true });
  });

  it('are found in unions and in schemas that contain themselves', async () => {
    const node = z.object({ size: z.number(), next: z.lazy(() => node).optional() });
    const post = await serveSchema(
      z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('tree'), root: node }),
        z.object({ kind: z.literal('none') }),
      ]),
    );
    expect(await post('kind=tree&root.size=1&root.next.size=2')).to.eql({
      kind: 'tree',
      root: { size: 1, next: { size: 2 } },
    });
  });

  it("fill in for a class's fields that have none, and yield to those that have", async () => {
    class Form {
      age?: number;
      codes: number[] = [];
      @DateTimeFormat('dd.MM.yyyy') day?: Date;
    }
    const post = await serveSchema(
      z.object({ age: z.number(), codes: z.array(z.number()), day: z.date().optional() }),
      Form,
    );
    expect(await post('age=3&codes=4&day=29.02.2020')).to.eql({
      age: 3,
      codes: [4],
      day: '2020-02-29T00:00:00.000Z',
    });
    expect(await post('age=3&day=')).to.eql({ age: 3, codes: [] });
  });

  it("are unknown for another library's schema, whose lists are named with brackets", async () => {
    const post = await serveSchema({
      '~standard': { version: 1, vendor: 'other', validate: (value) => ({ value }) },
    });
    expect(await post('age=3&tags[]=a&codes=1&codes=2')).to.eql({ age: '3', tags: ['a'], codes: ['1', '2'] });
  });
});
