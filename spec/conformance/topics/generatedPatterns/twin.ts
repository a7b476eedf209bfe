import { GetMapping, PathVariable, RestController } from 'dispatcher-servlet';
import { contests } from './contests.js';

function controllerFor(pattern: string) {
  @RestController()
  class Route {
    @GetMapping(pattern)
    route(@PathVariable() variables: Map<string, string>) {
      return { pattern, variables };
    }
  }
  return Route;
}

export const components = contests.flatMap(({ patterns }) => patterns.map(controllerFor));
