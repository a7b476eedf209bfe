import {
  Bean,
  Component,
  Configuration,
  Controller,
  ExceptionHandler,
  type Filter,
  type FilterChain,
  FilterRegistrationBean,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  OncePerRequestFilter,
  Order,
  RequestAttribute,
  ResponseBody,
  ResponseStatusException,
  RestControllerAdvice,
} from 'dispatcher-servlet';

class Refused extends Error {}

class Escaped extends Error {}

class Stamp implements Filter {
  constructor(readonly name: string) {}

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
    response.addHeader('X-Filters', `${this.name}:${request.getDispatcherType()}`);
    return chain.doFilter(request, response);
  }
}

@Component()
@Order(2)
class Gate implements Filter {
  async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
    response.addHeader('X-Filters', 'gate');
    request.setAttribute('user', 'ann');
    switch (request.getParameter('gate')) {
      case 'stop':
        return response.setStatus(403);
      case 'deny':
        return response.sendError(401, 'Who are you?');
      case 'throw':
        throw new Refused();
      case 'status':
        throw new ResponseStatusException(HttpStatus.FORBIDDEN);
      case 'forward':
        return request.getRequestDispatcher('/api/user').forward(request, response);
      case 'catch':
        try {
          return await chain.doFilter(request, response);
        } catch {
          return response.setStatus(503);
        }
      default:
        return chain.doFilter(request, response);
    }
  }
}

@Configuration()
class Registrations {
  @Bean()
  api() {
    const registration = new FilterRegistrationBean(new Stamp('api'));
    registration.addUrlPatterns('/api/*', '*.csv');
    registration.setOrder(3);
    return registration;
  }

  @Bean()
  everywhere() {
    const registration = new FilterRegistrationBean(new Stamp('everywhere'));
    registration.setDispatcherTypes('REQUEST', 'FORWARD', 'ERROR');
    registration.setOrder(1);
    return registration;
  }
}

@Controller()
class Behind {
  @GetMapping(['/user', '/api', '/api/user', '/apiary', '/user.csv'])
  @ResponseBody()
  user(@RequestAttribute() user: string) {
    return user;
  }
  @GetMapping('/forward') forward() {
    return 'forward:/api/user';
  }
  @GetMapping('/fail') fail() {
    throw new Escaped();
  }
}

@RestControllerAdvice()
class NeverAsked {
  @ExceptionHandler(Refused) refused() {
    return 'advice';
  }
}

@Component()
@Order(0)
class Once extends OncePerRequestFilter {
  protected override shouldNotFilter(request: HttpServletRequest) {
    return request.getDispatcherType() === request.getParameter('skip');
  }

  protected override doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ) {
    response.addHeader('X-Once', `${this.getFilterName()}:${request.getDispatcherType()}`);
    return chain.doFilter(request, response);
  }
}

@Component()
@Order(-1)
class OnceAndOnErrors extends Once {
  protected override shouldNotFilterErrorDispatch() {
    return false;
  }
}

export const profiles = { once: [Once, OnceAndOnErrors] };

export const components = [Gate, Registrations, Behind, NeverAsked];
