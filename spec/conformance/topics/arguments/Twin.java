package topics.arguments;

import jakarta.servlet.http.*;
import java.util.*;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.WebRequest;

enum Size { SMALL, LARGE }

/** Every handler answers with a list of its arguments. */
@RestController
class Arguments {
  static List<Object> list(Object... values) { return Arrays.asList(values); }

  @GetMapping("/path/int/{id}") Object pathInt(@PathVariable int id) { return list(id); }
  @GetMapping("/path/named/{user-id}") Object pathNamed(@PathVariable("user-id") String id) { return list(id); }
  @GetMapping({"/path/optional", "/path/optional/{id}"})
  Object pathOptional(@PathVariable(required = false) String id) { return list(id); }
  @GetMapping({"/path/missing", "/path/missing/{id}"}) Object pathMissing(@PathVariable String id) { return list(id); }

  @RequestMapping("/param/text") Object text(@RequestParam String q) { return list(q); }
  @GetMapping("/param/int") Object integer(@RequestParam Integer n) { return list(n); }
  @GetMapping("/param/decimal") Object decimal(@RequestParam Double n) { return list(n); }
  @GetMapping("/param/long") Object whole(@RequestParam Long n) { return list(n.toString()); }
  @GetMapping("/param/boolean") Object flag(@RequestParam Boolean on) { return list(on); }
  @GetMapping("/param/enum") Object size(@RequestParam Size size) { return list(size); }
  @GetMapping("/param/optional") Object optional(@RequestParam(required = false) Integer n) { return list(n); }
  @GetMapping("/param/default")
  Object preset(@RequestParam(name = "p", defaultValue = "1") int page, @RequestParam(defaultValue = "name") String sort) {
    return list(page, sort);
  }
  @GetMapping("/param/texts") Object texts(@RequestParam List<String> v) { return v; }
  @GetMapping("/param/ints") Object integers(@RequestParam List<Integer> v) { return v; }
  @GetMapping("/param/map") Object map(@RequestParam Map<String, String> all) { return all; }
  @GetMapping("/unannotated") Object unannotated(String name, Integer age) { return list(name, age); }

  @GetMapping("/header/text") Object header(@RequestHeader("X-Token") String token) { return list(token); }
  @GetMapping("/header/int")
  Object headerInt(@RequestHeader(name = "X-Count", defaultValue = "5") int count) { return list(count); }
  @GetMapping("/header/list") Object headerList(@RequestHeader("X-Tag") List<String> tags) { return tags; }
  @GetMapping("/header/all") Object headers(@RequestHeader HttpHeaders all) { return list(all.get("x-tag")); }

  @GetMapping("/cookie/text") Object cookie(@CookieValue String theme) { return list(theme); }
  @GetMapping("/cookie/int")
  Object cookieInt(@CookieValue(name = "visits", required = false) Integer count) { return list(count); }

  @GetMapping("/attribute/missing") Object attribute(@RequestAttribute String user) { return list(user); }
  @GetMapping("/attribute/optional")
  Object optionalAttribute(@RequestAttribute(required = false) String user) { return list(user); }

  @GetMapping("/request")
  Object request(HttpServletRequest request) {
    return list(request.getMethod(), request.getParameter("a"), request.getParameterValues("a"), request.getHeader("x-tag"));
  }
  @GetMapping("/web-request")
  Object webRequest(WebRequest request) {
    return list(request.getParameter("a"), request.getHeader("X-Tag"), request.getDescription(false));
  }
}
