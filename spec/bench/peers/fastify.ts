import view from '@fastify/view';
import Fastify from 'fastify';
import handlebars from 'handlebars';
import { ZodError } from 'zod';
import { announce, host, port } from '../application/announce.js';
import { findTea, TeaNotFound, teas } from '../application/catalogue.js';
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
        200: object({ id: integer, name: string, cents: integer, inStock: { type: 'boolean' } }),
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
        400: object({ errors: { type: 'array', items: object({ field: string, message: string }) } }),
      },
    },
    validatorCompiler: () => (body) => {
      const result = orderSchema.safeParse(body);
      return result.success ? { value: result.data } : { error: result.error };
    },
  },
  (request, reply) => {
    reply.code(201).send(receiptFor(request.body));
  },
);

await app.register(async (pages) => {
  for (const header of ['x-first', 'x-second', 'x-third']) {
    pages.addHook('preHandler', (request, reply, done) => {
      reply.header(header, 'seen');
      done();
    });
  }
  pages.get('/pages/teas', (request, reply) => reply.viewAsync('teas.hbs', { title: 'Teas', teas }));
});

await app.listen({ port, host });
announce(app.server);
