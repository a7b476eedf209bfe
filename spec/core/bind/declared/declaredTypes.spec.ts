import { expect } from 'chai';
import { complaints, replayTopic } from '../../../conformance/harness/replayTopic.js';
import { loadTopic } from '../../../conformance/harness/topics.js';
import { serve } from '../../../support/serve.js';
import { compileCases } from './compile.js';
import { withoutStatedTypes } from './twins.js';
import { Instance, TypeGenerator } from './generate.js';

const SEED = Number(process.env.SEED ?? 1);
const [TYPES, VALUES] = [60, 4];

const generator = new TypeGenerator(SEED);
const types = Array.from({ length: TYPES }, () => generator.type(3));
const handlers = types.map(
  ({ source }, index) => `
  @PostMapping('/json/${index}') json${index}(@RequestBody() body: Box<${source}>) { return this.keep(body); }
  @PostMapping('/form/${index}') form${index}(form: Box<${source}>) { return this.keep(form); }`,
);
const jsonTwin = withoutStatedTypes('json');
const load = compileCases(
  [
    'bodies',
    'answers',
    'streams',
    'keys',
    'forms',
    'parameters',
    'generics',
    'injection',
    'constraints',
    'templates',
    'startUp',
    'json',
    jsonTwin,
  ],
  `import { type Integer, PostMapping, RequestBody, RestController } from 'dispatcher-servlet';
${generator.declarations.join('\n')}
export const received: unknown[] = [];
@RestController()
export class Generated {
  keep<T>(value: T): T { received.push(value); return value; }
  ${handlers.join('')}
}`,
);
for (const name of [
  'bodies',
  'answers',
  'streams',
  'keys',
  'forms',
  'parameters',
  'generics',
  'injection',
  'constraints',
  'templates',
  'startUp',
  'json',
])
  await load(name);
const { Generated, received } = await load('generated');

/** A received value with each instance of a generated class in the form that the generator gives it. */
function comparable(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (Array.isArray(value)) return value.map(comparable);
  if (value instanceof Set) return new Set([...value].map(comparable));
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, comparable(each)]));
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  const fields = Object.fromEntries(entries.map(([key, each]) => [key, comparable(each)]));
  const { name } = Object.getPrototypeOf(value).constructor;
  return name === 'Object' ? fields : new Instance(name, fields);
}

/** A form has no way to say null, or that a list or an object is empty. */
function fieldsOf(value: unknown, path: string): [string, string][] | undefined {
  if (value === null) return undefined;
  if (typeof value !== 'object') return [[path, String(value)]];
  const all = Object.entries(value).map(([key, each]) =>
    fieldsOf(each, Array.isArray(value) ? `${path}[${key}]` : `${path}.${key}`),
  );
  return all.length === 0 || all.includes(undefined) ? undefined : (all.flat() as [string, string][]);
}

describe(`Generated types (seed ${SEED})`, () => {
  it('hand over what they admit unchanged, from JSON and forms, and answer with the same', async () => {
    const { post, form } = await serve([Generated]);
    let forms = 0;
    for (const [index, type] of types.entries()) {
      for (let count = 0; count < VALUES; count++) {
        const sample = type.sample();
        const about = `${type.source} from ${JSON.stringify(sample.sent)}`;
        const fields = type.fitsForm ? fieldsOf(sample.sent, 'content') : undefined;
        const requests = [() => post(`/json/${index}`, { json: { content: sample.sent, undeclared: 1 } })];
        if (fields)
          forms += requests.push(() => form(`/form/${index}`, String(new URLSearchParams(fields)))) - 1;
        for (const request of requests) {
          expect((await request()).json, about).to.eql({ content: sample.sent });
          expect(comparable(received.pop()), about).to.eql({ content: sample.received });
        }
      }
    }
    expect(forms).to.be.above(TYPES / 2);
  });

  it('answer what they exclude with a 400 that names the path', async () => {
    const { post } = await serve([Generated], { problemDetails: 'everywhere' });
    for (const [index, type] of types.entries()) {
      for (let count = 0; count < VALUES; count++) {
        const { sent, path } = type.fault();
        const { status, json } = await post(`/json/${index}`, { json: { content: sent } });
        expect([status, json.errors?.[0].field], `${type.source} from ${JSON.stringify(sent)}`).to.eql([
          400,
          `content${path}`,
        ]);
      }
    }
    expect(received).to.eql([]);
  });
});

describe('The twin of the topic json', () => {
  it('answers as Spring does under the compile step too, without a @Field', async () => {
    const twin = (await load(jsonTwin)) as object;
    expect(complaints(await replayTopic(await loadTopic('json'), 4, twin))).to.deep.equal([]);
  }).timeout(120_000);
});
