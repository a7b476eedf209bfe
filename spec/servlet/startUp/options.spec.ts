import { ErrorPage, FilterRegistrationBean } from 'dispatcher-servlet';
import { directoryWith } from '../../support/serve.js';
import { itRefuses } from './itRefuses.js';

class Store {}

describe('Start-up errors in options, views and strategies', () => {
  itRefuses(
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
  );

  itRefuses(
    'INVALID_FILTER',
    'a registration is empty',
    'FilterRegistrationBean has no filter',
    'Pass one',
    () => [new FilterRegistrationBean()],
  );

  itRefuses('INVALID_FILTER', 'a filter has a path pattern', '"/api/**"', '/prefix/*', () =>
    new FilterRegistrationBean().addUrlPatterns('/api/**'),
  );

  itRefuses('INVALID_INTERCEPTOR', 'a class is registered', 'addInterceptor()', 'Pass an instance', () => [
    {
      addInterceptors: (registry) =>
        registry.addInterceptor(
          class {
            preHandle() {}
          },
        ),
    },
  ]);

  itRefuses('INVALID_OPTION', 'an option is of the wrong kind', '"components"', 'Give an array', () => ({
    components: Store,
  }));

  itRefuses('INVALID_OPTION', 'the context path has no slash', 'contextPath: "shop"', '"/shop"', () => ({
    contextPath: 'shop',
  }));

  itRefuses(
    'INVALID_OPTION',
    'an error setting is unknown',
    '"error" option: "includeMessage"',
    "'always'",
    () => ({
      error: { includeMessage: 'yes' },
    }),
  );

  itRefuses(
    'INVALID_OPTION',
    'an error page is no path',
    '"oops"',
    'Start it with "/"',
    () => new ErrorPage('oops'),
  );

  itRefuses(
    'INVALID_OPTION',
    'the logger lacks a level',
    '"logger" option has no warn()',
    'as pino has',
    () => ({ logger: { error() {} } }),
  );

  itRefuses('INVALID_OPTION', 'a helper is async', 'the helper "price"', 'into the model', () => ({
    views: { directory: directoryWith({}), helpers: { price: async () => 1 } },
  }));

  itRefuses('INVALID_OPTION', 'the views have no directory', '"views" option', 'Give a path', () => ({
    views: { helpers: {} },
  }));

  itRefuses(
    'INVALID_TEMPLATE',
    'a template has a syntax error',
    'page.hbs',
    'Correct it: Parse error on line 2',
    () => ({ views: directoryWith({ 'page.hbs': '\n{{#if}' }) }),
  );

  itRefuses('INVALID_TEMPLATE', 'a template is in Latin-1', 'page.hbs', 'UTF-8', () => ({
    views: directoryWith({ 'page.hbs': Buffer.from('é!', 'latin1') }),
  }));

  itRefuses('NO_SUCH_DIRECTORY', 'the views are elsewhere', '"views" option', 'import.meta.url', () => ({
    views: 'no-such-directory',
  }));

  itRefuses('NO_SUCH_DIRECTORY', 'a path leads through a file', '"scan" option', 'import.meta.url', () => ({
    scan: `${directoryWith({ file: '' })}/file/app`,
  }));

  itRefuses('INVALID_OPTION', 'a switch is given a word', '"includeException"', 'true or false', () => ({
    error: { includeException: 'on_param' },
  }));

  itRefuses(
    'NOT_PORTED',
    'a configurer has a hook that is never called',
    'Web.configureApiVersioning',
    'path prefix',
    () => [
      class Web {
        configureApiVersioning() {}
      },
    ],
  );

  itRefuses('UNKNOWN_OPTION', 'an option is misspelt', 'there is no "view"', 'views', () => ({ view: '.' }));
});
