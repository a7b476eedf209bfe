import { expect } from 'chai';
import { WebApplication } from 'dispatcher-servlet';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { declarationOf } from '#internal/core/lang/declaredTypes.js';
import { ErrorContract } from '#internal/servlet/contract/ErrorContract.js';
import { ErrorProperties } from '#internal/servlet/error/ErrorProperties.js';
import { projectWith } from '../compiler/project.js';
import { projectRoot } from '../processes.js';
import { failingSources } from './failingSources.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };
const multipart = (name, content) => ({
  headers: { 'content-type': 'multipart/form-data; boundary=b' },
  body: `--b\r\nContent-Disposition: form-data; name="${name}"; filename="a"\r\n\r\n${content}\r\n--b--\r\n`,
});

/** Requests that are wrong in every way that the framework has a word for. Each is sent to every route. */
const WRONG: { query?: string; id?: string; headers?: object; body?: string }[] = [
  ...['', 'n=x', 'n=0', 'n=%zz', 'age=-1', 'tags%5B999%5D=a'].map((query) => ({ query })),
  ...['x', '%20'].map((id) => ({ id })),
  { headers: { 'x-key': null } },
  { headers: { ...JSON_TYPE, accept: 'application/x-odd' }, body: '{}' },
  { ...multipart('file', 'a'), headers: { ...multipart('', '').headers, accept: 'application/x-odd' } },
  { headers: { ...JSON_TYPE, accept: 'application/json' }, body: '{}' },
  { query: '', headers: { ...JSON_TYPE, accept: 'text/csv, application/json' }, body: '{}' },
  ...['{', '{"age":-1}', `"${'a'.repeat(2000)}"`].map((body) => ({ headers: JSON_TYPE, body })),
  { headers: { 'content-type': 'image/png' }, body: 'a' },
  ...[JSON_TYPE, FORM_TYPE].map((type) => ({ headers: { ...type, 'content-encoding': 'odd' }, body: '{}' })),
  { headers: FORM_TYPE, body: `a=${'a'.repeat(2000)}` },
];
const WRONG_UPLOADS = [
  multipart('other', 'a'),
  multipart('file', 'a'.repeat(2000)),
  { ...multipart('', ''), body: '--b\r\n' },
];

describe('The error contract', () => {
  let project, thrown;
  const note = (event) => (thrown ??= event.error.constructor.name);
  const apps = [];

  before(async function () {
    this.timeout(180_000);
    project = projectWith(failingSources);
    for (const name of ['http-errors', '@hapi'])
      symlinkSync(join(projectRoot, 'node_modules', name), project.path(`node_modules/${name}`));
    expect(await project.build()).to.eql({ status: 0, output: '' });
    subscribe('dispatcher-servlet:error', note);
  });

  after(async () => {
    unsubscribe('dispatcher-servlet:error', note);
    await Promise.all(apps.map((app) => app.close()));
  });

  async function start(options = {}) {
    const limits = { bodySize: 1000, fileSize: 1000 };
    const app = await WebApplication.create({
      scan: project.path('dist/app'),
      logger: false,
      limits,
      ...options,
    });
    apps.push(app);
    const { port } = (await app.listen(0, '127.0.0.1')).address() as { port: number };
    const contract = new ErrorContract(
      app.context,
      app.context.getBean('dispatcherServlet'),
      new ErrorProperties(),
    );
    const routes = new Map(contract.routes().map((route) => [route.info.getPatternValues()[0], route]));

    /** What was thrown and what the client got, in the words of `foreseen`. Null for a success. */
    async function provoke(path, init: { method?; headers?; body? } = {}) {
      thrown = undefined;
      const headers = Object.entries({ accept: 'application/json', 'x-key': 'k', ...init.headers }).filter(
        ([, value]) => value,
      ) as [string, string][];
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { ...init, headers });
      const [text, type] = [await response.text(), response.headers.get('content-type')?.split(';')[0] ?? ''];
      if (response.ok) return null;
      const json = type.includes('json') ? JSON.parse(text) : {};
      const body = !text
        ? 'none'
        : type === 'text/html'
          ? 'view'
          : 'timestamp' in json
            ? 'errorAttributes'
            : 'title' in json
              ? 'problem'
              : 'declared';
      return `${plainName(thrown)} ${response.status} ${type} ${body}`;
    }
    const foreseen = (path, isFrameworks, accept?) =>
      contract
        .failuresOf(routes.get(path), accept)
        .filter((failure) => failure.isFrameworks === isFrameworks)
        .flatMap(({ error, resolutions }) =>
          resolutions.map(
            ({ status, mediaTypes, body }) => `${plainName(error)} ${status} ${mediaTypes} ${body.kind}`,
          ),
        );
    return { contract, routes, provoke, foreseen };
  }

  /** `http-errors` and Boom make their errors of other classes than they declare. */
  const plainName = (name) =>
    /^(Boom|HttpError|ForbiddenError|NotFoundError)$/.test(name) ? 'Error' : (name ?? '-');
  const sorted = (all) => [...new Set(all.filter(Boolean))].sort();

  for (const [title, options, accept] of [
    ['a JSON client', {}, 'application/json'],
    ['a client that takes only HTML', {}, 'text/html'],
    ['problem details everywhere', { problemDetails: 'everywhere' }, 'application/json'],
  ] as const) {
    it(`foresees all that the application throws, and nothing else: ${title}`, async () => {
      const { routes, provoke, foreseen } = await start(options);
      const [got, expected] = [{}, {}];
      for (const path of [...routes.keys()].filter((each) => each.startsWith('/own/'))) {
        const answers = [];
        for (let n = 0; n < 6; n++) answers.push(await provoke(`${path}?n=${n}`, { headers: { accept } }));
        got[path] = sorted(answers).filter((each: string) => !each.startsWith('HttpMediaTypeNotAcceptable'));
        expected[path] = sorted(foreseen(path, false, accept));
      }
      expect(Object.keys(got)).to.have.length.above(30);
      expect(expected).to.eql(got);
    });
  }

  for (const options of [{}, { problemDetails: true }]) {
    it(`foresees what the framework refuses on each route: ${JSON.stringify(options)}`, async () => {
      const { routes, provoke, foreseen } = await start(options);
      const [got, expected] = [{}, {}];
      for (const [path, { info }] of [...routes].filter(([each]) => each.startsWith('/input/'))) {
        const [method] = info.getMethodsCondition().getMethods();
        const answers = [];
        for (const { query = 'n=1', id = '1', headers, body } of [
          ...WRONG,
          ...(path.endsWith('upload') ? WRONG_UPLOADS : []),
        ] as typeof WRONG) {
          if (method === 'GET' && body && !('accept' in headers)) continue;
          const answer = await provoke(`${path.replace('{id}', id)}?${query}`, {
            method,
            headers,
            body: method === 'GET' ? undefined : body,
          });
          // The rest is foreseen for a JSON client.
          if (headers?.['accept'] !== 'application/x-odd' || answer?.includes(' 406 ')) answers.push(answer);
        }
        got[path] = sorted(answers);
        // A body that stalls is left to the specs of the limits.
        expected[path] = sorted(foreseen(path, true)).filter(
          (each: string) => !each.startsWith('RequestTimeout'),
        );
      }
      expect(expected).to.eql(got);
    });
  }

  it('says where an error comes from, and who resolves it', async () => {
    const { contract, routes } = await start();
    const [{ error, origin, place, description, resolutions }] = contract.failuresOf(
      routes.get('/own/tagged'),
    );
    expect({ error, origin, description }).to.eql({
      error: 'Conflict',
      origin: 'driver',
      description: 'If the driver finds a duplicate.',
    });
    expect(place).to.match(/^src\/app\/services\.ts:\d+$/);
    expect(resolutions.map(({ by, body }) => [by, body['type'].getName()])).to.eql([
      ['Advice.conflict', 'Complaint'],
    ]);
    expect(contract.failuresOf(routes.get('/own/direct'))[0].description).to.equal('There is no such thing.');
    expect(contract.unreachedHandlers().map(String)).to.eql(['Advice.unthrown']);
  });

  it("knows a handler's own statuses where they are constants, and says so where they are not", async () => {
    const { contract, routes } = await start();
    const answers = contract
      .answersOf(routes.get('/answers/{n}'))
      .map(({ status, body }) => `${status} ${body.kind}`);
    expect(answers).to.eql(['404 none', '201 declared', '403 errorAttributes', 'null none']);
  });

  it('has the doc comments', async () => {
    const { Input, Pet } = await project.load('dist/app/input.js');
    const method = declarationOf(Input).methods.find(({ name }) => name === 'path');
    expect(method).to.include({ doc: 'Finds a pet.', returnsDoc: 'The pet.', deprecated: true });
    expect(method.parameters[0].doc).to.equal('Its number.');
    expect([declarationOf(Pet).doc, ...declarationOf(Pet).members.map(({ doc }) => doc)]).to.eql([
      'A pet.',
      'In years.',
      undefined,
    ]);
  });
});
