import { HttpServletRequest, HttpServletResponse, RequestMapping, RestController } from 'dispatcher-servlet';

/** One controller for each path. Its function gets the request and the response, and may return the body. */
export function routes(table) {
  return Object.entries(table).map(([path, handle]) => {
    @RestController()
    class Route {
      @RequestMapping(path) handle(request: HttpServletRequest, response: HttpServletResponse) {
        return handle(request, response);
      }
    }
    return Route;
  });
}

/** A function that throws this value. */
export const throwing = (value) => () => {
  throw value;
};
