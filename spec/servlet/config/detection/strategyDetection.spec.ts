import { expect } from 'chai';
import {
  Component,
  Controller,
  FilterRegistrationBean,
  GetMapping,
  HandlerExecutionChain,
  Locale,
  ModelAndView,
  OncePerRequestFilter,
  Repository,
  RestController,
  Service,
} from 'dispatcher-servlet';
import { serve } from '../../../support/serve.js';
import { itRefuses } from '../../startUp/itRefuses.js';

@RestController()
class Api {
  @GetMapping('/hello') hello(locale: Locale) {
    return `hello ${locale.toLanguageTag()}`;
  }
  @GetMapping('/fail') fail() {
    throw new Error('bug');
  }
  @GetMapping('/page') page() {
    return new ModelAndView('shop');
  }
}

const marked = (stereotype, type) => (stereotype()(type), type);

describe("A component's own method with a strategy's name", () => {
  const calls = [];
  const note = (...args) => calls.push(args);
  beforeEach(() => void (calls.length = 0));

  async function expectUntouched(type) {
    const { get } = await serve([Api, type]);
    expect(await get('/hello', { 'accept-language': 'de' })).to.include({ status: 200, text: 'hello de' });
    expect((await get('/nowhere')).status).to.equal(404);
    expect((await get('/fail')).status).to.equal(500);
    await get('/page');
    expect(calls).to.eql([]);
  }

  for (const stereotype of [Service, Repository, Controller, RestController]) {
    it(`is left alone in a @${stereotype.annotationName}`, async () => {
      class Shop {
        doFilter(products, query, limit) {
          return note(products, query, limit);
        }
        getHandler(request) {
          return note(request);
        }
        supports(kind) {
          return note(kind);
        }
        handle(order, customer, options) {
          return note(order, customer, options);
        }
        preHandle(order) {
          return note(order);
        }
        postHandle(order, receipt) {
          return note(order, receipt);
        }
        afterCompletion(job) {
          return note(job);
        }
        resolveException(ticket, remark) {
          return note(ticket, remark);
        }
        resolveLocale(customer) {
          return note(customer);
        }
        resolveViewName(device) {
          return note(device);
        }
        getMessage(user, folder, thread, position) {
          return note(user, folder, thread, position);
        }
        getViewName() {
          return note();
        }
        render(invoice) {
          return note(invoice);
        }
        getValidator(schema) {
          return note(schema);
        }
        getErrorPath(job) {
          return note(job);
        }
        addInterceptors(hooks) {
          return note(hooks);
        }
      }
      await expectUntouched(marked(stereotype, Shop));
    });
  }

  const services = [
    class NoParameters {
      doFilter() {
        return note();
      }
      getHandler() {
        return note();
      }
    },
    class SearchFilter {
      doFilter(request) {
        return note(request);
      }
    },
    class Paged {
      doFilter(request, page, size) {
        return note(request, page, size);
      }
    },
    class Minified {
      doFilter(a, b, c) {
        return note(a, b, c);
      }
      getHandler(a) {
        return note(a);
      }
    },
    class Fields {
      doFilter = (rows) => note(rows);
      filter = (request, response, next) => note(request, response, next);
    },
    class Template {
      doFilterInternal(rows) {
        return note(rows);
      }
    },
  ];
  for (const type of services)
    it(`is left alone in the service ${type.name}`, () => expectUntouched(marked(Service, type)));

  it('is left alone in any component, if every request would pass through it', async () => {
    @Component()
    class Jobs {
      doFilter(jobs) {
        return note(jobs);
      }
      getHandler(name) {
        return note(name);
      }
    }
    await expectUntouched(Jobs);
  });

  it('is left alone if it is a handler method', async () => {
    @RestController()
    class Handlers {
      @GetMapping('/handler') getHandler() {
        return note();
      }
      @GetMapping('/filter') doFilter() {
        return note();
      }
    }
    await expectUntouched(Handlers);
  });
});

describe('A real strategy', () => {
  const refuse = (response) => void response.setStatus(418);
  const handler = { handleRequest: (_request, response) => refuse(response) };
  const strategies = [
    class Named {
      doFilter(_request, response, _chain) {
        refuse(response);
      }
    },
    class Minified {
      doFilter(a, b, c) {
        return a.raw.url === '/open' ? c.doFilter(a, b) : refuse(b);
      }
    },
    class OwnNames {
      doFilter(_incoming, outgoing) {
        outgoing.sendError(418);
      }
    },
    class Delegating {
      inner = { doFilter: (...args) => refuse(args[1]) };
      doFilter(...args) {
        return this.inner.doFilter(...args);
      }
    },
    class Helped {
      doFilter(incoming, outgoing, rest) {
        return this.check(incoming, outgoing, rest);
      }
      check(incoming, outgoing, rest) {
        return incoming.raw.url === '/open' ? rest.doFilter(incoming, outgoing) : refuse(outgoing);
      }
    },
    class KeyInterceptor {
      preHandle(_incoming, outgoing) {
        return (refuse(outgoing), false);
      }
    },
    class Field {
      doFilter = (_req, res) => refuse(res);
    },
    class Once extends OncePerRequestFilter {
      doFilterInternal(_a, b) {
        refuse(b);
      }
    },
    class Interceptor {
      preHandle(_request, response) {
        return (refuse(response), false);
      }
    },
    class Routes {
      getOrder() {
        return -1;
      }
      getHandler(_incoming) {
        return new HandlerExecutionChain(handler);
      }
    },
    class Resolver {
      resolveException(_request, response) {
        return (refuse(response), new ModelAndView());
      }
    },
    class Setup {
      addInterceptors(r) {
        r.addInterceptor({ preHandle: (_request, response) => (refuse(response), false) });
      }
    },
  ];
  for (const stereotype of [Component, Service]) {
    for (const base of strategies) {
      it(`is found as the @${stereotype.annotationName} ${base.name}`, async () => {
        const { get } = await serve([Api, marked(stereotype, class extends (base as new () => object) {})]);
        expect((await get('/fail')).status).to.equal(418);
      });
    }
  }
});

describe('A component that is nearly a strategy', () => {
  class Base {}
  itRefuses(
    'INVALID_FILTER',
    'doFilterInternal has another base',
    'Auth.doFilterInternal',
    'OncePerRequestFilter',
    () => [
      class Auth extends Base {
        doFilterInternal(request, response, chain) {
          return chain.doFilter(request, response);
        }
      },
    ],
  );
  itRefuses('INVALID_FILTER', 'such a filter is registered', 'Auth', 'OncePerRequestFilter', () => [
    new FilterRegistrationBean(
      new (class Auth {
        doFilterInternal() {}
      })() as never,
    ),
  ]);
  itRefuses('INVALID_FILTER', 'a class is registered', 'Auth', 'Pass an instance', () => [
    new FilterRegistrationBean(
      class Auth {
        doFilter() {}
      } as never,
    ),
  ]);
  itRefuses('INVALID_FILTER', 'doFilterInternal is missing', 'Auth', 'Write doFilterInternal', () => [
    class Auth extends (OncePerRequestFilter as unknown as new () => object) {},
  ]);
  itRefuses('INVALID_FILTER', 'doFilter is misspelt', 'Auth.dofilter', 'Rename it doFilter', () => [
    class Auth {
      dofilter(_request, _response, _chain) {}
    },
  ]);
  itRefuses('INVALID_FILTER', 'doFilter is static', 'Auth.doFilter', 'static', () => [
    class Auth {
      static doFilter(_request, _response, _chain) {}
    },
  ]);
  itRefuses('INCOMPLETE_STRATEGY', 'preHandle is misspelt', 'Auth.preHandler', 'Rename it preHandle', () => [
    class Auth {
      preHandler(_request, _response) {}
    },
  ]);
  itRefuses(
    'INCOMPLETE_STRATEGY',
    'addInterceptors is misspelt',
    'Setup.addInterceptor',
    'addInterceptors',
    () => [
      class Setup {
        addInterceptor(_registry) {}
      },
    ],
  );
  itRefuses(
    'INCOMPLETE_STRATEGY',
    'a resolver lacks its base',
    'Errors.doResolveException',
    'AbstractHandlerExceptionResolver',
    () => [
      class Errors {
        doResolveException(_request, _response, _handler, _ex) {}
      },
    ],
  );
});
