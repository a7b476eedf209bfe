import { expect } from 'chai';
import {
  BindingResult,
  MultipartFile,
  PostMapping,
  RequestBody,
  RequestParam,
  RestController,
  Valid,
} from 'dispatcher-servlet';
import { Readable } from 'node:stream';
import * as v from 'valibot';
import { z } from 'zod';
import { DEFAULT_LIMITS } from '#internal/core/lang/Limits.js';
import { serve } from '../../support/serve.js';

const MiB = 1024 * 1024;

@RestController()
class Bodies {
  @PostMapping('/plain') plain(@RequestBody() data: object) {
    return data;
  }
  @PostMapping('/strings') strings(@RequestBody({ type: [String] }) strings: string[]) {
    return strings;
  }
  @PostMapping('/upload') upload(@RequestParam() file: MultipartFile) {
    return [file.getContentType()];
  }
}

const start = (limits = {}) => serve([Bodies], { xml: true, limits, error: { includeMessage: 'always' } });
const send = (app, type, body, headers = {}) =>
  app.post('/plain', { body, headers: { 'content-type': `application/${type}`, ...headers } });

describe('The limits', () => {
  it('have the defaults that the manual gives', () => {
    expect(DEFAULT_LIMITS).to.include({
      bodySize: 10 * MiB,
      fileSize: 32 * MiB,
      multipartSize: 128 * MiB,
      parts: 1000,
      jsonDepth: 500,
      bodyNodes: 1_000_000,
      parameters: 10_000,
      listIndex: 256,
      pathDepth: 32,
      forwards: 16,
      sessions: 100_000,
    });
  });

  for (const [type, within, beyond] of [
    ['json', '[{},["{[",1]]', '[{},[],{}]'],
    ['xml', '<a b="1"><c/></a>', '<a b="1"><c d="2"/></a>'],
  ]) {
    it(`allow exactly limits.bodyNodes in ${type}`, async () => {
      const app = await start({ bodyNodes: 3 });
      expect((await send(app, type, within)).status).to.equal(200);
      const { status, json } = await send(app, type, beyond);
      expect(status).to.equal(400);
      expect(json.message).to.include('limits.bodyNodes is 3');
    });
  }

  it('refuse a declared length before any of the body has come', async () => {
    const head = 'POST /plain HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Type: application/json\r\n';
    expect(await (await start()).raw(`${head}Content-Length: ${10 * MiB + 1}\r\n\r\n`)).to.match(
      /^HTTP\/1.1 413/,
    );
  });

  it('hold for an upload that declares no length', async () => {
    const part = '--b\r\nContent-Disposition: form-data; name=file; filename=f\r\n\r\nx\r\n';
    const app = await start({ multipartSize: 1000 });
    const upload = (parts) =>
      app.post('/upload', {
        headers: { 'content-type': 'multipart/form-data; boundary=b' },
        body: Readable.from([part.repeat(parts), '--b--']),
      });
    expect((await upload(10)).status).to.equal(200);
    expect((await upload(20)).status).to.equal(413);
  });

  it('leave the connection fit for the next request once a refused body has been sent', async () => {
    const head = 'POST /plain HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\n';
    const refused = `${head}Transfer-Encoding: chunked\r\n\r\n${MiB.toString(16)}\r\n${' '.repeat(MiB)}\r\n0\r\n\r\n`;
    const next = `${head}Connection: close\r\nContent-Length: 2\r\n\r\n[]`;
    const answers = await (await start({ bodySize: 1000 })).raw(refused + next);
    expect(answers.match(/HTTP\/1.1 \d+/g)).to.eql(['HTTP/1.1 413', 'HTTP/1.1 200']);
  });

  it('hold for compressed data that yields nothing', async () => {
    const emptyBlocks = Buffer.from(`\x78\x9c${'\0\0\0\xff\xff'.repeat(1000)}`, 'latin1');
    const { status } = await send(await start({ bodySize: 1000 }), 'json', Readable.from([emptyBlocks]), {
      'content-encoding': 'deflate',
    });
    expect(status).to.equal(413);
  });

  it("lose none of a part's headers when limits.partHeaderSize is raised", async () => {
    const app = await start({ partHeaderSize: 200_000 });
    const upload = (lines) =>
      app.post('/upload', {
        headers: { 'content-type': 'multipart/form-data; boundary=b' },
        body: `--b\r\nContent-Disposition: form-data; name=file; filename=f\r\n${'Padding: 0123456789\r\n'.repeat(lines)}Content-Type: a/b\r\n\r\nx\r\n--b--`,
      });
    expect((await upload(5000)).json).to.eql(['a/b']);
    expect((await upload(50_000)).status).to.equal(413);
  });
});

describe('A large body', () => {
  it('keeps the spelling of thousands of numbers that are read as strings', async () => {
    const app = await start();
    for (const length of [2047, 2048, 5000]) {
      const numbers = Array.from({ length }, (_, n) => `${n}.50`);
      const options = { body: `[${numbers}]`, headers: { 'content-type': 'application/json' } };
      expect((await app.post('/strings', options)).json).to.eql(numbers);
    }
  });

  async function validate(schema, json) {
    @RestController()
    class Checked {
      @PostMapping('/') check(@Valid(schema) @RequestBody() _data: object, result: BindingResult) {
        return result.getAllErrors().map((error) => `${error.field ?? ''} ${error.getDefaultMessage()}`);
      }
    }
    return (await (await serve([Checked])).post('/', { json })).json;
  }

  it('is not validated to its end once it has 10,000 violations, which keep their places', async () => {
    let checked = 0;
    const name = z.string().refine((text) => ++checked && text !== '', 'is empty');
    const schema = z.object({
      order: z.discriminatedUnion('kind', [z.object({ kind: z.literal('bulk'), names: z.array(name) })]),
    });
    const names = [...Array(15_000).fill('tea'), ...Array(85_000).fill('')];
    const errors = await validate(schema, { order: { kind: 'bulk', names } });
    expect(errors).to.have.length(10_000);
    expect([errors[0], errors.at(-1)]).to.eql(['order.names[15000] is empty', 'order.names[24999] is empty']);
    expect(checked).to.be.at.most(30_000);
  });

  it('is never refused by a refinement that relates its parts', async () => {
    const schema = z
      .object({ ids: z.array(z.number()), refs: z.array(z.number()) })
      .superRefine(({ ids, refs }, context) => {
        for (const [index, ref] of refs.entries())
          if (!ids.includes(ref))
            context.addIssue({ code: 'custom', message: 'is unknown', path: ['refs', index] });
      });
    expect(await validate(schema, { ids: [1], refs: Array(30_000).fill(1) })).to.eql([]);
    const errors = await validate(schema, { ids: [2], refs: Array(30_000).fill(1) });
    expect([errors.length, errors[0]]).to.eql([10_000, 'refs[0] is unknown']);
  });

  it('is taken although an option that it does not fit has more issues than are kept', async () => {
    const numbers = Array(30_000).fill(1);
    const counts = Object.fromEntries(numbers.map((count, index) => [`k${index}`, count]));
    for (const [schema, json] of [
      [z.union([z.array(z.string()), z.array(z.number())]), numbers],
      [z.array(z.string()).catch([]), numbers],
      [z.array(z.union([z.string(), z.number()])), numbers],
      [
        z.intersection(z.record(z.string().startsWith('x'), z.number()), z.record(z.string(), z.number())),
        counts,
      ],
      [v.union([v.array(v.string()), v.array(v.number())]), numbers],
    ]) {
      expect((await validate(schema, json)).length === 0).to.equal(
        !(await schema['~standard'].validate(json)).issues,
      );
    }
  });

  it('is refused for one fault at its end, after many issues that were dropped', async () => {
    const json = [...Array(30_000).fill(1), true];
    for (const schema of [
      z.array(z.union([z.string(), z.number()])),
      v.array(v.union([v.string(), v.number()])),
    ])
      expect((await validate(schema, json)).map((error) => error.split(' ')[0])).to.eql(['[30000]']);
  });

  it('is not shown to a refinement once a part of it has been passed over', async () => {
    const schema = z
      .array(z.object({ name: z.string().min(1) }))
      .refine((lines) => lines.every(({ name }) => name.trim()));
    expect(await validate(schema, [...Array(15_000).fill({ name: '' }), null])).to.have.length(10_000);
  });

  it('meets each async refinement once, and keeps the place of what that finds', async () => {
    let calls = 0;
    const count = z.number().refine(async (value) => ++calls && value !== 4321, 'is taken');
    const numbers = Array.from({ length: 5000 }, (_, n) => n);
    expect(await validate(z.array(count), numbers)).to.eql(['[4321] is taken']);
    expect(await validate(z.record(z.string(), count), { ...numbers })).to.eql(['4321 is taken']);
    expect(calls).to.equal(10_000);
  });

  it('is judged as a whole by the rules that span it', async () => {
    const schema = z
      .tuple([z.array(z.string()).length(25_000), z.array(z.number())])
      .refine(([names, counts]) => names.at(-1).length === counts.at(-1), 'do not agree');
    const names = Array(25_000).fill('tea');
    expect(await validate(schema, [names, Array(25_000).fill(3)])).to.eql([]);
    expect(await validate(schema, [names, Array(25_000).fill(4)])).to.eql([' do not agree']);
  });
});
