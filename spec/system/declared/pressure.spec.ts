import { expect } from 'chai';
import { projectWith } from '../compiler/project.js';
import { startServer } from '../processes.js';

const OPEN_FIELDS = [...'abcdefghijklmnopqrst'].map((name) => `${name}: string | null`);

const MAIN = `import { GetMapping, PostMapping, RequestBody, RestController, WebApplication } from 'dispatcher-servlet';
  import { Each, NotBlank, Valid } from 'dispatcher-servlet/validation';
  import { setTimeout as delay } from 'node:timers/promises';

  class Tree { @NotBlank() name = 'tree'; @Valid() children: Tree[] = []; }
  class Line { constructor(@NotBlank() readonly name: string) {} }
  class Catalog { @Valid() lines = new Map<string, Line[]>(); @Each(NotBlank()) tags: string[] = []; }
  class Tagged { tags = new Set<string>(); notes = new Map<string, string>(); more = new Map<string, string>(); }
  class WideClass { ${OPEN_FIELDS.map((field) => `${field} = null;`).join(' ')} }
  interface Wide { ${OPEN_FIELDS.join('; ')} }

  @RestController() class Api {
    @GetMapping('/small') small() { return 1; }
    @PostMapping('/tree') tree(@Valid() @RequestBody() tree: Tree) { return 1; }
    @PostMapping('/catalog') catalog(@Valid() @RequestBody() catalog: Catalog) { return 1; }
    @PostMapping('/class') wideClass(@RequestBody() all: WideClass[]) { return 1; }
    @PostMapping('/interface') wide(@RequestBody() all: Wide[]) { return 1; }
    @PostMapping('/tagged') async tagged(@RequestBody() all: Tagged[]) { await delay(1000); return all.length; }
    @PostMapping('/urls') async urls(@RequestBody() all: URL[]) { await delay(1000); return all.length; }
  }
  const app = await WebApplication.create({ components: [Api], logger: false });
  const server = await app.listen(0, '127.0.0.1');
  console.log('http://localhost:' + (server.address() as { port: number }).port);`;

const list = (item, count) => `[${Array(count).fill(item)}]`;
const MILLION = list('{}', 999_990);

/** The route, the body, its status when it comes alone, and how many are sent at once. */
const LOADS = {
  'a million valid leaves under @Valid': ['/tree', `{"children":${MILLION}}`, 200, 1],
  'a long key above a million invalid objects': [
    '/catalog',
    `{"lines":{"${'k'.repeat(16_000)}":${MILLION}}}`,
    400,
    1,
  ],
  'three million blank elements': ['/catalog', `{"tags":${list('""', 3e6)}}`, 400, 1],
  'a million objects of a class with twenty fields': ['/class', MILLION, 413, 1],
  'a million objects of an interface with twenty members': ['/interface', MILLION, 413, 1],
  'a million objects that start with sets and maps': ['/tagged', MILLION, 413, 1],
  '60 bodies of 60 kB of those, whose handlers wait': ['/tagged', list('{}', 20_000), 200, 60],
  '20 bodies of 100,000 URLs, whose handlers wait': ['/urls', list('"a:"', 100_000), 200, 20],
} as const;

describe('One server with declared types, constraints and a heap of 256 MiB', function () {
  this.timeout(300_000);
  let server;

  before(async () => {
    const project = projectWith({ 'main.ts': MAIN });
    expect(await project.build()).to.eql({ status: 0, output: '' });
    server = await startServer(project.path('.'), '--max-old-space-size=256', 'dist/main.js');
  });
  after(() => server.stop());

  async function statusOf(path, body = undefined) {
    const headers = { 'content-type': 'application/json' };
    const answer = await fetch(server.origin + path, { method: body ? 'POST' : 'GET', headers, body });
    await answer.text();
    return answer.status;
  }

  async function send([path, body, status, count]: (typeof LOADS)[keyof typeof LOADS], isAlone) {
    const sent = Array.from({ length: count }, () => statusOf(path, body));
    const [small, ...statuses] = await Promise.all([statusOf('/tree', '{}'), ...sent]);
    expect(small).to.equal(200);
    for (const each of statuses) expect(each).to.be.oneOf([status, 503]);
    if (isAlone) expect(statuses).to.include(status);
  }

  for (const [what, load] of Object.entries(LOADS)) it(`outlasts ${what}`, () => send(load, true));

  it('outlasts all of them at once', async () => {
    await Promise.all(Object.values(LOADS).map((load) => send(load, false)));
    expect(await statusOf('/small')).to.equal(200);
  });
});
