import type { Area } from '../Area.js';

export const ports: Area = {
  AbstractHandlerMethodExceptionResolver: {},
};
