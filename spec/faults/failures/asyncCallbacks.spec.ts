import { expect } from 'chai';
import * as mvc from 'dispatcher-servlet';
import {
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  Locale,
  WebDataBinder,
} from 'dispatcher-servlet';
import { postConstruct } from 'inversify';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { routes, throwing } from '../../support/routes.js';
import { directoryWith, eventually, recordingLogger, serve, startUpError } from '../../support/serve.js';

// Each row puts a callback that rejects a little later at one extension point. Mocha fails a run for a rejection that
// nobody handles, so a row also shows that the process would live.

class Order {
  name = '';
  xTrace = '';
}

@mvc.RestController()
class Shop {
  @mvc.GetMapping('/') home(_locale: Locale) {
    return { ok: true };
  }
  @mvc.GetMapping('/order') order(@mvc.Valid() order: Order) {
    return order;
  }
  @mvc.PostMapping('/') save(@mvc.RequestBody() order: Order) {
    return order;
  }
  @mvc.GetMapping('/fail') fail() {
    throw new RangeError('bug');
  }
  @mvc.GetMapping('/page') page() {
    return new mvc.ModelAndView('page');
  }
}

@mvc.Controller()
class Pages {
  @mvc.GetMapping('/unnamed') unnamed() {}
  @mvc.GetMapping('/odd') odd() {
    return 7;
  }
  @mvc.GetMapping('/away') away(flash: mvc.RedirectAttributes) {
    flash.addFlashAttribute('a', 'b');
    flash.addAttribute('order', new Order());
    return 'redirect:/';
  }
}

const GET =
  (path, headers = {}) =>
  (client) =>
    client.get(path, headers);
const POST = (client) => client.post('/', { json: { name: 'a' } });
const FAIL = GET('/fail');
const yes = () => true;

/** A subclass with these methods, as an instance. */
const extend = (base, methods, ...args) => {
  const type = class extends base {};
  Object.assign(type.prototype, methods);
  return new (type as new (...args) => typeof base.prototype)(...args);
};
const advice = (methods) => {
  @mvc.ControllerAdvice()
  class Advice {}
  Object.assign(Advice.prototype, methods);
  return Advice;
};
const pushing = (hook, item) => ({ [hook]: (list) => void list.unshift(item) });
const first = { getOrder: () => -10 };
const mappedTo = (handler) => new mvc.SimpleUrlHandlerMapping({ '/': handler }, -1);
const converter = (methods) =>
  extend(
    mvc.AbstractHttpMessageConverter,
    { supports: yes, readInternal() {}, writeInternal() {}, ...methods },
    mvc.MediaType.APPLICATION_JSON,
  );
const resolver = (methods) =>
  extend(mvc.AbstractHandlerExceptionResolver, {
    doResolveException: () => new mvc.ModelAndView(),
    ...methods,
  });
const initBinder = (setUp) => {
  @mvc.ControllerAdvice()
  class Binders {
    @mvc.InitBinder() init(binder: WebDataBinder) {
      return setUp(binder);
    }
  }
  return Binders;
};
const waiting = (type, register) =>
  routes({
    '/own': () => {
      const result = new type(5);
      register(result);
      return result;
    },
  });
const configured = (object, setUp) => (setUp(object), object);
const flashManager = { retrieveAndUpdate: () => null, saveOutputFlashMap() {} };
const store = {
  get: (_id, done) => done(),
  set: (_id, _record, done) => done(),
  destroy: (_id, done) => done(),
};

@mvc.RestController()
class Visits {
  @mvc.GetMapping('/visit') visit(session: HttpSession) {
    session.setAttribute('cart', new Cart());
    return 'ok';
  }
}
class Cart {}

@mvc.RestController()
class Carts {
  @mvc.GetMapping('/cart') cart(_cart: Cart) {}
}

type Row = [name: string, setUp: (callback) => object, ask?: (client) => Promise<{ status: number }>];
const each = (names: string, row: (name: string) => Row) => names.split(' ').map(row);

/** The rejection fails the start-up, or reaches the log. */
const AWAITED: Row[] = [
  ...each(
    'addInterceptors addResourceHandlers addViewControllers addCorsMappings configurePathMatch ' +
      'configureContentNegotiation configureViewResolvers configureDefaultServletHandling configureAsyncSupport ' +
      'addFormatters getValidator getMessageCodesResolver addArgumentResolvers addReturnValueHandlers ' +
      'configureMessageConverters extendMessageConverters configureHandlerExceptionResolvers ' +
      'extendHandlerExceptionResolvers addErrorResponseInterceptors registerErrorPages ' +
      'doFilter preHandle postHandle afterCompletion',
    (name) => [name, (f) => [{ [name]: f }]],
  ),
  ...each('doFilterInternal shouldNotFilter', (name) => [
    name,
    (f) => [extend(mvc.OncePerRequestFilter, { doFilterInternal() {}, [name]: f })],
  ]),
  ['Connect middleware', (f) => [new mvc.ConnectMiddlewareFilter(f)]],
  ['a fallback listener', (f) => [{ configureDefaultServletHandling: (c) => c.enable(f) }], GET('/nowhere')],
  ['getHandler', (f) => [{ ...first, getHandler: f }]],
  ...each('handleRequest getLastModified', (name) => [
    name,
    (f) => [mappedTo({ handleRequest() {}, [name]: f })],
  ]),
  [
    'HandlerAdapter.handle',
    (f) => [{ ...first, supports: yes, handle: (_request, _response, _handler) => f() }],
  ],
  ['resolveException', (f) => [{ resolveException: f }], FAIL],
  ...each('doResolveException prepareResponse logException', (name) => [
    name,
    (f) => [resolver({ [name]: f })],
    FAIL,
  ]),
  ['getErrorAttributes', (f) => [{ getErrorAttributes: f }], FAIL],
  ['resolveErrorView', (f) => [{ resolveErrorView: f }], GET('/fail', { accept: 'text/html' })],
  ['resolveViewName', (f) => [{ resolveViewName: f }], GET('/page')],
  ['render', (f) => [{ resolveViewName: () => ({ render: f }) }], GET('/page')],
  ['getViewName', (f) => [{ getViewName: f }], GET('/unnamed')],
  ['retrieveAndUpdate', (f) => [{ ...flashManager, retrieveAndUpdate: f }]],
  [
    'saveOutputFlashMap',
    (f) => [
      { ...flashManager, saveOutputFlashMap: f },
      { fieldType: Order, parse() {}, print: () => '' },
    ],
    GET('/away'),
  ],
  ['resolveMultipart', (f) => [{ isMultipart: yes, resolveMultipart: f }]],
  [
    'setLocale',
    (f) => [{ resolveLocale: () => Locale.US, setLocale: f }, new mvc.LocaleChangeInterceptor()],
    GET('/?locale=de'),
  ],
  [
    'resolveArgument',
    (f) => [
      pushing('addArgumentResolvers', {
        supportsParameter: (each) => each.getParameterType() === Cart,
        resolveArgument: f,
      }),
      Carts,
    ],
    GET('/cart'),
  ],
  [
    'handleReturnValue',
    (f) => [pushing('addReturnValueHandlers', { supportsReturnType: yes, handleReturnValue: f })],
    GET('/odd'),
  ],
  ...each('readInternal writeInternal', (name) => [
    name,
    (f) => [converter({ readInternal: () => new Order(), [name]: f })],
    POST,
  ]),
  ...each('beforeBodyRead afterBodyRead beforeBodyWrite', (name) => [
    name,
    (f) => [advice({ supports: yes, [name]: f })],
    POST,
  ]),
  ['handleEmptyBody', (f) => [advice({ supports: yes, handleEmptyBody: f })], (client) => client.post('/')],
  [
    'handleError',
    (f) => ({
      components: [pushing('addErrorResponseInterceptors', { handleError: f })],
      problemDetails: true,
    }),
    GET('/nowhere'),
  ],
  ['@InitBinder', (f) => [initBinder(f)], GET('/order')],
  ['validate', (f) => [{ getValidator: () => ({ supports: yes, validate: f }) }], GET('/order')],
  [
    'a validator whose caller does not await it',
    (f) => {
      const validate = (order, errors) =>
        void mvc.ValidationUtils.invokeValidator({ supports: yes, validate: f }, order, errors);
      return [{ getValidator: () => ({ supports: yes, validate }) }];
    },
    GET('/order'),
  ],
  [
    '@ModelAttribute',
    (f) => {
      @mvc.ControllerAdvice()
      class Models {
        @mvc.ModelAttribute('a') a() {
          return f();
        }
      }
      return [Models];
    },
  ],
  [
    '@ExceptionHandler',
    (f) => {
      @mvc.ControllerAdvice()
      class Errors {
        @mvc.ExceptionHandler(RangeError) handle() {
          return f();
        }
      }
      return [Errors];
    },
    FAIL,
  ],
  [
    'createParamDecorator',
    (f) => {
      const Own = mvc.createParamDecorator(f);
      @mvc.RestController()
      class Decorated {
        @mvc.GetMapping('/own') own(@Own() _value: string) {}
      }
      return [Decorated];
    },
    GET('/own'),
  ],
  [
    '@Bean',
    (f) => {
      class Beans {
        @mvc.Bean() bean() {
          return f();
        }
      }
      return [Beans];
    },
  ],
  [
    '@postConstruct',
    (f) => {
      class Started {
        @postConstruct() start() {
          return f();
        }
      }
      return [Started];
    },
  ],
  [
    'the destroy method of a request-scoped bean',
    (f) => {
      @mvc.RequestScope()
      class Unit {
        use() {}
        destroy() {
          return f();
        }
      }
      @mvc.RestController()
      class User {
        constructor(readonly unit: Unit) {}
        @mvc.GetMapping('/own') own() {
          this.unit.use();
        }
      }
      return [Unit, User];
    },
    GET('/own'),
  ],
  [
    'an ETag generator',
    (f) => [
      {
        addResourceHandlers: (registry) =>
          registry
            .addResourceHandler('/**')
            .addResourceLocations(directoryWith({ 'a.txt': 'a' }))
            .setEtagGenerator(f),
      },
    ],
    GET('/a.txt'),
  ],
  ['a StreamingResponseBody', (f) => routes({ '/own': () => (_output) => f() }), GET('/own')],
  ...[mvc.DeferredResult, mvc.SseEmitter].flatMap((type) =>
    each('onTimeout onCompletion', (name) => [
      `${type.name}.${name}`,
      (f) => waiting(type, (result) => result[name](f)),
      GET('/own'),
    ]),
  ),
  [
    "a session store's set",
    (f) => ({ components: [Visits], session: { store: { ...store, set: f }, classes: [Cart] } }),
    GET('/visit'),
  ],
  [
    "a session store's get",
    (f) => ({ components: [Visits], session: { store: { ...store, get: f }, classes: [Cart] } }),
    async (client) => {
      const { headers } = await client.get('/visit');
      return client.get('/visit', { cookie: headers['set-cookie'].split(';')[0] });
    },
  ],
];

/** Written `async`, it fails the start-up. A plain function that returns a promise fails where it is called. */
const REFUSED: Row[] = [
  [
    'supportsParameter',
    (f) => [pushing('addArgumentResolvers', { supportsParameter: f, resolveArgument() {} })],
  ],
  [
    'checkParameter',
    (f) => [
      pushing('addArgumentResolvers', { supportsParameter: yes, checkParameter: f, resolveArgument() {} }),
    ],
  ],
  [
    'supportsReturnType',
    (f) => [pushing('addReturnValueHandlers', { supportsReturnType: f, handleReturnValue() {} })],
    GET('/odd'),
  ],
  ...each('canRead canWrite supports getSupportedMediaTypes', (name) => [
    `a converter's ${name}`,
    (f) => [converter({ readInternal: () => new Order(), [name]: f })],
    POST,
  ]),
  ...each('afterBodyRead beforeBodyWrite', (name) => [
    `supports, beside ${name}`,
    (f) => [advice({ supports: f, [name]: (body) => body })],
    POST,
  ]),
  [
    "a validator's supports",
    (f) => [{ getValidator: () => ({ supports: f, validate() {} }) }],
    GET('/order'),
  ],
  [
    'resolveMessageCodes',
    (f) => [
      {
        getValidator: () => ({ supports: yes, validate: (_order, errors) => errors.reject('bad') }),
        getMessageCodesResolver: () => ({ resolveMessageCodes: f }),
      },
    ],
    GET('/order'),
  ],
  ["a formatter's print", (f) => [{ fieldType: Order, parse() {}, print: f }], GET('/away')],
  ...each('supports prepareFor', (name) => [
    `an adapter's ${name}`,
    (f) => [{ ...first, supports: yes, handle(_request, _response, _handler) {}, [name]: f }],
  ]),
  ["a resolver's prepareFor", (f) => [{ resolveException() {}, prepareFor: f }]],
  ['shouldApplyTo', (f) => [resolver({ shouldApplyTo: f })], FAIL],
  [
    'setMappedHandlerPredicate',
    (f) => [configured(resolver({}), (made) => made.setMappedHandlerPredicate(f))],
    FAIL,
  ],
  ['resolveLocale', (f) => [{ resolveLocale: f }]],
  [
    'setDefaultLocaleFunction',
    (f) => [configured(new mvc.CookieLocaleResolver(), (made) => made.setDefaultLocaleFunction(f))],
  ],
  [
    'resolveCode',
    (f) => [
      extend(mvc.AbstractMessageSource, { resolveCode: f }),
      ...routes({
        '/own': (request) =>
          mvc.RequestContextUtils.getMessageSource(request)!.getMessage('a', null, Locale.US),
      }),
    ],
    GET('/own'),
  ],
  ['isMultipart', (f) => [{ isMultipart: f, resolveMultipart() {} }]],
  [
    'resolveMediaTypes',
    (f) => [{ configureContentNegotiation: (c) => c.strategies([{ resolveMediaTypes: f }]) }],
  ],
  ['addPathPrefix', (f) => [{ configurePathMatch: (c) => c.addPathPrefix('/api', f) }]],
  ["a CorsFilter's source", (f) => [new mvc.CorsFilter({ getCorsConfiguration: f })]],
  [
    "a mapping's CORS source",
    (f) => [
      configured(mappedTo({ handleRequest() {} }), (made) =>
        made.setCorsConfigurationSource({ getCorsConfiguration: f }),
      ),
    ],
  ],
  ["a handler's getCorsConfiguration", (f) => [mappedTo({ handleRequest() {}, getCorsConfiguration: f })]],
  [
    'checkRequest',
    (f) =>
      [mappedTo(extend(mvc.ResourceHttpRequestHandler, { checkRequest: f }))].map((mapping) => {
        for (const handler of mapping.getHandlers())
          (handler as mvc.ResourceHttpRequestHandler).setLocations([directoryWith({ 'a.txt': 'a' })]);
        mapping.registerHandler('/*.txt', [...mapping.getHandlers()][0]);
        return mapping;
      }),
    GET('/a.txt'),
  ],
  ['getErrorPath', (f) => [{ getErrorPath: f }]],
  ['getOrder', (f) => [{ preHandle: yes, getOrder: f }]],
  [
    'toSession',
    (f) => {
      class Stored extends Cart {
        static fromSession() {}
      }
      Object.assign(Stored.prototype, { toSession: f });
      const keep = routes({ '/own': (request) => request.getSession().setAttribute('a', new Stored()) });
      return { components: keep, session: { store, classes: [Stored] } };
    },
    GET('/own'),
  ],
  [
    'a template helper',
    (f) => ({
      views: { directory: directoryWith({ 'page.hbs': '{{#if (own)}}yes{{/if}}' }), helpers: { own: f } },
    }),
    GET('/page'),
  ],
  [
    '"when"',
    (f) => {
      @mvc.RestControllerAdvice()
      class Errors {
        @mvc.ExceptionHandler({ when: f }) handle() {
          return 'taken';
        }
      }
      return [Errors];
    },
    FAIL,
  ],
  [
    'the @postConstruct of a request-scoped bean',
    (f) => {
      @mvc.RequestScope()
      class Unit {
        use() {}
      }
      Object.assign(Unit.prototype, { start: f });
      postConstruct()(Unit.prototype, 'start', Object.getOwnPropertyDescriptor(Unit.prototype, 'start')!);
      @mvc.RestController()
      class User {
        constructor(readonly unit: Unit) {}
        @mvc.GetMapping('/own') own() {
          this.unit.use();
        }
      }
      return [Unit, User];
    },
    GET('/own'),
  ],
];

/** These are first seen while a request is served. */
const REFUSED_WHEN_CALLED: Row[] = [
  [
    "the supports of a binder's validator",
    (f) => [initBinder((binder) => binder.addValidators({ supports: f, validate() {} }))],
    GET('/order'),
  ],
  [
    'a header predicate',
    (f) => [initBinder((binder) => binder.setHeaderPredicate(f))],
    GET('/order', { 'X-Trace': 'a' }),
  ],
  [
    "a ResponseEntity's headers(…)",
    (f) => routes({ '/own': () => mvc.ResponseEntity.ok().headers(f).build() }),
    GET('/own'),
  ],
];

describe('A callback that gives a promise', () => {
  const rejectLater = () => sleep(1).then(throwing(new Error('REJECTED')));
  const REFUSAL = /is (not )?async|returned a promise/;

  /** The start-up's error, or else the answer and the log. */
  async function run([, setUp, ask = GET('/')]: Row, callback) {
    const logger = recordingLogger();
    let client;
    try {
      const given = setUp(callback);
      const { components = [], ...options } = Array.isArray(given) ? { components: given } : given;
      client = await serve([Shop, Pages, ...components], { ...options, logger });
    } catch (error) {
      return { startUpError: error, told: () => inspect(error) };
    }
    return { answer: await ask(client), told: () => inspect(logger.entries, { depth: 6 }) };
  }

  async function expectRefusal(row, callback) {
    const { answer, told } = await run(row, callback);
    if (answer) expect(answer.status).to.equal(500);
    expect(told()).to.match(REFUSAL);
    await sleep(3);
  }

  for (const row of AWAITED) {
    it(`is awaited: ${row[0]}`, async () => {
      const { told } = await run(row, async () => rejectLater());
      for (let tries = 0; tries < 200 && !told().includes('REJECTED'); tries++) await sleep(5);
      expect(told()).to.contain('REJECTED');
    });
  }
  for (const row of REFUSED) {
    it(`is refused: ${row[0]}`, async () => {
      const { startUpError } = await run(row, async () => rejectLater());
      expect(startUpError?.code).to.match(/^DS_(ASYNC_CALLBACK|INVALID_OPTION)$/);
      expect(startUpError.message).to.match(REFUSAL);
      await expectRefusal(row, rejectLater);
    });
  }
  for (const row of REFUSED_WHEN_CALLED)
    it(`is refused when it is called: ${row[0]}`, () => expectRefusal(row, async () => rejectLater()));

  it('can still set the result from onTimeout, but cannot hold the request for ever', async () => {
    const late = await serve(
      waiting(mvc.DeferredResult, (result) =>
        result.onTimeout(() => sleep(10).then(() => result.setResult('late'))),
      ),
    );
    expect((await late.get('/own')).text).to.equal('late');
    const stuck = await serve(
      waiting(mvc.DeferredResult, (result) => result.onTimeout(() => new Promise(() => {}))),
    );
    expect((await stuck.get('/own')).status).to.equal(503);
  });
});

describe('A step that its caller does not await', () => {
  const steps = {
    'chain.doFilter': (request, response, chain) => void chain.doFilter(request, response),
    forward: (request, response) =>
      void request.getRequestDispatcher(request.getRequestURI()).forward(request, response),
  };
  const callers = {
    'a plain filter': (step) => step,
    'an async filter':
      (step) =>
      async (...args) => (await sleep(1), step(...args)),
  };
  let finished;
  const controllers = routes({
    '/ok': () => sleep(3, 'ok').finally(() => (finished = true)),
    '/bug': () => sleep(3).then(throwing(new Error('bug'))),
  });
  const messagesOf = (entries) => entries.map(({ err }) => err.message).sort();

  for (const [name, step] of Object.entries(steps)) {
    for (const [caller, toFilter] of Object.entries(callers)) {
      it(`is waited for: ${name} in ${caller}`, async () => {
        const { get, errors } = await serve([{ doFilter: toFilter(step) }, ...controllers]);
        expect(await get('/ok')).to.include({ status: 200, text: 'ok' });
        expect((await get('/bug')).json).to.include({ status: 500, path: '/bug' });
        expect(messagesOf(errors())).to.eql(['bug']);
      });

      it(`ends before the error page begins: ${name} in ${caller} that then fails`, async () => {
        const failing = (request, response, chain) => {
          step(request, response, chain);
          throw new Error('filter');
        };
        const { get, errors } = await serve([{ doFilter: toFilter(failing) }, ...controllers]);
        finished = false;
        expect((await get('/ok')).json).to.include({ status: 500, path: '/ok' });
        expect(finished).to.equal(true);
        expect((await get('/bug')).json).to.include({ status: 500, path: '/bug' });
        expect(messagesOf(errors())).to.eql(['bug', 'filter', 'filter']);
      });
    }

    it(`runs no handler once the request is over: ${name} from a timer`, async () => {
      const doFilter = (request, response, chain) =>
        void setTimeout(() => step(request, response, chain), 20);
      const { get, errors } = await serve([{ doFilter }, ...controllers]);
      finished = false;
      await get('/ok');
      await eventually(() => errors().length > 0);
      expect(finished).to.equal(false);
    });
  }

  it('is waited for: forward in a handler or an interceptor', async () => {
    const forward = (request, response) =>
      void request.getRequestDispatcher(`/${request.getParameter('to')}`).forward(request, response);
    @mvc.Controller()
    class Forwarding {
      @mvc.GetMapping('/handler') handler(request: HttpServletRequest, response: HttpServletResponse) {
        forward(request, response);
      }
    }
    const preHandle = (request, response) =>
      request.getRequestURI() !== '/interceptor' || (forward(request, response), false);
    const { get } = await serve([
      Forwarding,
      { preHandle },
      ...controllers,
      ...routes({ '/interceptor': yes }),
    ]);
    for (const path of ['/handler', '/interceptor']) {
      expect((await get(`${path}?to=ok`)).text).to.equal('ok');
      expect((await get(`${path}?to=bug`)).status).to.equal(500);
    }
  });
});

describe('An async override whose answer is needed at once', () => {
  const errorController = () =>
    new mvc.BasicErrorController(new mvc.DefaultErrorAttributes(), new mvc.ErrorProperties());
  for (const [make, method] of [
    [() => new mvc.DispatcherServlet(), 'checkNotModified'],
    [() => new mvc.DefaultErrorAttributes(), 'getMessage'],
    [errorController, 'isIncludeStackTrace'],
  ] as const) {
    it(`fails at start-up for ${method}`, async () => {
      const { message } = await startUpError([Object.assign(make(), { [method]: async () => false })]);
      expect(message)
        .to.match(/^DS_ASYNC_CALLBACK/)
        .and.include(`.${method} is async`);
    });
  }
});

describe('A body that is refused before its reader awaits it', () => {
  it('is a 413 once the reader does', async () => {
    const readLate = async (request) => {
      const body = request.readAllBytes();
      await sleep(20);
      return (await body).length;
    };
    const { post } = await serve(routes({ '/': readLate }), { limits: { bodySize: 2 } });
    expect((await post('/', { body: 'abc' })).status).to.equal(413);
  });
});
