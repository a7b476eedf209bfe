import { ExceptionHandler, GetMapping, RestController, RestControllerAdvice } from 'dispatcher-servlet';
import { itRefuses } from './itRefuses.js';

describe('A handler that is an arrow function', () => {
  @RestController()
  class Users {
    @GetMapping('/{id}') find = (id: number) => id;
  }
  @RestControllerAdvice()
  class Advice {
    @ExceptionHandler() any = (ex: Error) => ex.message;
  }

  itRefuses('UNKNOWN_PARAMETER_TYPE', 'it is mapped', 'find is an arrow function', 'as a method', () => [
    Users,
  ]);
  itRefuses('UNKNOWN_PARAMETER_TYPE', 'it takes an error', 'any is an arrow function', 'as a method', () => [
    Advice,
  ]);
});
