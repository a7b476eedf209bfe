import {
  Configuration,
  Controller,
  createParamDecorator,
  ExceptionHandler,
  GetMapping,
  HttpStatus,
  InitBinder,
  Model,
  ModelAttribute,
  PostMapping,
  RequestBody,
  RequestParam,
  ResponseBody,
  ResponseStatus,
  ResponseStatusException,
  WebDataBinder,
} from 'dispatcher-servlet';

const Tenant = createParamDecorator(
  (request, parameter) => `${parameter.getParameterName()}=${request.getHeader('X-Tenant')}`,
);

class Caller {
  name = '';
}

class Csv {
  constructor(readonly line: string) {}
}
class Page {
  constructor(readonly name: string) {}
}
class Failure extends Error {}

class CallerResolver {
  supportsParameter(parameter) {
    return parameter.getParameterType() === Caller;
  }

  resolveArgument(_parameter, _mav, request) {
    if (request.getHeader('X-Caller') === null) throw new ResponseStatusException(HttpStatus.UNAUTHORIZED);
    return Object.assign(new Caller(), { name: request.getHeader('X-Caller') });
  }
}

class Returns {
  supportsReturnType(returnType) {
    return [Csv, Page, String].includes(returnType.getParameterType());
  }

  handleReturnValue(value, _returnType, mav, request) {
    if (value instanceof Page) {
      mav.setViewName(value.name);
      mav.addAttribute('custom', true);
      return;
    }
    if (value.line === '') throw new ResponseStatusException(HttpStatus.GONE);
    mav.setRequestHandled(true);
    request.getResponse().setContentType('text/csv;charset=UTF-8');
    request.getResponse().getWriter().write(value.line);
  }
}

@Configuration()
class Setup {
  addArgumentResolvers(resolvers) {
    resolvers.push(new CallerResolver());
  }
  addReturnValueHandlers(handlers) {
    handlers.push(new Returns());
  }
}

@Controller()
class Endpoints {
  @GetMapping('/caller') @ResponseBody() caller(caller: Caller) {
    return caller;
  }
  @PostMapping('/caller') @ResponseBody() body(@RequestBody() caller: Caller) {
    return caller;
  }
  @GetMapping('/tenant') @ResponseBody() tenant(@Tenant() tenant: string) {
    return [tenant];
  }

  @GetMapping('/csv') csv(@RequestParam() line: string) {
    return new Csv(line);
  }
  @GetMapping('/csv-created') @ResponseStatus(HttpStatus.CREATED) created() {
    return new Csv('a,b');
  }
  @GetMapping('/csv-body') @ResponseBody() csvBody() {
    return new Csv('a,b');
  }
  @GetMapping('/page') page() {
    return new Page('custom');
  }
  @GetMapping('/name') name() {
    return 'plain';
  }
  @GetMapping('/fail') fail() {
    throw new Failure();
  }

  @ExceptionHandler() failed(_ex: Failure, @Tenant() tenant: string, caller: Caller) {
    return new Csv(`${tenant},${caller.name}`);
  }
}

@Controller()
class Prepared {
  @ModelAttribute('seen') seen(@Tenant() early: string) {
    return early;
  }
  @InitBinder() init(binder: WebDataBinder, @Tenant() lock: string) {
    if (lock === 'lock=strict') binder.setDisallowedFields('name');
  }

  @GetMapping('/prepared')
  @ResponseBody()
  prepared(@ModelAttribute() caller: Caller, model: Model) {
    return [model.getAttribute('seen'), caller];
  }
}

export const components = [Setup, Endpoints, Prepared];
