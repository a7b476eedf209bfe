// The source of an application of 200 files and 1,000 routes: 66 features of three files each, and two that they share.

const FEATURES = 66;
const ROUTES = 1000;

const SHARED = `export enum Status { OPEN = 'OPEN', CLOSED = 'CLOSED' }
export interface Address { street: string; city: string; zip?: string; kind: 'home' | 'work' }
export interface Page<T> { items: T[]; total: number; next: string | null }
export class NotFound extends Error {}
export class Closed extends Error {}
`;

const model = (n) => `import type { Integer } from 'dispatcher-servlet';
import { type Address, Status } from '../shared.js';

export class Line${n} {
  sku = '';
  count: Integer = 1;
}

export class Order${n} {
  id = 0;
  title = '';
  status: Status = Status.OPEN;
  address: Address | null = null;
  lines: Line${n}[] = [];
  tags = new Set<string>();
  placed?: Date;
}
`;

const service = (n) => `import { Service } from 'dispatcher-servlet';
import { Closed, NotFound, type Page, Status } from '../shared.js';
import { Order${n} } from './model.js';

@Service()
export class Orders${n} {
  readonly #orders = new Map<number, Order${n}>();

  async find(id: number): Promise<Order${n}> {
    const order = this.#orders.get(id);
    if (!order) throw new NotFound(String(id));
    return order;
  }

  search(text: string, size: number): Page<Order${n}> {
    const items = [...this.#orders.values()].filter(({ title }) => title.includes(text));
    return { items: items.slice(0, size), total: items.length, next: null };
  }

  save(id: number, order: Order${n}): Order${n} {
    if (this.#orders.get(id)?.status === Status.CLOSED) throw new Closed();
    this.#orders.set(id, order);
    return order;
  }
}
`;

function controller(n, stated) {
  const kinds = [
    (r) => `@GetMapping('/r${r}/{id}') ${stated('Number')}
  async find${r}(@PathVariable('id') id: number) {
    return { order: await this.orders.find(id), route: ${r} };
  }`,
    (r) => `@GetMapping('/r${r}') ${stated('String, Number')}
  search${r}(@RequestParam('text') text: string, @RequestParam('size') size: number) {
    return this.orders.search(text, size);
  }`,
    (r) => `@PutMapping('/r${r}/{id}') ${stated(`Number, Order${n}`)}
  save${r}(@PathVariable('id') id: number, @RequestBody() order: Order${n}) {
    return ResponseEntity.ok(this.orders.save(id, order));
  }`,
  ];
  const count = Math.floor(ROUTES / FEATURES) + Number(n < ROUTES % FEATURES);
  return `import { GetMapping, ParamTypes, PathVariable, PutMapping, RequestBody, RequestMapping } from 'dispatcher-servlet';
import { RequestParam, ResponseEntity, RestController } from 'dispatcher-servlet';
import { Order${n} } from './model.js';
import { Orders${n} } from './service.js';

@RestController()
@RequestMapping('/f${n}') ${stated(`Orders${n}`)}
export class Api${n} {
  constructor(private readonly orders: Orders${n}) {}

  ${Array.from({ length: count }, (_, r) => kinds[r % kinds.length](r)).join('\n\n  ')}
}
`;
}

const main = (features) => `import { WebApplication } from 'dispatcher-servlet';
${features.map((n) => `import { Api${n} } from './f${n}/api.js';\nimport { Orders${n} } from './f${n}/service.js';`).join('\n')}

const components = [${features.map((n) => `Api${n}, Orders${n}`).join(', ')}];
const app = await WebApplication.create({ components, logger: false });
await app.close();
`;

/** The files by name. tsx records no types, so for it they have to be stated. */
export function sources({ statesTypes }) {
  const stated = (types) => (statesTypes ? `@ParamTypes(${types})` : '');
  const features = Array.from({ length: FEATURES }, (_, n) => n);
  return [
    ['shared.ts', SHARED],
    ['main.ts', main(features)],
    ...features.flatMap((n) => [
      [`f${n}/model.ts`, model(n)],
      [`f${n}/service.ts`, service(n)],
      [`f${n}/api.ts`, controller(n, stated)],
    ]),
  ];
}
