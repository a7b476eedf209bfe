package topics.exceptionHandlers;

import jakarta.servlet.http.*;
import java.io.IOException;
import java.util.*;
import java.util.concurrent.CompletableFuture;
import org.springframework.context.annotation.Profile;
import org.springframework.http.*;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.view.json.JacksonJsonView;

class Failure extends RuntimeException {
  Failure(String message) { super(message); }
}

class Wrapper extends RuntimeException {
  Wrapper(Throwable cause) { super("wrapper", cause); }
}

@ResponseStatus(HttpStatus.GONE)
class Gone extends RuntimeException {}

/** Each subclass is a controller that fails in these ways, and has its own idea of what to do about it. */
abstract class Failing {
  @GetMapping void fail(Model model) { model.addAttribute("lost", true); throw new Failure("failed"); }
  @GetMapping("/wrapped") void wrapped() { throw new Wrapper(new Wrapper(new Failure("deep"))); }
  @GetMapping("/gone") void gone() { throw new Gone(); }
  @GetMapping("/status") void status() { throw new ResponseStatusException(HttpStatus.CONFLICT, "Taken"); }
  @GetMapping("/param") void param(@RequestParam String q) {}
  @GetMapping("/later") CompletableFuture<String> later() { return CompletableFuture.failedFuture(new Failure("later")); }
  @GetMapping(path = "/csv", produces = "text/csv") String csv() { throw new Failure("csv"); }

  @GetMapping("/half-done")
  void halfDone(HttpServletResponse response) throws IOException {
    response.setStatus(201);
    response.setContentType("text/csv");
    response.setHeader("Content-Disposition", "attachment");
    response.setHeader("Cache-Control", "max-age=60");
    response.setHeader("X-Kept", "yes");
    response.getOutputStream().write("half".getBytes());
    throw new Failure("half done");
  }
}

@Controller @RequestMapping("/unhandled")
class Unhandled extends Failing {}

@Controller @RequestMapping("/returns")
class Returns extends Failing {
  @ExceptionHandler
  Object handle(Failure ex, HttpServletRequest request, Model model) {
    model.addAttribute("message", ex.getMessage());
    return switch (request.getParameter("as")) {
      case "name" -> "oops";
      case "redirect" -> "redirect:/elsewhere";
      case "forward" -> "forward:/body";
      case "model-and-view" -> new ModelAndView("oops", Map.of("a", 1), HttpStatus.BAD_GATEWAY);
      case "model" -> model;
      case "map" -> Map.of("a", 1);
      case "view" -> new JacksonJsonView();
      case "entity" -> ResponseEntity.status(422).header("X-Why", ex.getMessage()).body(Map.of("a", 1));
      case "http-entity" -> new HttpEntity<>("entity");
      case "problem" -> ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, ex.getMessage());
      case "error-response" -> ErrorResponse.builder(ex, HttpStatus.TOO_MANY_REQUESTS, "Slow down").header("Retry-After", "5").build();
      case "rethrow" -> throw ex;
      case "throw" -> throw new Gone();
      default -> null;
    };
  }
}

@RestController @RequestMapping("/body")
class Body extends Failing {
  @ExceptionHandler @ResponseStatus(HttpStatus.BAD_REQUEST) Object handle(Failure ex) { return Map.of("message", ex.getMessage()); }
  @ExceptionHandler(Gone.class) String plain() { return "no status of its own"; }
}

@Controller @RequestMapping("/void")
class Voids extends Failing {
  @ExceptionHandler(Failure.class) @ResponseStatus(code = HttpStatus.CONFLICT, reason = "With a reason") void reason() {}
  @ExceptionHandler(Gone.class) @ResponseStatus(HttpStatus.NO_CONTENT) void statusOnly() {}
  @ExceptionHandler(Wrapper.class) void sends(HttpServletResponse response) throws IOException { response.sendError(503, "Sent"); }
  @ExceptionHandler(ResponseStatusException.class) void writes(HttpServletResponse response) throws IOException { response.getWriter().write("written"); }
  @ExceptionHandler(MissingServletRequestParameterException.class) void silent() {}
}

@RestController @RequestMapping("/arguments")
class Arguments extends Failing {
  @ExceptionHandler(Wrapper.class)
  Object causes(WebRequest request, Failure cause, HandlerMethod handler, Exception thrown) {
    return List.of(request.getDescription(false), cause.getMessage(), handler.getMethod().getName(), thrown.getMessage());
  }

  /** It cannot be called for the second type. */
  @ExceptionHandler({Failure.class, Gone.class}) String narrow(Failure ex) { return "narrow"; }
  @ExceptionHandler String missing(MissingServletRequestParameterException ex) { return "missing " + ex.getParameterName(); }
}

@Controller @RequestMapping("/negotiated")
class Negotiated extends Failing {
  @ExceptionHandler(exception = Failure.class, produces = "application/json")
  ResponseEntity<Object> json() { return ResponseEntity.badRequest().body(Map.of("as", "json")); }
  @ExceptionHandler(exception = Failure.class, produces = "text/html") String page() { return "oops"; }
}

abstract class WithHandlers extends Failing {
  @ExceptionHandler(Failure.class) String inherited() { return "inherited"; }
  @ExceptionHandler(Gone.class) String overridden() { return "base"; }
}

@RestController @RequestMapping("/heir")
class Heir extends WithHandlers {
  @Override String overridden() { return "heir"; }
  @ExceptionHandler(Exception.class) String other() { return "other"; }
}

@RestControllerAdvice @Profile("catchAll")
class CatchAll {
  @ExceptionHandler
  ResponseEntity<Object> any(Exception ex) {
    return ResponseEntity.internalServerError().body(Map.of("caught", ex.getClass().getSimpleName()));
  }
}

/** A request that found no controller is out of its reach. */
@RestControllerAdvice(assignableTypes = Unhandled.class) @Profile("scoped")
class Scoped {
  @ExceptionHandler String any(Exception ex) { return "scoped " + ex.getClass().getSimpleName(); }
}
