import {
  Controller,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  RequestParam,
  ResponseBody,
} from 'dispatcher-servlet';

@Controller()
class Behind {
  @GetMapping('/where')
  @ResponseBody()
  where(request: HttpServletRequest) {
    return {
      scheme: request.getScheme(),
      secure: request.isSecure(),
      name: request.getServerName(),
      port: request.getServerPort(),
      client: request.getRemoteAddr(),
      context: request.getContextPath(),
      uri: request.getRequestURI(),
      url: request.getRequestURL(),
      headers: request
        .getHeaderNames()
        .filter((name) => name.includes('forwarded'))
        .sort(),
    };
  }

  @GetMapping('/view')
  view() {
    return 'redirect:/where?a=1';
  }

  @GetMapping('/forward')
  forward() {
    return 'forward:/where';
  }

  @GetMapping('/deep/send')
  send(@RequestParam() to: string, response: HttpServletResponse) {
    response.sendRedirect(to);
  }

  @GetMapping('/session')
  @ResponseBody()
  session(_session: HttpSession) {
    return 'made';
  }

  @GetMapping('/fail')
  fail() {
    throw new Error();
  }
}

export const components = [Behind];
