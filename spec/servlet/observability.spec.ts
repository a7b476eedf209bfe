import { expect } from 'chai';
import { ExceptionHandler, RestControllerAdvice } from 'dispatcher-servlet';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import pino from 'pino';
import { outputOf, sampleFrom } from '../support/manual.js';
import { routes, throwing } from '../support/routes.js';
import { onSpecEnd, serve } from '../support/serve.js';

describe('Diagnostics channels', () => {
  function recordEvents() {
    const events = [];
    for (const name of ['dispatch', 'error', 'resolution']) {
      const listen = ({ request, route, error, resolver, method }) =>
        events.push(
          [name, request.getDispatcherType(), route, error?.message, resolver?.constructor.name, method]
            .filter(Boolean)
            .join(' '),
        );
      subscribe(`dispatcher-servlet:${name}`, listen);
      onSpecEnd(() => unsubscribe(`dispatcher-servlet:${name}`, listen));
    }
    return events;
  }

  it('report the route, the error and who resolved it', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler(RangeError) range() {}
    }
    const { get } = await serve([Advice, ...routes({ '/users/{id}': throwing(new RangeError('far')) })], {
      contextPath: '/shop',
    });
    const events = recordEvents();
    await get('/shop/users/7');
    expect(events).to.eql([
      'dispatch REQUEST /shop/users/{id}',
      'error REQUEST /shop/users/{id} far',
      'resolution REQUEST /shop/users/{id} far ExceptionHandlerExceptionResolver Advice.range',
    ]);
  });

  it('report an unresolved error once, with no resolver, and then the error dispatch', async () => {
    const { get } = await serve(routes({ '/bug': throwing(new Error('boom')) }));
    const events = recordEvents();
    await get('/bug');
    expect(events).to.eql([
      'dispatch REQUEST /bug',
      'error REQUEST /bug boom',
      'resolution REQUEST /bug boom',
      'dispatch ERROR /error',
    ]);
  });

  it("report a filter's error, which no resolver sees", async () => {
    const { get } = await serve([{ doFilter: throwing(new Error('early')) }]);
    const events = recordEvents();
    await get('/');
    expect(events).to.eql(['error REQUEST early', 'dispatch ERROR /error']);
  });

  it("give real OpenTelemetry spans their route and exception, by the manual's recipe", async () => {
    const output = await outputOf(`
      ${sampleFrom('debugging.md', 'OpenTelemetry')}
      import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
      import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
      import { PathVariable, PostMapping, RequestBody, RestController, WebApplication } from 'dispatcher-servlet';
      import { createRequire } from 'node:module';

      const exporter = new InMemorySpanExporter();
      const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
      provider.register();
      new HttpInstrumentation().setTracerProvider(provider);
      createRequire(import.meta.url)('http');

      @RestController()
      class Users {
        @PostMapping('/users/{id}') save(@PathVariable() id: number, @RequestBody() body: string) {
          throw new Error('No user ' + id);
        }
      }
      const app = await WebApplication.create({ components: [Users], logger: false });
      const server = await app.listen(0, '127.0.0.1');
      await (await fetch('http://127.0.0.1:' + server.address().port + '/users/7', { method: 'POST', body: 'x' })).text();
      await app.close();
      await provider.forceFlush();
      console.log(JSON.stringify(exporter.getFinishedSpans().map(({ name, attributes, events }) => ({ name, attributes, events }))));
    `);
    const [span, ...others] = JSON.parse(output);
    expect([span.name, span.attributes['http.route'], others]).to.eql([
      'POST /users/{id}',
      '/users/{id}',
      [],
    ]);
    expect(span.events.map(({ name, attributes }) => [name, attributes['exception.message']])).to.eql([
      ['exception', 'No user 7'],
    ]);
  });
});

describe('pino as the logger', () => {
  it('gets a 5xx once, with its cause, method and path', async () => {
    const lines = [];
    const logger = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
    const error = new Error('outer %s', { cause: new RangeError('inner') });
    await (await serve(routes({ '/bug': throwing(error) }), { logger })).get('/bug?token=secret');

    expect(lines).to.have.length(1);
    expect(lines[0]).to.include({
      level: 50,
      method: 'GET',
      path: '/bug',
      msg: 'Request processing failed for GET /bug: Error: outer %s',
    });
    expect(lines[0].err.stack).to.include('caused by: RangeError: inner');
  });
});
