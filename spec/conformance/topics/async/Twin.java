package topics.async;

import jakarta.servlet.http.*;
import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.annotation.*;
import org.springframework.core.io.InputStreamResource;
import org.springframework.http.*;
import org.springframework.stereotype.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.context.request.*;
import org.springframework.web.context.request.async.*;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.*;
import org.springframework.web.servlet.mvc.method.annotation.*;

class Handled extends RuntimeException {}

class Unhandled extends RuntimeException {}

record Item(int id, String name) {}

@Component
class Journal {
  final List<String> lines = new CopyOnWriteArrayList<>();
}

@Configuration(proxyBeanMethods = false)
class Setup implements WebMvcConfigurer {
  private final Journal journal;

  Setup(Journal journal) { this.journal = journal; }

  @Override
  public void configureAsyncSupport(AsyncSupportConfigurer configurer) { configurer.setDefaultTimeout(300); }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(new HandlerInterceptor() {
      @Override
      public void afterCompletion(HttpServletRequest request, HttpServletResponse response, Object handler, Exception ex) {
        journal.lines.add("afterCompletion" + (ex == null ? "" : " " + ex.getClass().getSimpleName()));
      }
    }).addPathPatterns("/traced/**");
  }
}

@RestControllerAdvice
class Advice {
  @ExceptionHandler(Handled.class) @ResponseStatus(HttpStatus.CONFLICT) Object handled() { return Map.of("handled", true); }
}

@Controller
class Results {
  @GetMapping("/callable/body") @ResponseBody Callable<Item> body() { return () -> new Item(1, "one"); }
  @GetMapping("/callable/view") Callable<String> view() { return () -> "page"; }
  @GetMapping("/callable/entity") Callable<ResponseEntity<String>> entity() { return () -> ResponseEntity.status(201).header("X-Made", "yes").body("made"); }
  @GetMapping("/callable/status") @ResponseBody @ResponseStatus(HttpStatus.ACCEPTED) Callable<String> status() { return () -> "later"; }
  @GetMapping("/callable/handled") Callable<String> handled() { return () -> { throw new Handled(); }; }
  @GetMapping("/callable/unhandled") Callable<String> unhandled() { return () -> { throw new Unhandled(); }; }
  @GetMapping("/callable/gone") Callable<String> gone() { return () -> { throw new ResponseStatusException(HttpStatus.GONE); }; }

  @GetMapping({"/future/never", "/traced/never"})
  @ResponseBody
  CompletableFuture<String> never(HttpServletResponse response) {
    response.setHeader("X-Early", "kept");
    return new CompletableFuture<>();
  }

  @GetMapping("/deferred/{outcome}")
  @ResponseBody
  DeferredResult<Object> deferred(@PathVariable String outcome) {
    var result = outcome.equals("fallback") ? new DeferredResult<Object>(50L, "fallback") : new DeferredResult<Object>();
    switch (outcome) {
      case "value" -> CompletableFuture.runAsync(() -> result.setResult(new Item(2, "two")));
      case "twice" -> { result.setResult("first"); result.setResult("second"); }
      case "null" -> result.setResult(null);
      case "handled" -> result.setErrorResult(new Handled());
      case "errorValue" -> result.setErrorResult(ResponseEntity.status(502).body("upstream"));
      case "rescued" -> result.onTimeout(() -> result.setResult("rescued"));
      default -> {}
    }
    return result;
  }
}

@RestController
class Patient {
  @GetMapping("/patient") DeferredResult<String> never() { return new DeferredResult<>(); }

  @ExceptionHandler
  ResponseEntity<String> late(AsyncRequestTimeoutException ex) { return ResponseEntity.status(504).body("too slow"); }
}

@RestController
class Bodies {
  @GetMapping("/streaming/plain") StreamingResponseBody plain() { return out -> { out.write("a".getBytes()); out.flush(); out.write("b".getBytes()); }; }
  @GetMapping("/streaming/empty") StreamingResponseBody empty() { return out -> {}; }
  @GetMapping(path = "/streaming/produces", produces = "text/csv") StreamingResponseBody produces() { return out -> out.write("a,b".getBytes()); }
  @GetMapping("/streaming/handled") StreamingResponseBody handled() { return out -> { throw new Handled(); }; }
  @GetMapping("/streaming/unhandled") StreamingResponseBody unhandled() { return out -> { throw new Unhandled(); }; }
  @GetMapping("/streaming/buffered") StreamingResponseBody buffered() { return out -> { out.write("half".getBytes()); throw new Handled(); }; }
  @GetMapping("/streaming/flushed") StreamingResponseBody flushed() { return out -> { out.write("half".getBytes()); out.flush(); throw new Unhandled(); }; }
  @GetMapping("/streaming/broken") StreamingResponseBody broken() { return out -> { out.write("x".repeat(20_000).getBytes()); throw new Unhandled(); }; }

  @GetMapping("/streaming/entity")
  ResponseEntity<StreamingResponseBody> entity() {
    return ResponseEntity.status(201).header("Content-Type", "text/csv").header("Content-Disposition", "attachment").body(out -> out.write("a,b".getBytes()));
  }

  @GetMapping(path = "/resource/produces", produces = "application/pdf") InputStreamResource resource() { return source(); }

  @GetMapping({"/resource/entity", "/resource/setup.bat"})
  ResponseEntity<InputStreamResource> resourceEntity() { return ResponseEntity.ok().header("Content-Type", "application/pdf").eTag("\"v1\"").body(source()); }

  private InputStreamResource source() { return new InputStreamResource(new ByteArrayInputStream("%PDF".getBytes())); }

  @GetMapping("/emitter")
  ResponseBodyEmitter emitter() throws IOException {
    var emitter = new ResponseBodyEmitter();
    emitter.send("text ");
    emitter.send(new Item(1, "one"));
    emitter.complete();
    return emitter;
  }
}

@RestController
class Events {
  private final Journal journal;

  Events(Journal journal) { this.journal = journal; }

  @GetMapping({"/sse/{script}", "/traced/sse/{script}"})
  SseEmitter events(@PathVariable String script, HttpServletRequest request) throws IOException {
    var emitter = new SseEmitter();
    if (request.getRequestURI().startsWith("/traced")) {
      emitter.onTimeout(() -> journal.lines.add("onTimeout"));
      emitter.onError(ex -> journal.lines.add("onError"));
      emitter.onCompletion(() -> journal.lines.add("onCompletion"));
    }
    switch (script) {
      case "text" -> { emitter.send("héllo ✓"); emitter.send(""); emitter.send(" padded "); }
      case "json" -> { emitter.send(new Item(1, "a\nb")); emitter.send(List.of(1, 2)); emitter.send(7); }
      case "fields" -> emitter.send(SseEmitter.event().id("7").name("tick").reconnectTime(1500).comment("note").data("x"));
      case "order" -> emitter.send(SseEmitter.event().data("a").name("late").data(new Item(1, "one"), MediaType.APPLICATION_JSON));
      case "lines" -> emitter.send(SseEmitter.event().comment("a\nb").data("1\n2\r\n3\r4\n"));
      case "blank" -> { emitter.send(SseEmitter.event()); emitter.send(SseEmitter.event().comment("")); }
      case "bytes" -> emitter.send("raw".getBytes());
      case "badName" -> emitter.send(SseEmitter.event().name("a\nb"));
      case "handled" -> { emitter.completeWithError(new Handled()); return emitter; }
      case "unhandled" -> { emitter.completeWithError(new Unhandled()); return emitter; }
      case "broken" -> { emitter.send("one"); emitter.completeWithError(new Unhandled()); return emitter; }
      case "silent" -> { return emitter; }
      case "stalled" -> { emitter.send("one"); return emitter; }
      case "closedOnTimeout" -> { emitter.onTimeout(emitter::complete); return emitter; }
      default -> {}
    }
    emitter.complete();
    return emitter;
  }

  @GetMapping("/sse-entity")
  ResponseEntity<SseEmitter> entity() throws IOException {
    var emitter = new SseEmitter();
    emitter.send("one");
    emitter.complete();
    return ResponseEntity.status(202).header("Cache-Control", "no-store").body(emitter);
  }

  /** Waits, because the container calls onCompletion after the client has its answer, and by chance twice. */
  @GetMapping("/journal")
  Object drain() throws InterruptedException {
    Thread.sleep(100);
    var lines = journal.lines.stream().distinct().toList();
    journal.lines.clear();
    return lines;
  }
}

@Component
@RequestScope
class Visit implements DisposableBean {
  private final AtomicInteger count = new AtomicInteger();
  private final Journal journal;
  private final String user;

  Visit(Journal journal, HttpServletRequest request) {
    this.journal = journal;
    this.user = Objects.requireNonNullElse(request.getParameter("user"), "nobody");
    if (user.equals("handled")) throw new Handled();
    if (user.equals("unhandled")) throw new Unhandled();
    if (user.equals("forbidden")) throw new ResponseStatusException(HttpStatus.FORBIDDEN);
    journal.lines.add("made for " + user);
  }

  public String next() { return user + count.incrementAndGet(); }

  @Override
  public void destroy() { journal.lines.add("destroyed for " + user); }
}

@Controller
class Scoped {
  private final Visit visit;

  Scoped(Visit visit) { this.visit = visit; }

  @GetMapping("/scope/twice") @ResponseBody Object twice() { return List.of(visit.next(), visit.next()); }
  @GetMapping("/scope/unused") @ResponseBody String unused() { return "unused"; }
  @GetMapping("/scope/forward") String forward() { visit.next(); return "forward:/scope/twice"; }
  @GetMapping("/scope/failing") void failing() { visit.next(); throw new IllegalCallerException(); }
  @ExceptionHandler(IllegalCallerException.class) @ResponseBody String failed() { return visit.next(); }

  @GetMapping("/scope/holder")
  @ResponseBody
  String holder() { return ((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes()).getRequest().getRequestURI(); }
}
