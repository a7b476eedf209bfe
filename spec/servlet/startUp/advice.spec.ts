import { Controller, ControllerAdvice, ExceptionHandler, GetMapping } from 'dispatcher-servlet';
import { itRefuses } from './itRefuses.js';

class Store {}
class Gone extends Error {}

function advisedBy(selectors, handles = Gone) {
  @ControllerAdvice(selectors)
  class Advice {
    @ExceptionHandler(handles) gone() {}
  }
  return [Advice];
}

describe('Start-up errors in advice and exception handlers', () => {
  itRefuses(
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
  );

  itRefuses(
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
  );

  itRefuses(
    'INVALID_ADVICE_SELECTOR',
    'a selector is undefined',
    'Advice: assignableTypes holds undefined',
    'import cycle',
    () => advisedBy({ assignableTypes: [undefined] }),
  );

  itRefuses(
    'INVALID_ADVICE_SELECTOR',
    'a marker has no package',
    'Advice: Store in basePackageClasses',
    '@Package',
    () => advisedBy({ basePackageClasses: Store }),
  );

  itRefuses('INVALID_OPTION', 'a "when" is async', 'Advice.gone', 'is not async', () =>
    advisedBy({}, { when: async () => true }),
  );

  itRefuses(
    'NO_EXCEPTION_TYPE',
    'a handler names nothing',
    'Advice.gone',
    '@ExceptionHandler(SomeError)',
    () => advisedBy({}, []),
  );

  itRefuses(
    'NO_EXCEPTION_TYPE',
    'a handler names no class',
    "Advice.gone: 'ENOENT' is no class of errors",
    '{ code }',
    () => advisedBy({}, 'ENOENT'),
  );

  itRefuses(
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
  );

  itRefuses(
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
  );
});
