package topics.returns;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.CompletableFuture;
import org.springframework.http.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.WebRequest;

@RestController
class Values {
  @GetMapping("/text") String text() { return "café"; }
  @GetMapping("/empty-text") String emptyText() { return ""; }
  @GetMapping("/object") Object object() { return Map.of("name", "café", "tags", Set.of("a")); }
  @GetMapping("/number") int number() { return 7; }
  @GetMapping("/boolean") boolean flag() { return false; }
  @GetMapping("/bytes") byte[] bytes() { return new byte[] {0, -1}; }
  @GetMapping("/null") Object none() { return null; }
  @GetMapping("/void") void nothing() {}
  @GetMapping("/later") CompletableFuture<Object> later() { return CompletableFuture.completedFuture(List.of(1)); }
  @GetMapping(path = "/latin", produces = "text/plain;charset=ISO-8859-1") String latin() { return "café"; }
  @GetMapping(path = "/raw-json", produces = "application/json") String rawJson() { return "{\"a\":\"é\"}"; }
  @GetMapping(path = "/object-as-csv", produces = "text/csv") Object objectAsCsv() { return Map.of("a", 1); }
  @GetMapping("/created") @ResponseStatus(HttpStatus.CREATED) String created() { return "made"; }
  @GetMapping("/no-content") @ResponseStatus(HttpStatus.NO_CONTENT) void noContent() {}
  @GetMapping("/reason") @ResponseStatus(code = HttpStatus.GONE, reason = "Sold") String reason() { return "unseen"; }

  @GetMapping("/problem")
  ProblemDetail problem() {
    var problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "Taken");
    problem.setType(URI.create("urn:problem:taken"));
    problem.setTitle("Name taken");
    problem.setProperty("free", List.of("ann2"));
    return problem;
  }
  @GetMapping("/problem/{status}") ProblemDetail bare(@PathVariable int status) { return ProblemDetail.forStatus(status); }
}

@RestController
@RequestMapping("/entity")
class Entities {
  static final long MODIFIED = 1_700_000_000_000L;

  @GetMapping("/status/{status}") Object status(@PathVariable int status) { return ResponseEntity.status(status).body("body"); }
  @GetMapping("/created") Object created() { return ResponseEntity.created(URI.create("/items/7")).body(Map.of("id", 7)); }
  @GetMapping("/not-found") Object notFound() { return ResponseEntity.notFound().build(); }
  @GetMapping("/typed") Object typed() { return ResponseEntity.ok().contentType(MediaType.TEXT_HTML).body("<p>é</p>"); }
  @GetMapping("/mistyped") Object mistyped() { return ResponseEntity.ok().contentType(MediaType.IMAGE_PNG).body(Map.of()); }
  @GetMapping("/problem") Object problem() { return ResponseEntity.of(ProblemDetail.forStatus(403)).build(); }
  @GetMapping("/plain") Object plain() { return new HttpEntity<>("no status"); }
  @GetMapping("/outranks") @ResponseStatus(HttpStatus.CREATED) Object outranks() { return ResponseEntity.accepted().build(); }

  @GetMapping("/headers")
  Object headers(HttpServletResponse response) {
    response.setHeader("X-Tag", "early");
    response.setHeader("Vary", "Cookie");
    return ResponseEntity.ok().header("X-Tag", "a", "b").varyBy("Accept-Language")
        .cacheControl(CacheControl.maxAge(Duration.ofSeconds(60)).cachePublic()).body("headers");
  }

  @RequestMapping("/versioned")
  Object versioned() { return ResponseEntity.ok().eTag("v1").lastModified(MODIFIED).body("versioned"); }

  @RequestMapping("/checked")
  String checked(WebRequest request) { return request.checkNotModified("v1", MODIFIED) ? null : "checked"; }
}

@RestController
@RequestMapping("/response")
class Responses {
  @GetMapping("/writer")
  void writer(@RequestParam(required = false) String type, HttpServletResponse response) throws IOException {
    if (type != null) response.setContentType(type);
    response.setStatus(202);
    response.getWriter().write("café");
  }

  @GetMapping("/preset")
  Object preset(HttpServletResponse response) {
    response.setStatus(201);
    response.setContentType("application/vnd.shop+json");
    return Map.of("a", 1);
  }

  @GetMapping("/reset")
  void reset(HttpServletResponse response) throws IOException {
    response.setHeader("X-Gone", "yes");
    response.getWriter().write("first");
    response.reset();
    response.getWriter().write("second");
  }

  @GetMapping("/flushed")
  void flushed(HttpServletResponse response) throws IOException {
    response.getWriter().write("first ");
    response.flushBuffer();
    response.setStatus(500);
    response.setHeader("X-Late", "yes");
    response.getWriter().write(String.valueOf(response.isCommitted()));
  }

  @GetMapping("/redirect")
  void redirect(@RequestParam String to, HttpServletResponse response) throws IOException { response.sendRedirect(to); }
}
