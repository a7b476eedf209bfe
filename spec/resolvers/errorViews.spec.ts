import { expect } from 'chai';
import {
  ErrorResponse,
  ModelAndView,
  ProblemDetail,
  ResponseEntity,
  ResponseStatusException,
  SimpleMappingExceptionResolver,
} from 'dispatcher-servlet';
import { routes, throwing } from '../support/routes.js';
import { eventually, serve } from '../support/serve.js';

describe('A view that a resolver chose', () => {
  const PREFIX = 'jakarta.servlet.error.';
  const attributesOf = (request) =>
    Object.fromEntries(
      request
        .getAttributeNames()
        .filter((name) => name.startsWith(PREFIX))
        .map((name) => [name.slice(PREFIX.length), request.getAttribute(name)]),
    );
  const error = new RangeError('too far');

  async function attributesWith(resolver) {
    let inView, afterwards;
    const views = {
      resolveViewName: () => ({ render: (model, request) => void (inView = attributesOf(request)) }),
    };
    const filter = {
      async doFilter(request, response, chain) {
        await chain.doFilter(request, response);
        afterwards = attributesOf(request);
      },
    };
    await (await serve([resolver, views, filter, ...routes({ '/a': throwing(error) })])).get('/a');
    await eventually(() => afterwards);
    return { inView, afterwards };
  }

  it('sees the attributes of an error page, which are gone once it has rendered', async () => {
    expect(await attributesWith({ resolveException: () => new ModelAndView('page') })).to.eql({
      inView: {
        status_code: 200,
        exception_type: RangeError,
        message: 'too far',
        exception: error,
        request_uri: '/a',
        servlet_name: 'dispatcherServlet',
      },
      afterwards: {},
    });
  });

  it('sees the status that the resolver has exposed', async () => {
    const table = new SimpleMappingExceptionResolver();
    table.setDefaultErrorView('page');
    table.setDefaultStatusCode(409);
    expect((await attributesWith(table)).inView).to.include({ status_code: 409, exception: error });
  });
});

describe('instanceof ErrorResponse', () => {
  it('holds for whatever knows its own answer', () => {
    class Own extends Error {
      getStatusCode = () => 409;
      getBody = () => ProblemDetail.forStatus(409);
    }
    const all = [new ResponseStatusException(410), new Own(), ErrorResponse.create(new Error(), 400, null)];
    expect(all.map((each) => each instanceof ErrorResponse)).to.eql([true, true, true]);
  });

  it('fails for look-alikes, and never throws', () => {
    const others = [
      null,
      'text',
      new Error(),
      new ResponseEntity(ProblemDetail.forStatus(400), 400),
      { getStatusCode: () => 401, getBody: () => 'upstream' },
      { getStatusCode: () => 401, getBody: throwing(new Error()) },
    ];
    expect(others.filter((each) => each instanceof ErrorResponse)).to.eql([]);
  });
});
