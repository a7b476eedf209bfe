import { createAnnotation } from '../lang/annotations.js';
import { memoize } from '../lang/lazily.js';
import type { HandlerMethod } from './HandlerMethod.js';

/** Makes a method's return value the body of the response. On a class, it applies to every method. */
export const ResponseBody = createAnnotation('ResponseBody');

export const writesBody = memoize(
  (method: HandlerMethod) =>
    method.getMethodAnnotation(ResponseBody) ?? method.getBeanAnnotation(ResponseBody) ?? false,
);
