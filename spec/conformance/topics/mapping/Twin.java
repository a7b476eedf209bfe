package topics.mapping;

import java.util.Map;
import org.springframework.context.annotation.*;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;

@RestController
class Paths {
  @GetMapping("/") String root() { return "root"; }
  @GetMapping("/items/new") String literal() { return "literal"; }
  @GetMapping("/items/{id}") String variable(@PathVariable String id) { return "variable " + id; }
  @GetMapping("/items/**") String anything() { return "anything"; }
  @GetMapping("/years/{year:\\d{4}}") String year(@PathVariable String year) { return "year " + year; }
  @GetMapping("/jars/{name:[a-z-]+}-{version:\\d\\.\\d}.{type}")
  Object jar(@PathVariable Map<String, String> parts) { return parts; }
  @GetMapping("/t?st") String oneCharacter() { return "one character"; }
  @GetMapping("/images/*.png") String image() { return "image"; }
  @GetMapping("/files/{*rest}") String rest(@PathVariable String rest) { return "rest <" + rest + ">"; }
  @GetMapping("/**/leaf") String leaf() { return "leaf"; }
  @GetMapping("/{*before}/tip") String tip(@PathVariable String before) { return "tip <" + before + ">"; }
  @GetMapping("/slash/") String slash() { return "slash"; }
  @GetMapping({"/first", "second"}) String two() { return "two paths"; }
  @GetMapping("/tie/{a}/x") String left() { return "left"; }
  @GetMapping("/tie/x/{b}") String right() { return "right"; }
}

@RestController
@RequestMapping({"/shops/{shop}", "/stores/{shop}"})
class Nested {
  @GetMapping String home(@PathVariable String shop) { return "home " + shop; }
  @GetMapping("/") String slash() { return "home with a slash"; }
  @GetMapping("stock/{item}") Object stock(@PathVariable Map<String, String> all) { return all; }
}

@RestController
class Methods {
  @GetMapping("/thing") String read() { return "read"; }
  @PutMapping("/thing") String replace() { return "replace"; }
  @DeleteMapping("/thing") String remove() { return "remove"; }
  @PostMapping("/post-only") String create() { return "create"; }
  @PatchMapping(path = "/patch-only", consumes = "application/merge-patch+json") String patch() { return "patch"; }
  @RequestMapping("/any") String any() { return "any"; }
  @PostMapping("/any") String anyPost() { return "post before any"; }
  @RequestMapping(path = "/pair", method = {RequestMethod.GET, RequestMethod.POST}) String pair() { return "pair"; }
  @GetMapping("/own") String ownGet() { return "own get"; }
  @RequestMapping(path = "/own", method = RequestMethod.HEAD) Object ownHead() { return Map.of(); }
  @RequestMapping(path = "/own", method = RequestMethod.OPTIONS) String ownOptions() { return "own options"; }
}

@RestController
class Conditions {
  @GetMapping("/params") String plain() { return "plain"; }
  @GetMapping(path = "/params", params = "a") String a() { return "a"; }
  @GetMapping(path = "/params", params = "a=1") String aIsOne() { return "a=1"; }
  @GetMapping(path = "/params", params = {"a", "b"}) String both() { return "a and b"; }
  @GetMapping(path = "/strict", params = {"mode!=off", "!debug", "key"}) String strict() { return "strict"; }
  @GetMapping(path = "/headers", headers = "X-Version=2") String two() { return "version 2"; }
  @GetMapping(path = "/headers", headers = "!X-Version") String none() { return "no version"; }
  @GetMapping(path = "/any-accept", headers = "Accept=*/*") String anyAccept() { return "any accept"; }
  @PostMapping(path = "/consumes", consumes = "application/json") String json() { return "json"; }
  @PostMapping(path = "/consumes", consumes = "text/*") String text() { return "text"; }
  @PostMapping(path = "/consumes", consumes = "text/csv") String csv() { return "csv"; }
  @PostMapping(path = "/not-xml", consumes = "!application/xml") String notXml() { return "not xml"; }
  @PostMapping(path = "/by-header", headers = "Content-Type=text/plain") String byHeader() { return "by header"; }
  @GetMapping(path = "/produces", produces = "application/json") Object data() { return Map.of("as", "json"); }
  @GetMapping(path = "/produces", produces = "text/csv") String table() { return "as,csv"; }
  @GetMapping(path = "/produces", produces = "text/html") String page() { return "<p>as html</p>"; }
  @GetMapping(path = "/versioned", produces = "text/plain;v=1") String v1() { return "v1"; }
  @GetMapping(path = "/versioned", produces = "text/plain;v=2") String v2() { return "v2"; }
  @PostMapping(path = "/all", params = "p", consumes = "text/plain", produces = "text/csv") String all() { return "all"; }
}

@RestController
@RequestMapping(path = "/typed", produces = "text/csv", params = "key")
class Typed {
  @GetMapping("/inherits") String inherits() { return "inherits"; }
  @GetMapping(path = "/overrides", produces = "text/plain", params = "more") String overrides() { return "overrides"; }
}

@Configuration(proxyBeanMethods = false)
class PlainHandlers {
  @Bean
  SimpleUrlHandlerMapping plainMapping() {
    return new SimpleUrlHandlerMapping(
        Map.of("/plain", saying("exact"), "/plain/*", saying("one"), "/plain/**", saying("many"), "/thing", saying("hidden")), 1);
  }

  static HttpRequestHandler saying(String text) {
    return (request, response) -> {
      response.setContentType("text/plain;charset=UTF-8");
      response.getWriter().write(text + " " + request.getMethod());
    };
  }
}
