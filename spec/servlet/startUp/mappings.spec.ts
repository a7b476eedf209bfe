import {
  GetMapping,
  PathVariable,
  RequestMapping,
  RequestParam,
  RestController,
  SimpleUrlHandlerMapping,
} from 'dispatcher-servlet';
import { itRefuses } from './itRefuses.js';

class Store {}

function mappedTo(mapping) {
  @RestController()
  class Orders {
    @RequestMapping(mapping) list() {}
  }
  return [Orders];
}

describe('Start-up errors in mappings and handler methods', () => {
  itRefuses(
    'AMBIGUOUS_MAPPING',
    'two routes are alike',
    'Orders.list and Orders.list are both mapped to /{b}',
    'Change a path',
    () => [...mappedTo('/{a}'), ...mappedTo('/{b}')],
  );

  itRefuses(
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
  );

  itRefuses('INVALID_MAPPING', 'a method is unknown', 'Orders.list: "FETCH"', 'GET', () =>
    mappedTo({ method: 'FETCH' }),
  );

  itRefuses('INVALID_MAPPING', 'a URL has no handler', '/a has no handler', 'handleRequest', () => [
    new SimpleUrlHandlerMapping({ '/a': undefined }),
  ]);

  itRefuses('INVALID_MEDIA_TYPE', 'produces is malformed', 'Orders.list', 'application/json', () =>
    mappedTo({ produces: 'json' }),
  );

  itRefuses('INVALID_PATH_PATTERN', 'a brace is not closed', 'Orders.list', '}', () => mappedTo('/{id'));

  itRefuses(
    'MISSING_PROPERTY',
    'a path needs an absent setting',
    'Orders.list: "spec.base"',
    '"properties"',
    () => mappedTo('${spec.base}/orders'),
  );

  itRefuses('NO_HANDLER_ADAPTER', 'a handler has no method', 'Store is mapped', 'handleRequest', () => [
    new SimpleUrlHandlerMapping({ '/a': new Store() }),
  ]);

  itRefuses(
    'UNKNOWN_OPTION',
    'an attribute is misspelt',
    '@RequestMapping: there is no "produce"',
    'produces',
    () => mappedTo({ produce: 'a/b' }),
  );

  itRefuses(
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
  );

  itRefuses(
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
  );
});
