package topics.statuses;

import java.util.*;
import org.springframework.context.annotation.Profile;
import org.springframework.http.*;
import org.springframework.http.converter.*;
import org.springframework.web.*;
import org.springframework.web.bind.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

class Plain extends RuntimeException {
  Plain(String message, Throwable cause) { super(message, cause); }
}

@ResponseStatus(HttpStatus.NOT_FOUND)
class Missing extends RuntimeException {
  Missing() { super("Own message"); }
}

class MissingUser extends Missing {}

@ResponseStatus(code = HttpStatus.GONE, reason = "Sold out")
class SoldOut extends Missing {}

@ResponseStatus
class Unspecified extends RuntimeException {}

@ResponseStatus(HttpStatus.ACCEPTED)
class NotReally extends RuntimeException {}

/** Two resolvers know this one, and the earlier decides. */
@ResponseStatus(HttpStatus.PAYMENT_REQUIRED)
class Unpaid extends ServletRequestBindingException {
  Unpaid() { super("Unpaid"); }
}

@ResponseStatus(HttpStatus.GONE)
class Annotated extends ResponseStatusException {
  Annotated() { super(HttpStatus.CONFLICT); }
}

@RestController
class Thrower {
  @GetMapping("/throw/{kind}")
  void fail(@PathVariable String kind) throws Exception {
    throw switch (kind) {
      case "plain" -> new Plain("Plain <b>message</b>", null);
      case "annotated" -> new Missing();
      case "inherited" -> new MissingUser();
      case "reason" -> new SoldOut();
      case "unspecified" -> new Unspecified();
      case "success" -> new NotReally();
      case "annotated-cause" -> new Plain("Outer", new Plain("Middle", new SoldOut()));
      case "annotated-framework" -> new Unpaid();
      case "annotated-status" -> new Annotated();
      case "status" -> new ResponseStatusException(HttpStatus.FORBIDDEN);
      case "status-reason" -> new ResponseStatusException(HttpStatus.UNPROCESSABLE_CONTENT, "No such size", new Missing());
      case "status-unknown" -> new ResponseStatusException(HttpStatusCode.valueOf(499), "Odd");
      case "status-cause" -> new Plain("Outer", new ResponseStatusException(HttpStatus.CONFLICT, "Inner"));
      case "error-response" -> throttled();
      case "framework-cause" -> new Plain("Outer", new ServletRequestBindingException("Inner"));
      case "binding" -> new ServletRequestBindingException("Unbound");
      case "method" -> new HttpRequestMethodNotSupportedException("GET", List.of("PUT", "POST"));
      case "not-acceptable" -> new HttpMediaTypeNotAcceptableException(List.of(MediaType.TEXT_PLAIN));
      case "not-writable" -> new HttpMessageNotWritableException("Unwritable");
      case "no-handler" -> new NoHandlerFoundException("GET", "/lost", new HttpHeaders());
      default -> new IllegalArgumentException(kind);
    };
  }

  static Exception throttled() {
    var problem = ProblemDetail.forStatusAndDetail(HttpStatus.TOO_MANY_REQUESTS, "Slow down");
    problem.setProperty("limit", 10);
    var ex = new ErrorResponseException(HttpStatus.TOO_MANY_REQUESTS, problem, null);
    ex.getHeaders().add("Retry-After", "5");
    return ex;
  }

  @GetMapping("/param") void param(@RequestParam String q) {}
}

@RestControllerAdvice @Profile("ownProblems")
class OwnProblems extends ResponseEntityExceptionHandler {
  @ExceptionHandler
  ResponseEntity<Object> missing(Missing ex, WebRequest request) {
    return handleExceptionInternal(ex, Map.of("own", true), new HttpHeaders(), HttpStatus.NOT_FOUND, request);
  }

  @Override
  protected ResponseEntity<Object> handleMissingServletRequestParameter(
      MissingServletRequestParameterException ex, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
    return ResponseEntity.status(422).body(Map.of("missing", ex.getParameterName()));
  }

  @Override
  protected ResponseEntity<Object> createResponseEntity(Object body, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
    if (body instanceof ProblemDetail problem) problem.setProperty("shop", "main");
    return super.createResponseEntity(body, headers, status, request);
  }
}
