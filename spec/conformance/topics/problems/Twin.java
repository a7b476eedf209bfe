package topics.problems;

import jakarta.validation.Valid;
import jakarta.validation.constraints.*;
import java.net.URI;
import java.util.*;
import org.springframework.beans.*;
import org.springframework.context.annotation.*;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.annotation.Order;
import org.springframework.http.*;
import org.springframework.http.converter.*;
import org.springframework.web.*;
import org.springframework.web.bind.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.context.request.async.AsyncRequestTimeoutException;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.config.annotation.*;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;
import org.springframework.web.servlet.resource.NoResourceFoundException;

class User {
  @Size(min = 2) public String name = "";
}

class OutOfStock extends ProblemDetail {
  public String sku = "A-1";
  OutOfStock() { super(409); }
}

class Overdrawn extends ErrorResponseException {
  Overdrawn() {
    super(HttpStatus.PAYMENT_REQUIRED);
    setType(URI.create("https://example.com/overdrawn"));
    setTitle("Overdrawn");
    setDetail("Too little");
    setInstance(URI.create("/accounts/7"));
  }
}

class Busy extends RuntimeException implements ErrorResponse {
  public HttpStatusCode getStatusCode() { return HttpStatus.SERVICE_UNAVAILABLE; }
  public ProblemDetail getBody() { return ProblemDetail.forStatusAndDetail(HttpStatus.SERVICE_UNAVAILABLE, "Busy"); }
}

class Mine extends RuntimeException {}

@RestController
class Problems {
  @GetMapping("/return/{kind}")
  Object answer(@PathVariable String kind) {
    var problem = ProblemDetail.forStatus(404);
    switch (kind) {
      case "subclass": return new OutOfStock();
      case "created": return ErrorResponse.create(new Mine(), HttpStatus.GONE, "Gone for good");
      case "built":
        return ErrorResponse.builder(new Mine(), HttpStatus.TOO_MANY_REQUESTS, "First").detail("Second").title("Slow")
            .type(URI.create("urn:slow")).instance(URI.create("/calls/1")).property("limit", 5)
            .header("Retry-After", "5").headers(headers -> headers.add("X-More", "yes")).build();
      case "built-from-problem": return ErrorResponse.builder(new Mine(), problem).build();
      case "exception": return new Overdrawn();
      case "own": return new Busy();
      case "other-status": return ResponseEntity.status(400).body(problem);
      case "as-json": return ResponseEntity.of(problem).headers(headers -> headers.setContentType(MediaType.APPLICATION_JSON)).build();
      case "nested": return Map.of("problem", problem);
      case "blank": problem.setType(URI.create("about:blank")); problem.setTitle(""); problem.setDetail(""); break;
      case "properties":
        problem.setProperty("none", null);
        problem.setProperty("empty", "");
        problem.setProperty("list", List.of());
        problem.setProperty("deep", Map.of("at", new Date(0)));
    }
    return problem;
  }

  @GetMapping("/translated")
  Object translated() {
    var messages = new StaticMessageSource();
    messages.addMessage("own.detail", Locale.US, "Only {0} left");
    messages.addMessage("own.title", Locale.US, "Short");
    messages.addMessage("own.type", Locale.US, "urn:short");
    var built = ErrorResponse.builder(new Mine(), HttpStatus.CONFLICT, "Default").detailMessageCode("own.detail")
        .detailMessageArguments("three").titleMessageCode("own.title").typeMessageCode("own.type").build();
    var thrown = new ResponseStatusException(HttpStatus.CONFLICT, "own.title");
    return List.of(built.updateAndGetBody(messages, Locale.US), thrown.updateAndGetBody(messages, Locale.US));
  }

  @GetMapping("/throw/{kind}")
  void fail(@PathVariable String kind) throws Exception {
    throw switch (kind) {
      case "overdrawn" -> new Overdrawn();
      case "own" -> new Busy();
      case "part" -> new MissingServletRequestPartException("file");
      case "no-handler" -> new NoHandlerFoundException("GET", "/lost", new HttpHeaders());
      case "timeout" -> new AsyncRequestTimeoutException();
      case "upload" -> new MaxUploadSizeExceededException(10);
      case "conversion" -> new ConversionNotSupportedException((Object) "x", Date.class, null);
      case "not-writable" -> new HttpMessageNotWritableException("Unwritable");
      default -> new Mine();
    };
  }

  @PostMapping("/user") void user(@Valid @RequestBody User user) {}
  @GetMapping(path = "/json", produces = "application/json") void json() {}
  @GetMapping("/variable") void variable(@PathVariable String id) {}
  @GetMapping("/page") void page(@RequestParam @Min(1) int page) {}
  @GetMapping("/header") void header(@RequestHeader("X-Key") String key) {}
}

@RestControllerAdvice @Profile("overrides")
class Overrides extends ResponseEntityExceptionHandler {
  static HttpHeaders by(String method, HttpHeaders given) {
    var headers = HttpHeaders.copyOf(given);
    headers.add("X-By", method);
    return headers;
  }

  protected ResponseEntity<Object> handleHttpRequestMethodNotSupported(HttpRequestMethodNotSupportedException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleHttpRequestMethodNotSupported(ex, by("HttpRequestMethodNotSupported", h), s, r);
  }
  protected ResponseEntity<Object> handleHttpMediaTypeNotSupported(HttpMediaTypeNotSupportedException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleHttpMediaTypeNotSupported(ex, by("HttpMediaTypeNotSupported", h), s, r);
  }
  protected ResponseEntity<Object> handleHttpMediaTypeNotAcceptable(HttpMediaTypeNotAcceptableException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleHttpMediaTypeNotAcceptable(ex, by("HttpMediaTypeNotAcceptable", h), s, r);
  }
  protected ResponseEntity<Object> handleMissingPathVariable(MissingPathVariableException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleMissingPathVariable(ex, by("MissingPathVariable", h), s, r);
  }
  protected ResponseEntity<Object> handleMissingServletRequestParameter(MissingServletRequestParameterException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleMissingServletRequestParameter(ex, by("MissingServletRequestParameter", h), s, r);
  }
  protected ResponseEntity<Object> handleMissingServletRequestPart(MissingServletRequestPartException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleMissingServletRequestPart(ex, by("MissingServletRequestPart", h), s, r);
  }
  protected ResponseEntity<Object> handleServletRequestBindingException(ServletRequestBindingException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleServletRequestBindingException(ex, by("ServletRequestBindingException", h), s, r);
  }
  protected ResponseEntity<Object> handleMethodArgumentNotValid(MethodArgumentNotValidException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleMethodArgumentNotValid(ex, by("MethodArgumentNotValid", h), s, r);
  }
  protected ResponseEntity<Object> handleHandlerMethodValidationException(HandlerMethodValidationException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleHandlerMethodValidationException(ex, by("HandlerMethodValidationException", h), s, r);
  }
  protected ResponseEntity<Object> handleNoHandlerFoundException(NoHandlerFoundException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleNoHandlerFoundException(ex, by("NoHandlerFoundException", h), s, r);
  }
  protected ResponseEntity<Object> handleNoResourceFoundException(NoResourceFoundException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleNoResourceFoundException(ex, by("NoResourceFoundException", h), s, r);
  }
  protected ResponseEntity<Object> handleAsyncRequestTimeoutException(AsyncRequestTimeoutException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleAsyncRequestTimeoutException(ex, by("AsyncRequestTimeoutException", h), s, r);
  }
  protected ResponseEntity<Object> handleErrorResponseException(ErrorResponseException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleErrorResponseException(ex, by("ErrorResponseException", h), s, r);
  }
  protected ResponseEntity<Object> handleMaxUploadSizeExceededException(MaxUploadSizeExceededException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleMaxUploadSizeExceededException(ex, by("MaxUploadSizeExceededException", h), s, r);
  }
  protected ResponseEntity<Object> handleConversionNotSupported(ConversionNotSupportedException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleConversionNotSupported(ex, by("ConversionNotSupported", h), s, r);
  }
  protected ResponseEntity<Object> handleTypeMismatch(TypeMismatchException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleTypeMismatch(ex, by("TypeMismatch", h), s, r);
  }
  protected ResponseEntity<Object> handleHttpMessageNotReadable(HttpMessageNotReadableException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleHttpMessageNotReadable(ex, by("HttpMessageNotReadable", h), s, r);
  }
  protected ResponseEntity<Object> handleHttpMessageNotWritable(HttpMessageNotWritableException ex, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    return super.handleHttpMessageNotWritable(ex, by("HttpMessageNotWritable", h), s, r);
  }

  @Override
  protected ResponseEntity<Object> handleExceptionInternal(Exception ex, Object body, HttpHeaders h, HttpStatusCode s, WebRequest r) {
    if (r.getParameter("null") != null) return null;
    if (r.getParameter("rethrow") != null) throw new IllegalStateException();
    return super.handleExceptionInternal(ex, body, by(body == null ? "no body" : "a body", h), s, r);
  }

  @ExceptionHandler
  ResponseEntity<Object> mine(Mine ex, WebRequest request) {
    var body = createProblemDetail(ex, HttpStatus.LOCKED, "Locked away", null, null, request);
    return handleExceptionInternal(ex, body, new HttpHeaders(), HttpStatus.LOCKED, request);
  }
}

class CatchAll {
  @ExceptionHandler Object any(Exception ex) { return ResponseEntity.status(418).body(List.of("caught")); }
}

@RestControllerAdvice @Profile("unordered") class Unordered extends CatchAll {}
@RestControllerAdvice @Profile("ahead") @Order(-1) class Ahead extends CatchAll {}

@RestControllerAdvice(assignableTypes = User.class) @Profile("narrow")
class Narrow extends ResponseEntityExceptionHandler {}

@Configuration @Profile("intercepted")
class Intercepted implements WebMvcConfigurer {
  public void addErrorResponseInterceptors(List<ErrorResponse.Interceptor> interceptors) {
    interceptors.add((detail, response) -> detail.setProperty("from", response == null ? "problem" : "response"));
    interceptors.add((detail, response) -> { if (detail.getStatus() == 409) throw new IllegalStateException(); });
    interceptors.add((detail, response) -> detail.setProperty("last", true));
  }
}
