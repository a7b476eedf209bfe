package topics.bodyAdvice;

import jakarta.servlet.http.HttpServletResponse;
import java.io.*;
import java.lang.reflect.Type;
import java.util.*;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.Order;
import org.springframework.http.*;
import org.springframework.http.converter.*;
import org.springframework.http.server.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.method.annotation.*;

class Note {
  public String text = "";
}

class Local extends RuntimeException {}
class Global extends RuntimeException {}

class Endpoints {
  @PostMapping("/note") Object note(@RequestBody Note note) { return note; }
  @PostMapping("/optional") Object optional(@RequestBody(required = false) Note note) { return Arrays.asList(note); }
  @PostMapping("/entity") Object entity(HttpEntity<Note> entity) { return Arrays.asList(entity.getBody()); }
  @PostMapping("/text") Object text(@RequestBody String text) { return List.of(text); }

  @GetMapping("/object") Object object() { return List.of(1); }
  @GetMapping("/string") String string() { return "text"; }
  @GetMapping("/null") Object nothing() { return null; }
  @GetMapping("/null-string") String noText() { return null; }
  @GetMapping("/void") void none() {}
  @GetMapping("/void-with-status") @ResponseStatus(HttpStatus.ACCEPTED) void accepted() {}
  @GetMapping("/void-with-response") void written(HttpServletResponse response) { response.setStatus(202); }
  @GetMapping("/created") Object created() { return ResponseEntity.status(201).body(List.of(1)); }
  @GetMapping("/not-found") Object notFound() { return ResponseEntity.notFound().build(); }
  @GetMapping("/no-content") Object noContent() { return ResponseEntity.noContent().build(); }
  @GetMapping("/null-entity") ResponseEntity<Object> nullEntity() { return null; }
  @GetMapping("/problem") Object problem() { return ProblemDetail.forStatus(409); }
  @GetMapping("/local") void local() { throw new Local(); }
  @GetMapping("/global") void global() { throw new Global(); }
  @GetMapping("/unhandled") void unhandled() { throw new IllegalStateException(); }

  @ExceptionHandler Object onLocal(Local ex) { return List.of("local"); }
}

@RestController @RequestMapping("/picked") class Picked extends Endpoints {}
@RestController @RequestMapping("/other") class Other extends Endpoints {}

@RestControllerAdvice
class Handlers {
  @ExceptionHandler @ResponseStatus(HttpStatus.CONFLICT) Object onGlobal(Global ex) { return List.of("global"); }
}

class Reading extends RequestBodyAdviceAdapter {
  final String name = getClass().getSimpleName();

  public boolean supports(MethodParameter parameter, Type target, Class<? extends HttpMessageConverter<?>> converter) {
    return target == Note.class;
  }

  public HttpInputMessage beforeBodyRead(HttpInputMessage message, MethodParameter parameter, Type target,
      Class<? extends HttpMessageConverter<?>> converter) throws IOException {
    if (message.getHeaders().containsHeader("X-Refuse")) throw new ResponseStatusException(HttpStatus.FORBIDDEN);
    byte[] bytes = new String(message.getBody().readAllBytes()).replace("$", "before " + name + ", $").getBytes();
    return new HttpInputMessage() {
      public HttpHeaders getHeaders() { return message.getHeaders(); }
      public InputStream getBody() { return new ByteArrayInputStream(bytes); }
    };
  }

  public Object afterBodyRead(Object body, HttpInputMessage message, MethodParameter parameter, Type target,
      Class<? extends HttpMessageConverter<?>> converter) {
    if (body instanceof Note note) note.text += ", after " + name;
    return body;
  }

  public Object handleEmptyBody(Object body, HttpInputMessage message, MethodParameter parameter, Type target,
      Class<? extends HttpMessageConverter<?>> converter) {
    if (!message.getHeaders().containsHeader("X-Fill")) return body;
    Note note = body == null ? new Note() : (Note) body;
    note.text += "empty " + name + ";";
    return note;
  }
}

@ControllerAdvice @Order(2) class ReadAll extends Reading {}
@ControllerAdvice(assignableTypes = Picked.class) @Order(1) class ReadPicked extends Reading {}

class Writing implements ResponseBodyAdvice<Object> {
  final String name = getClass().getSimpleName();

  public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converter) { return true; }

  public Object beforeBodyWrite(Object body, MethodParameter returnType, MediaType type,
      Class<? extends HttpMessageConverter<?>> converter, ServerHttpRequest request, ServerHttpResponse response) {
    response.getHeaders().add("X-Advice", name + " " + returnType.getMethod().getName() + " " + type);
    switch (Objects.toString(request.getHeaders().getFirst("X-Do"))) {
      case "drop": return null;
      case "fail": throw new IllegalStateException();
      case "status": response.setStatusCode(HttpStatus.ACCEPTED); break;
      case "wrap": return Collections.singletonMap(name, body);
    }
    return converter == StringHttpMessageConverter.class ? name + "(" + body + ")" : Collections.singletonMap(name, body);
  }
}

@ControllerAdvice @Order(2) class WriteAll extends Writing {}
@ControllerAdvice(assignableTypes = Picked.class) @Order(1) class WritePicked extends Writing {}

@ControllerAdvice @Order(0)
class WriteNever extends Writing {
  public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converter) { return false; }
}
