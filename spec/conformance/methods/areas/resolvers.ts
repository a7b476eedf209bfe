import type { Area } from '../Area.js';

const NEVER_THROWN = {
  handleMethodValidationException:
    "Its error comes from a proxy that validates any bean's methods. Here only a handler's parameters are validated.",
  handleAsyncRequestNotUsableException:
    'Its error comes from the wrapper that keeps a Java thread off a recycled response. Node recycles none.',
};

export const ports: Area = {
  AbstractHandlerExceptionResolver: {},
  AbstractHandlerMethodExceptionResolver: {},
  ExceptionHandlerExceptionResolver: {},
  ResponseStatusExceptionResolver: {},
  DefaultHandlerExceptionResolver: { absent: NEVER_THROWN },
  SimpleMappingExceptionResolver: {},
  HandlerExceptionResolverComposite: {},
  ResponseEntityExceptionHandler: { absent: NEVER_THROWN },
  AbstractErrorController: {},
  BasicErrorController: {},
  DefaultErrorAttributes: {},
};
