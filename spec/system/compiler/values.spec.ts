import { expect } from 'chai';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import session from 'express-session';
import { serve } from '../../support/serve.js';
import { projectRoot } from '../processes.js';
import { projectWith } from './project.js';

const APPLICATION = `import { Component, DateTimeFormat, GetMapping, HttpSession, PathVariable } from 'dispatcher-servlet';
  import { PostMapping, registerDecimalType, RequestBody, RequestParam, RestController } from 'dispatcher-servlet';
  import type { Converter, Formatter, Long, UUID } from 'dispatcher-servlet';
  import { Decimal } from 'decimal.js';
  import { Temporal } from 'temporal-polyfill';

  registerDecimalType(Decimal);

  interface Order {
    id: UUID;
    count: Long;
    prices: Map<Temporal.PlainDate, Decimal>;
    due: Temporal.Instant | null;
    wait?: Temporal.Duration | number;
  }
  export class Stay {
    constructor(@DateTimeFormat('dd.MM.yyyy') readonly from: Temporal.PlainDate, readonly times: Temporal.PlainTime[]) {}
  }
  class Kind { constructor(readonly name: string) {} }
  class Sku { constructor(readonly code: string) {} }

  @Component() class Kinds implements Formatter<Kind> {
    parse(text: string) { return new Kind(text.toUpperCase()); }
    print(kind: Kind) { return kind.name; }
  }
  @Component() class Skus implements Converter<string, Promise<Sku | null>> {
    async convert(text: string) { return text ? new Sku('#' + text) : null; }
  }

  @RestController() class Orders {
    @PostMapping('/orders') order(@RequestBody() order: Order) { return order; }
    @GetMapping('/orders/{id}') find(@PathVariable() id: UUID, count?: Long, day?: Temporal.PlainDate) { return [id, count, day]; }
    @GetMapping('/stay') stay(stay: Stay, session: HttpSession) { session.setAttribute('stay', stay); return stay; }
    @GetMapping('/kind') kind(@RequestParam() kind: Kind, @RequestParam() sku: Sku) { return [kind.name, sku.code]; }
  }
  export const components = [Orders, Kinds, Skus];`;

const ID = '123e4567-e89b-12d3-a456-426614174000';

describe('Single values under the compile step', () => {
  let application;
  const start = () =>
    serve(application.components, {
      session: { store: new session.MemoryStore(), classes: [application.Stay] },
    });

  before(async () => {
    const project = projectWith({ 'application.ts': APPLICATION });
    for (const name of ['decimal.js', 'temporal-polyfill'])
      symlinkSync(join(projectRoot, 'node_modules', name), project.path(`node_modules/${name}`));
    expect(await project.build()).to.eql({ status: 0, output: '' });
    application = await project.load('dist/application.js');
  });

  it('are read from a body and written back, by their declared types alone', async () => {
    const { post } = await start();
    const send = (body) => post('/orders', { body, headers: { 'content-type': 'application/json' } });
    const order = `{"id":"${ID}","count":9223372036854775807,"prices":{"2020-02-29":0.30000000000000001},"due":null,"wait":"PT1M"}`;
    expect((await send(order.replace(ID, ID.toUpperCase()))).text).to.equal(order);
    expect((await send(order.replace('"PT1M"', '5'))).json.wait).to.equal(5);
    for (const [right, wrong] of [
      ['807', '808'],
      ['-29', '-30'],
      [ID, 'x'],
    ])
      expect((await send(order.replace(right, wrong))).status).to.equal(400);
  });

  it('are parameters, and the fields of a form that a session stores', async () => {
    const { get } = await start();
    expect((await get(`/orders/${ID}?count=7&day=2020-02-29`)).json).to.eql([ID, 7, '2020-02-29']);
    expect((await get('/orders/7')).status).to.equal(400);
    expect((await get('/stay?from=29.02.2020&times=10:15')).json).to.eql({
      from: '2020-02-29',
      times: ['10:15:00'],
    });
  });

  it('come from a formatter or converter that names its type only in its declaration', async () => {
    const { get, log } = await start();
    expect((await get('/kind?kind=cat&sku=7')).json).to.eql(['CAT', '#7']);
    expect(log.filter(({ level }) => level === 'warn')).to.eql([]);
  });
});
