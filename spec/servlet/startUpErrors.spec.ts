import { expect } from 'chai';
import {
  Autowired,
  Bean,
  ConfigurationError,
  Controller,
  ControllerAdvice,
  ErrorPage,
  ExceptionHandler,
  FilterRegistrationBean,
  GetMapping,
  PathVariable,
  RequestMapping,
  RequestParam,
  RestController,
  Service,
  SimpleUrlHandlerMapping,
  Value,
  WebApplication,
} from 'dispatcher-servlet';
import { readdirSync, readFileSync } from 'node:fs';
import { directoryWith, rejectionOf } from '../support/serve.js';

class Store {}
class Gone extends Error {}

function mappedTo(mapping) {
  @RestController()
  class Orders {
    @RequestMapping(mapping) list() {}
  }
  return [Orders];
}
function injecting(expression) {
  class Settings {
    @Value(expression) size: number;
  }
  return [Settings];
}
function advisedBy(selectors, handles = Gone) {
  @ControllerAdvice(selectors)
  class Advice {
    @ExceptionHandler(handles) gone() {}
  }
  return [Advice];
}

/** Each row: the code, the mistake, what the message must say of the place and of the fix, and the components or options. */
const MISTAKES = [
  [
    'AMBIGUOUS_DEPENDENCY',
    'two beans fit',
    'Stock.constructor, parameter 0: Store could be any of main, spare',
    '@Qualifier',
    () => {
      class Setup {
        @Bean() main() {
          return new Store();
        }
        @Bean() spare(): Store {
          return new Store();
        }
      }
      @Service()
      class Stock {
        constructor(_store: Store) {}
      }
      return [Stock, Setup];
    },
  ],
  [
    'AMBIGUOUS_EXCEPTION_HANDLER',
    'an inherited and an inferred handler collide',
    'Orders.second and Orders.first both handle Gone',
    'Remove one',
    () => {
      class Base {
        @ExceptionHandler(Gone) first() {}
      }
      @Controller()
      class Orders extends Base {
        @GetMapping('/') list() {}
        @ExceptionHandler() second(_ex: Gone) {}
      }
      return [Orders];
    },
  ],
  [
    'AMBIGUOUS_EXCEPTION_HANDLER',
    'two handlers have one code',
    'Advice.a and Advice.b both handle Error with code E',
    'Remove one',
    () => {
      @ControllerAdvice()
      class Advice {
        @ExceptionHandler({ code: 'E' }) a() {}
        @ExceptionHandler({ code: ['F', 'E'] }) b() {}
      }
      return [Advice];
    },
  ],
  [
    'AMBIGUOUS_MAPPING',
    'two routes are alike',
    'Orders.list and Orders.list are both mapped to /{b}',
    'Change a path',
    () => [...mappedTo('/{a}'), ...mappedTo('/{b}')],
  ],
  [
    'AMBIGUOUS_STRATEGY',
    'there are two translators',
    'A and B each have getViewName()',
    'Keep one',
    () => [
      class A {
        getViewName() {}
      },
      class B {
        getViewName() {}
      },
    ],
  ],
  [
    'BEAN_CREATION_FAILED',
    'a @Bean rejects',
    'Setup.pool could not be created',
    'Fix the cause: Error: refused',
    () => {
      class Setup {
        @Bean() async pool() {
          throw new Error('refused');
        }
      }
      return [Setup];
    },
  ],
  [
    'CIRCULAR_DEPENDENCY',
    'a class needs its own bean',
    'Setup needs Setup.store needs Setup',
    'Move what they share',
    () => {
      class Setup {
        @Autowired() own: Store;
        @Bean() store(): Store {
          return new Store();
        }
      }
      return [Setup];
    },
  ],
  [
    'INVALID_ADVICE_SELECTOR',
    'a selector is undefined',
    'Advice: assignableTypes holds undefined',
    'import cycle',
    () => advisedBy({ assignableTypes: [undefined] }),
  ],
  [
    'INVALID_ADVICE_SELECTOR',
    'a marker has no package',
    'Advice: Store in basePackageClasses',
    '@Package',
    () => advisedBy({ basePackageClasses: Store }),
  ],
  [
    'INVALID_COMPONENT',
    'a component is undefined',
    '"components" option holds undefined',
    'import cycle',
    () => [undefined],
  ],
  [
    'INVALID_COMPONENT',
    'a list is nested',
    '"components" option holds an array',
    'Spread it',
    () => [[Store]],
  ],
  [
    'INVALID_FILTER',
    'a registration is empty',
    'FilterRegistrationBean has no filter',
    'Pass one',
    () => [new FilterRegistrationBean()],
  ],
  [
    'INVALID_FILTER',
    'a filter has a path pattern',
    '"/api/**"',
    '/prefix/*',
    () => new FilterRegistrationBean().addUrlPatterns('/api/**'),
  ],
  [
    'INVALID_INTERCEPTOR',
    'a class is registered',
    'addInterceptor()',
    'Pass an instance',
    () => [
      {
        addInterceptors: (registry) =>
          registry.addInterceptor(
            class {
              preHandle() {}
            },
          ),
      },
    ],
  ],
  [
    'INVALID_MAPPING',
    'a path variable is written as in Express',
    'Orders.find, parameter 0 (id): ":id" in /orders/:id',
    'Write {id}',
    () => {
      @RestController()
      class Orders {
        @GetMapping('/orders/:id') find(@PathVariable() id: string) {
          return id;
        }
      }
      return [Orders];
    },
  ],
  [
    'INVALID_MAPPING',
    'a method is unknown',
    'Orders.list: "FETCH"',
    'GET',
    () => mappedTo({ method: 'FETCH' }),
  ],
  [
    'INVALID_MAPPING',
    'a URL has no handler',
    '/a has no handler',
    'handleRequest',
    () => [new SimpleUrlHandlerMapping({ '/a': undefined })],
  ],
  [
    'INVALID_MEDIA_TYPE',
    'produces is malformed',
    'Orders.list',
    'application/json',
    () => mappedTo({ produces: 'json' }),
  ],
  [
    'INVALID_OPTION',
    'an option is of the wrong kind',
    '"components"',
    'Give an array',
    () => ({ components: Store }),
  ],
  [
    'INVALID_OPTION',
    'the context path has no slash',
    'contextPath: "shop"',
    '"/shop"',
    () => ({ contextPath: 'shop' }),
  ],
  [
    'INVALID_OPTION',
    'an error setting is unknown',
    'error.includeMessage',
    "'always'",
    () => ({ error: { includeMessage: 'yes' } }),
  ],
  ['INVALID_OPTION', 'an error page is no path', '"oops"', 'Start it with "/"', () => new ErrorPage('oops')],
  [
    'INVALID_OPTION',
    'the logger lacks a level',
    '"logger" option has no warn()',
    'as pino has',
    () => ({ logger: { error() {} } }),
  ],
  [
    'INVALID_OPTION',
    'a helper is async',
    'the helper "price"',
    'into the model',
    () => ({ views: { directory: directoryWith({}), helpers: { price: async () => 1 } } }),
  ],
  [
    'INVALID_OPTION',
    'the views have no directory',
    '"views" option',
    'Give a path',
    () => ({ views: { helpers: {} } }),
  ],
  [
    'INVALID_OPTION',
    'a "when" is async',
    'Advice.gone',
    'is not async',
    () => advisedBy({}, { when: async () => true }),
  ],
  [
    'INVALID_OPTION',
    'a destroy method is misspelt',
    'Setup.store: its Store has no method end()',
    'Correct the name',
    () => {
      class Setup {
        @Bean({ destroyMethod: 'end' }) store() {
          return new Store();
        }
      }
      return [Setup];
    },
  ],
  ['INVALID_PATH_PATTERN', 'a brace is not closed', 'Orders.list', '}', () => mappedTo('/{id')],
  [
    'INVALID_PROPERTY',
    'a setting does not convert',
    'Settings.size: the value of ${size}',
    'Correct the setting',
    () => ({ components: injecting('${size}'), properties: { size: 'big' } }),
  ],
  [
    'INVALID_PROPERTY',
    'settings refer to each other',
    'Settings.size: a refers to b refers to a',
    'a value of its own',
    () => ({ components: injecting('${a}'), properties: { a: '${b}', b: '${a}' } }),
  ],
  [
    'INVALID_PROPERTY',
    'a setting is an expression',
    'Settings.size',
    '@Bean method',
    () => injecting('#{1 + 1}'),
  ],
  [
    'INVALID_TEMPLATE',
    'a template has a syntax error',
    'page.hbs',
    'Correct it: Parse error on line 2',
    () => ({ views: directoryWith({ 'page.hbs': '\n{{#if}' }) }),
  ],
  [
    'INVALID_TEMPLATE',
    'a template is in Latin-1',
    'page.hbs',
    'UTF-8',
    () => ({ views: directoryWith({ 'page.hbs': Buffer.from('é!', 'latin1') }) }),
  ],
  [
    'MISPLACED_DECORATOR',
    'a handler is static',
    'Orders.list',
    'instance member',
    () => {
      class Orders {
        @GetMapping('/') static list() {}
      }
      return [Orders];
    },
  ],
  [
    'MISPLACED_DECORATOR',
    'a handler is a field',
    'Orders.list',
    'as a method',
    () => {
      @Controller()
      class Orders {
        @GetMapping('/') list = 'page';
      }
      return [Orders];
    },
  ],
  [
    'MISPLACED_DECORATOR',
    'a @Bean is a field',
    'Setup.store',
    'not as a field',
    () => {
      class Setup {
        @Bean() store = new Store();
      }
      return [Setup];
    },
  ],
  [
    'MISPLACED_DECORATOR',
    "a method's decorator is not called",
    'Advice.gone',
    'Write @ExceptionHandler()',
    () => {
      class Advice {
        @ExceptionHandler gone(_ex: Gone) {}
      }
      return [Advice];
    },
  ],
  [
    'MISPLACED_DECORATOR',
    "a parameter's decorator is not called",
    'Orders.list',
    'Write @RequestParam()',
    () => {
      class Orders {
        list(@RequestParam _page: number) {}
      }
      return [Orders];
    },
  ],
  [
    'MISPLACED_DECORATOR',
    "a class's decorator is not called",
    'Orders',
    'with parentheses',
    () => {
      @RestController
      class Orders {}
      return [Orders];
    },
  ],
  [
    'INVALID_COMPONENT',
    "an advice's decorator is not called",
    '"components" option holds a function',
    'without its ()',
    () => {
      @ControllerAdvice
      class Advice {}
      return [Advice];
    },
  ],
  [
    'MISSING_DEPENDENCY',
    'a class is not listed',
    'Stock.store: nothing provides Store',
    'List it',
    () => {
      class Stock {
        @Autowired() store: Store;
      }
      return [Stock];
    },
  ],
  [
    'MISSING_DEPENDENCY',
    'an untyped @Bean that others wait for lacks something',
    'Setup.store, parameter 0: nothing provides Gone',
    'List it',
    () => {
      class Stock {
        @Autowired() store: Store;
      }
      class Setup {
        @Bean() store(_gone: Gone) {
          return new Store();
        }
      }
      return [Stock, Setup];
    },
  ],
  [
    'MISSING_PROPERTY',
    'a setting is absent',
    'Settings.size: "spec.size"',
    '${spec.size:default}',
    () => injecting('${spec.size}'),
  ],
  [
    'MISSING_PROPERTY',
    'a path needs an absent setting',
    'Orders.list: "spec.base"',
    '"properties"',
    () => mappedTo('${spec.base}/orders'),
  ],
  [
    'MISSING_STEREOTYPE',
    'a controller is a service',
    'Orders.list',
    'Add @Controller()',
    () => {
      @Service()
      class Orders {
        @GetMapping('/') list() {}
      }
      return [Orders];
    },
  ],
  [
    'MISSING_STEREOTYPE',
    'advice is unmarked',
    'Advice.gone',
    'Add @ControllerAdvice()',
    () => {
      class Advice {
        @ExceptionHandler(Gone) gone() {}
      }
      return [Advice];
    },
  ],
  [
    'NO_EXCEPTION_TYPE',
    'a handler names nothing',
    'Advice.gone',
    '@ExceptionHandler(SomeError)',
    () => advisedBy({}, []),
  ],
  [
    'NO_EXCEPTION_TYPE',
    'a handler names no error',
    'Advice.gone: Store does not extend Error',
    'NestedServletException',
    () => advisedBy({}, Store),
  ],
  [
    'NO_HANDLER_ADAPTER',
    'a handler has no method',
    'Store is mapped',
    'handleRequest',
    () => [new SimpleUrlHandlerMapping({ '/a': new Store() })],
  ],
  [
    'NO_SUCH_DIRECTORY',
    'the views are elsewhere',
    '"views" option',
    'import.meta.url',
    () => ({ views: 'no-such-directory' }),
  ],
  [
    'NO_SUCH_DIRECTORY',
    'a path leads through a file',
    '"scan" option',
    'import.meta.url',
    () => ({ scan: `${directoryWith({ file: '' })}/file/app` }),
  ],
  [
    'SCAN_FAILED',
    'a module throws',
    'bad.mjs',
    'compiled output',
    () => ({ scan: directoryWith({ 'bad.mjs': 'throw 1' }) }),
  ],
  [
    'STANDARD_DECORATORS',
    'the compiler is set up wrongly',
    '@GetMapping()',
    'experimentalDecorators',
    () => GetMapping('/')(() => {}, { kind: 'method', name: 'list' }),
  ],
  ['UNKNOWN_OPTION', 'an option is misspelt', 'there is no "view"', 'views', () => ({ view: '.' })],
  [
    'UNKNOWN_OPTION',
    'an attribute is misspelt',
    '@RequestMapping: there is no "produce"',
    'produces',
    () => mappedTo({ produce: 'a/b' }),
  ],
  [
    'UNKNOWN_PARAMETER_NAME',
    'a parameter is destructured',
    'Orders.list, parameter 0',
    'name',
    () => {
      @RestController()
      class Orders {
        @GetMapping('/') list(@RequestParam() { length }: string) {
          return length;
        }
      }
      return [Orders];
    },
  ],
  [
    'UNKNOWN_PARAMETER_TYPE',
    'an exception handler takes unknown',
    'Advice.any, parameter 0 (_ex)',
    'Error takes whatever was thrown',
    () => {
      @ControllerAdvice()
      class Advice {
        @ExceptionHandler(Error) any(_ex: unknown) {}
      }
      return [Advice];
    },
  ],
  [
    'UNKNOWN_PARAMETER_TYPE',
    'a parameter is a union',
    'Orders.list, parameter 0 (page)',
    '"page?: number"',
    () => {
      @RestController()
      class Orders {
        @GetMapping('/') list(@RequestParam() page: number | undefined) {
          return page;
        }
      }
      return [Orders];
    },
  ],
  [
    'UNKNOWN_PARAMETER_TYPE',
    'a dependency is an interface',
    'Stock.constructor, parameter 0',
    '@Qualifier',
    () => {
      @Service()
      class Stock {
        constructor(_store: Iterable<string>) {}
      }
      return [Stock];
    },
  ],
  [
    'UNKNOWN_PARAMETER_TYPE',
    'an undecorated base has the constructor',
    'Stock, through Base.constructor, parameter 0',
    'Give Stock a constructor',
    () => {
      class Base {
        constructor(_store: Store) {}
      }
      @Service()
      class Stock extends Base {}
      return [Stock];
    },
  ],
  [
    'UNSUPPORTED_PARAMETER',
    'an exception handler wants a form',
    'Advice.gone, parameter 0 (_store)',
    'Remove the parameter',
    () => {
      @ControllerAdvice()
      class Advice {
        @ExceptionHandler(Gone) gone(_store: Store) {}
      }
      return [Advice];
    },
  ],
];

describe('Start-up errors', () => {
  for (const [code, mistake, place, fix, setUp] of MISTAKES) {
    it(`DS_${code} names the place and the fix when ${mistake}`, async () => {
      const start = async (given = setUp()) =>
        WebApplication.create(Array.isArray(given) ? { components: given } : given);
      const error = await rejectionOf(start());
      expect(error, error.stack).to.be.instanceOf(ConfigurationError);
      expect(error.code, error.message).to.equal(`DS_${code}`);
      expect(error.message).to.include(place).and.include(fix);
    });
  }

  it('are in the manual: one row for each code in the source, and no other', () => {
    const root = new URL('.', import.meta.resolve('dispatcher-servlet/package.json'));
    const read = (path) => readFileSync(new URL(path, root), 'utf8');
    const sources = ['core', 'view', 'resolvers', 'servlet'].flatMap((folder) =>
      readdirSync(new URL(folder, root), { recursive: true })
        .filter((file) => file.endsWith('.ts'))
        .map((file) => read(`${folder}/${file}`)),
    );
    const inSource = new Set(sources.flatMap((text) => text.match(/(?<=')DS_[A-Z_]+(?=')/g) ?? []));
    const inManual = read('docs/errors.md').match(/(?<=^\| `)DS_[A-Z_]+(?=` *\| *\S.*\| *\S.*\|$)/gm);
    expect(inManual.toSorted()).to.eql([...inSource].sort());
  });
});
