import view from '@fastify/view';
import Fastify from 'fastify';
import handlebars from 'handlebars';
import { ZodError } from 'zod';
import { announce, host, port } from '../application/announce.js';
import { findTea, listStock, query, TeaNotFound, teas } from '../application/catalogue.js';
import {
  listIssues,
  notFoundBody,
  type Order,
  orderSchema,
  receiptFor,
  templates,
} from '../application/shop.js';

const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const integer = { type: 'integer' };
const string = { type: 'string' };

const boolean = { type: 'boolean' };
const list = (items) => ({ type: 'array', items });

const zodValidator = () => (body) => {
  const result = orderSchema.safeParse(body);
  return result.success ? { value: result.data } : { error: result.error };
};

const app = Fastify({ logger: false });
await app.register(view, { engine: { handlebars }, root: templates, production: true });

app.setErrorHandler((error, request, reply) => {
  if (error instanceof TeaNotFound) reply.code(404).send({ message: error.message, id: error.id });
  else if (error instanceof ZodError) reply.code(400).send(listIssues(error.issues));
  else reply.send(error);
});

app.setNotFoundHandler((request, reply) => {
  reply.code(404).send(notFoundBody(request.url));
});

app.get<{ Params: { id: number } }>(
  '/teas/:id',
  {
    schema: {
      params: object({ id: integer }),
      response: {
        200: object({ id: integer, name: string, cents: integer, inStock: boolean }),
        404: object({ message: string, id: integer }),
      },
    },
  },
  (request) => findTea(request.params.id),
);

app.post<{ Body: Order }>(
  '/orders',
  {
    schema: {
      body: orderSchema,
      response: {
        201: object({ customer: string, items: integer }),
        400: object({ errors: list(object({ field: string, message: string })) }),
      },
    },
    validatorCompiler: zodValidator,
  },
  (request, reply) => {
    reply.code(201).send(receiptFor(request.body));
  },
);

app.get<{ Params: { id: number } }>(
  '/waiting/teas/:id',
  { schema: { params: object({ id: integer }) } },
  async (request) => {
    await query();
    return findTea(request.params.id);
  },
);

app.get<{ Querystring: { offset: number; limit: number } }>(
  '/waiting/stock',
  { schema: { querystring: object({ offset: integer, limit: integer }) } },
  async (request) => {
    await query();
    return listStock(request.query.offset, request.query.limit);
  },
);

async function takeOrder(request, reply) {
  await query();
  reply.code(201);
  return receiptFor(request.body);
}

const basket = object({
  customer: string,
  email: string,
  priority: integer,
  lines: list(object({ sku: string, quantity: integer, gift: boolean })),
});
const notBlank = { ...string, pattern: '\\S' };
const checkedBasket = object({
  customer: { ...notBlank, maxLength: 80 },
  email: { ...string, format: 'email' },
  priority: { ...integer, minimum: 1, maximum: 5 },
  lines: {
    ...list(object({ sku: notBlank, quantity: { ...integer, minimum: 1 }, gift: boolean })),
    minItems: 1,
  },
});

app.post('/waiting/orders', { schema: { body: orderSchema }, validatorCompiler: zodValidator }, takeOrder);
app.post('/waiting/baskets', { schema: { body: basket } }, takeOrder);
app.post('/waiting/checked-baskets', { schema: { body: checkedBasket } }, takeOrder);

await app.register(async (pages) => {
  for (const header of ['x-first', 'x-second', 'x-third']) {
    pages.addHook('preHandler', (request, reply, done) => {
      reply.header(header, 'seen');
      done();
    });
  }
  pages.get('/pages/teas', (request, reply) => reply.viewAsync('teas.hbs', { title: 'Teas', teas }));
  pages.get('/pages/waiting', async (request, reply) => {
    await query();
    return reply.viewAsync('teas.hbs', { title: 'Teas', teas });
  });
});

await app.listen({ port, host });
announce(app.server);
