import { Autowired, Bean, Service, Value } from 'dispatcher-servlet';
import { directoryWith } from '../../support/serve.js';
import { itRefuses } from './itRefuses.js';

class Store {}
class Gone extends Error {}

function injecting(expression) {
  class Settings {
    @Value(expression) size: number;
  }
  return [Settings];
}

describe('Start-up errors in components and their settings', () => {
  itRefuses(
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
  );

  itRefuses(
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
  );

  itRefuses(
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
  );

  itRefuses(
    'INVALID_COMPONENT',
    'a component is undefined',
    '"components" option holds undefined',
    'import cycle',
    () => [undefined],
  );

  itRefuses(
    'INVALID_COMPONENT',
    'a list is nested',
    '"components" option holds an array',
    'Spread it',
    () => [[Store]],
  );

  itRefuses(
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
  );

  itRefuses(
    'INVALID_PROPERTY',
    'a setting does not convert',
    'Settings.size: the value of ${size}',
    'Correct the setting',
    () => ({ components: injecting('${size}'), properties: { size: 'big' } }),
  );

  itRefuses(
    'INVALID_PROPERTY',
    'settings refer to each other',
    'Settings.size: a refers to b refers to a',
    'a value of its own',
    () => ({ components: injecting('${a}'), properties: { a: '${b}', b: '${a}' } }),
  );

  itRefuses('INVALID_PROPERTY', 'a setting is an expression', 'Settings.size', '@Bean method', () =>
    injecting('#{1 + 1}'),
  );

  itRefuses(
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
  );

  itRefuses(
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
  );

  itRefuses(
    'MISSING_PROPERTY',
    'a setting is absent',
    'Settings.size: "spec.size"',
    '${spec.size:default}',
    () => injecting('${spec.size}'),
  );

  itRefuses('SCAN_FAILED', 'a module throws', 'bad.mjs', 'compiled output', () => ({
    scan: directoryWith({ 'bad.mjs': 'throw 1' }),
  }));

  itRefuses(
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
  );

  itRefuses(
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
  );
});
