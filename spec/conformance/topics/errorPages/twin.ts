import {
  Component,
  DefaultErrorAttributes,
  type ErrorAttributeOptions,
  type ErrorController,
  ErrorPage,
  type ErrorPageRegistrar,
  type ErrorPageRegistry,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  PathVariable,
  RequestDispatcher,
  RequestMapping,
  RequestParam,
  ResponseStatus,
  RestController,
  WebRequest,
} from 'dispatcher-servlet';

class Failure extends Error {}

class SpecialFailure extends Failure {
  constructor() {
    super('Special');
  }
}

class Other extends Error {}

@ResponseStatus(HttpStatus.GONE)
class Gone extends Error {}

@RestController()
class Failing {
  @RequestMapping('/fail') fail() {
    throw new Failure('It broke');
  }
  @GetMapping('/special') special() {
    throw new SpecialFailure();
  }
  @GetMapping('/other') other() {
    throw new Other();
  }
  @GetMapping('/gone') gone() {
    throw new Gone();
  }
  @GetMapping('/set/{status}') set(@PathVariable() status: number, response: HttpServletResponse) {
    response.setStatus(status);
  }

  @GetMapping('/send/{status}')
  send(
    @PathVariable() status: number,
    @RequestParam({ required: false }) text: string,
    response: HttpServletResponse,
  ) {
    response.setHeader('X-Before', 'yes');
    response.getWriter().write('dropped');
    response.sendError(status, text);
    response.getWriter().write('ignored');
  }

  @GetMapping('/committed')
  committed(response: HttpServletResponse) {
    response.getWriter().write('begun');
    response.flushBuffer();
    throw new Failure('Too late');
  }
}

function echoError(request: HttpServletRequest) {
  if (request.getParameter('again') !== null) throw new Other();
  const ex = request.getAttribute(RequestDispatcher.ERROR_EXCEPTION);
  return [
    request.getDispatcherType(),
    request.getMethod(),
    request.getRequestURI(),
    request.getParameter('p'),
    request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE),
    request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI),
    ex == null ? request.getAttribute(RequestDispatcher.ERROR_MESSAGE) : ex.constructor.name,
  ];
}

@RestController()
class OwnController implements ErrorController {
  getErrorPath() {
    return '/error';
  }

  @RequestMapping('/error') error(request: HttpServletRequest) {
    return echoError(request);
  }
}

@RestController()
class OwnPages implements ErrorPageRegistrar {
  registerErrorPages(registry: ErrorPageRegistry) {
    registry.addErrorPages(
      new ErrorPage(HttpStatus.NOT_FOUND, '/pages/404'),
      new ErrorPage(HttpStatus.INTERNAL_SERVER_ERROR, '/pages/500'),
      new ErrorPage(Failure, '/pages/failure'),
      new ErrorPage(Gone, '/pages/unseen'),
      new ErrorPage(HttpStatus.CONFLICT, '/unmapped'),
    );
  }

  @RequestMapping('/pages/*') page(request: HttpServletRequest) {
    return echoError(request);
  }
}

@Component()
class OwnAttributes extends DefaultErrorAttributes {
  override getErrorAttributes(request: WebRequest, options: ErrorAttributeOptions) {
    const attributes = super.getErrorAttributes(request, options);
    attributes.delete('timestamp');
    attributes.set('thrown', this.getError(request) != null);
    return attributes;
  }
}

export const components = [Failing];
export const profiles = {
  ownController: [OwnController],
  ownPages: [OwnPages],
  ownAttributes: [OwnAttributes],
};
