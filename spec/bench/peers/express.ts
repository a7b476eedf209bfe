import express from 'express';
import Handlebars from 'handlebars';
import { readFileSync } from 'node:fs';
import { announce, host, port } from '../application/announce.js';
import { findTea, TeaNotFound, teas } from '../application/catalogue.js';
import { listIssues, notFoundBody, orderSchema, receiptFor, templates } from '../application/shop.js';

const compiled = new Map();

const app = express();
// No other server computes or sends these.
app.disable('etag').disable('x-powered-by');
app.set('views', templates).set('view engine', 'hbs').enable('view cache');
app.engine('hbs', (file, model, done) => {
  if (!compiled.has(file)) compiled.set(file, Handlebars.compile(readFileSync(file, 'utf8')));
  done(null, compiled.get(file)(model));
});

app.get('/teas/:id', (request, response) => {
  const id = Number(request.params.id);
  if (Number.isInteger(id)) response.json(findTea(id));
  else response.status(400).json({ message: 'The id is not a number' });
});

app.post('/orders', express.json(), (request, response) => {
  const result = orderSchema.safeParse(request.body);
  if (result.success) response.status(201).json(receiptFor(result.data));
  else response.status(400).json(listIssues(result.error.issues));
});

const stamps = ['x-first', 'x-second', 'x-third'].map((header) => (request, response, next) => {
  response.setHeader(header, 'seen');
  next();
});
app.get('/pages/teas', stamps, (request, response) => response.render('teas', { title: 'Teas', teas }));

app.use((request, response) => response.status(404).json(notFoundBody(request.path)));
app.use((error, request, response, next) => {
  if (error instanceof TeaNotFound) response.status(404).json({ message: error.message, id: error.id });
  else next(error);
});

const server = app.listen(port, host, () => announce(server));
