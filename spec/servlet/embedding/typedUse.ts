// Compiled with full checks by types.spec.ts, and never run.
import compression from 'compression';
import {
  ConnectMiddlewareFilter,
  fastifyPlugin,
  koaMiddleware,
  type WebApplication,
} from 'dispatcher-servlet';
import {
  get,
  jsonPath,
  MockMvcBuilders,
  model,
  type MvcResult,
  resolvedException,
  status,
} from 'dispatcher-servlet/testing';
import express from 'express';
import Fastify from 'fastify';
import helmet from 'helmet';
import Koa from 'koa';
import http from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';

export async function use(app: WebApplication): Promise<MvcResult> {
  http.createServer(app.listener);
  https.createServer({}, app.listener);
  http2.createServer(app.listener);
  http2.createSecureServer({ allowHTTP1: true }, app.listener);
  express().use(app.listener).use('/api', app.listener);
  Fastify().register(fastifyPlugin(app), { prefix: '/api' });
  Fastify({ http2: true }).register(fastifyPlugin(app));
  new Koa().use(koaMiddleware(app));
  new ConnectMiddlewareFilter(helmet(), compression(), (req, res, next) =>
    next(res.setHeader('a', req.url!) && null),
  );

  // @ts-expect-error There is no such status.
  status().isFine();
  return await MockMvcBuilders.webAppContextSetup(app)
    .build()
    .perform(get('/users/{id}', 7))
    .andExpect(status().isUnsupportedMediaType())
    .andExpect(jsonPath('$.id').value((id: number) => id > 0))
    .andExpect(model().attribute('user', { id: 7 }))
    .andExpect(resolvedException().isInstanceOf(RangeError));
}
