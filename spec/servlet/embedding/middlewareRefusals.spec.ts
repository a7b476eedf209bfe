import Boom from '@hapi/boom';
import { expect } from 'chai';
import { ConnectMiddlewareFilter, ResponseStatusException } from 'dispatcher-servlet';
import express from 'express';
import createError from 'http-errors';
import { routes, throwing } from '../../support/routes.js';
import { serve } from '../../support/serve.js';

const withStatus = (status, more = {}) => Object.assign(new Error('refused'), { status, ...more });
const behind = (...middleware) =>
  serve([
    new ConnectMiddlewareFilter(...middleware),
    ...routes({
      '/': (request) => ({ parsed: request.raw.body, a: request.getParameter('a') }),
      '/upstream': throwing(withStatus(401)),
    }),
  ]);

describe('An error that middleware passes on', () => {
  const headers = { 'Retry-After': '7' };
  const ours = new ResponseStatusException(429);
  ours.getHeaders().set('Retry-After', '7');
  const boom = Boom.tooManyRequests();
  boom.output.headers = headers;

  for (const [kind, error] of Object.entries({
    'a status': withStatus(429, { headers }),
    'a statusCode, on a plain object': { statusCode: 429, headers },
    'http-errors': createError(429, { headers }),
    Boom: boom,
    'a ResponseStatusException': ours,
  })) {
    it(`keeps its 4xx and its headers, given ${kind}`, async () => {
      const { get, errors } = await behind((_req, _res, next) => next(error));
      const answer = await get('/');
      expect([answer.status, answer.json.status, answer.headers['retry-after']]).to.eql([429, 429, '7']);
      expect(errors()).to.eql([]);
    });
  }

  it('is a 500 with any other status', async () => {
    for (const status of [200, 302, 502, '401']) {
      const { get, errors } = await behind(throwing(withStatus(status, { headers })));
      const answer = await get('/');
      expect([answer.status, answer.headers['retry-after'], errors().length]).to.eql([500, undefined, 1]);
    }
  });

  it("is not confused with a handler's, which passes through the filter too", async () => {
    const { get } = await behind((_req, _res, next) => next());
    expect((await get('/upstream')).status).to.equal(500);
  });
});

describe("Express's body parsers as a filter", () => {
  it('refuse malformed and large JSON with 400 and 413, and the log quotes none of it', async () => {
    const { post, log, errors } = await behind(express.json({ limit: 20 }));
    const send = async (body) =>
      (await post('/', { body, headers: { 'content-type': 'application/json' } })).status;
    expect([await send('{"a":secret}'), await send(`"${'x'.repeat(99)}"`)]).to.eql([400, 413]);
    expect(log.map(({ message }) => message).join())
      .to.include('Middleware refused')
      .and.not.include('secret');
    expect(errors()).to.eql([]);
  });

  it('get a form, although the container has read it before', async () => {
    const { form } = await behind(express.json(), express.urlencoded({ extended: true, limit: 20 }));
    expect((await form('/', 'a=1&b[c]=2')).json).to.eql({ parsed: { a: '1', b: { c: '2' } }, a: '1' });
    expect((await form('/', `a=${'x'.repeat(99)}`)).status).to.equal(413);
  });

  it('leave a form that they do not read to the handler', async () => {
    const { form } = await behind(express.json());
    expect((await form('/', 'a=1')).json).to.eql({ a: '1' });
  });
});
