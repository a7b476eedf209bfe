import {
  Bean,
  Controller,
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  RequestParam,
  RestController,
  Service,
} from 'dispatcher-servlet';
import { itRefuses } from './itRefuses.js';

class Store {}
class Gone extends Error {}

describe('Start-up errors in the use of decorators', () => {
  itRefuses('MISPLACED_DECORATOR', 'a handler is static', 'Orders.list', 'instance member', () => {
    class Orders {
      @GetMapping('/') static list() {}
    }
    return [Orders];
  });

  itRefuses('MISPLACED_DECORATOR', 'a handler is a field', 'Orders.list', 'as a method', () => {
    @Controller()
    class Orders {
      @GetMapping('/') list = 'page';
    }
    return [Orders];
  });

  itRefuses('MISPLACED_DECORATOR', 'a @Bean is a field', 'Setup.store', 'not as a field', () => {
    class Setup {
      @Bean() store = new Store();
    }
    return [Setup];
  });

  itRefuses(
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
  );

  itRefuses(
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
  );

  itRefuses('MISPLACED_DECORATOR', "a class's decorator is not called", 'Orders', 'with parentheses', () => {
    @RestController
    class Orders {}
    return [Orders];
  });

  itRefuses(
    'INVALID_COMPONENT',
    "an advice's decorator is not called",
    '"components" option holds a function',
    'without its ()',
    () => {
      @ControllerAdvice
      class Advice {}
      return [Advice];
    },
  );

  itRefuses('MISSING_STEREOTYPE', 'a controller is a service', 'Orders.list', 'Add @Controller()', () => {
    @Service()
    class Orders {
      @GetMapping('/') list() {}
    }
    return [Orders];
  });

  itRefuses('MISSING_STEREOTYPE', 'advice is unmarked', 'Advice.gone', 'Add @ControllerAdvice()', () => {
    class Advice {
      @ExceptionHandler(Gone) gone() {}
    }
    return [Advice];
  });

  itRefuses(
    'STANDARD_DECORATORS',
    'the compiler is set up wrongly',
    '@GetMapping()',
    'experimentalDecorators',
    () => GetMapping('/')(() => {}, { kind: 'method', name: 'list' }),
  );
});
