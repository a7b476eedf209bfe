import {
  Configuration,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  type InterceptorRegistry,
  PathVariable,
  RestController,
} from 'dispatcher-servlet';

@RestController()
class Echo {
  @GetMapping(['/', '/a/b', '/admin/panel', '/café'])
  where(request: HttpServletRequest) {
    return [request.getContextPath(), request.getRequestURI(), request.getQueryString()];
  }

  @GetMapping('/url') url(request: HttpServletRequest) {
    return request.getRequestURL();
  }
  @GetMapping('/one/{value}') one(@PathVariable() value: string) {
    return [value];
  }
  @GetMapping('/rest/{*value}') rest(@PathVariable() value: string) {
    return [value];
  }
  @GetMapping('/query') query(request: HttpServletRequest) {
    return request.getParameterMap();
  }
}

@Configuration()
class Guard {
  addInterceptors(registry: InterceptorRegistry) {
    registry
      .addInterceptor({
        preHandle(_request: HttpServletRequest, response: HttpServletResponse) {
          response.setHeader('X-Guarded', 'yes');
          return true;
        },
      })
      .addPathPatterns('/admin/**');
  }
}

export const components = [Echo, Guard];
