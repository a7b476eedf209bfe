import { Component, named } from '../context/stereotypes.js';
import { createAnnotation } from '../lang/annotations.js';
import { ResponseBody } from './ResponseBody.js';

/** A component whose `@RequestMapping` methods handle requests. A string that one returns names a view. */
export const Controller = createAnnotation('Controller', named, ({ name }) => [Component(name)]);

/** A `@Controller` whose methods all have `@ResponseBody`: what they return is the body. */
export const RestController = createAnnotation('RestController', named, ({ name }) => [
  Controller(name),
  ResponseBody(),
]);
