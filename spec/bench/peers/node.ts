import Handlebars from 'handlebars';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { announce, host, port } from '../application/announce.js';
import { findTea, TeaNotFound, teas } from '../application/catalogue.js';
import { listIssues, notFoundBody, orderSchema, receiptFor, templates } from '../application/shop.js';

const page = Handlebars.compile(readFileSync(join(templates, 'teas.hbs'), 'utf8'));

function sendJson(response, status: number, value: unknown) {
  const body = JSON.stringify(value);
  response.writeHead(status, {
    'content-type': 'application/json',
    'content-length': Buffer.byteLength(body),
  });
  response.end(body);
}

function find(response, id: number) {
  if (!Number.isInteger(id)) return sendJson(response, 400, { message: 'The id is not a number' });
  try {
    sendJson(response, 200, findTea(id));
  } catch (error) {
    if (!(error instanceof TeaNotFound)) throw error;
    sendJson(response, 404, { message: error.message, id: error.id });
  }
}

function order(request, response) {
  const chunks = [];
  request.on('data', (chunk) => chunks.push(chunk));
  request.on('end', () => {
    let body;
    try {
      body = JSON.parse(Buffer.concat(chunks).toString());
    } catch {
      return sendJson(response, 400, { message: 'The body is not JSON' });
    }
    const result = orderSchema.safeParse(body);
    if (result.success) sendJson(response, 201, receiptFor(result.data));
    else sendJson(response, 400, listIssues(result.error.issues));
  });
}

function list(response) {
  const body = page({ title: 'Teas', teas });
  response.writeHead(200, {
    'x-first': 'seen',
    'x-second': 'seen',
    'x-third': 'seen',
    'content-type': 'text/html; charset=utf-8',
    'content-length': Buffer.byteLength(body),
  });
  response.end(body);
}

const server = createServer((request, response) => {
  const { method, url } = request;
  if (method === 'GET' && url.startsWith('/teas/')) find(response, Number(url.slice('/teas/'.length)));
  else if (method === 'POST' && url === '/orders') order(request, response);
  else if (method === 'GET' && url === '/pages/teas') list(response);
  else sendJson(response, 404, notFoundBody(url));
});
server.listen(port, host, () => announce(server));
