package topics.resolverSubclasses;

import jakarta.servlet.http.*;
import java.io.IOException;
import java.net.*;
import java.nio.file.Path;
import java.util.*;
import org.springframework.beans.TypeMismatchException;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.web.ErrorProperties;
import org.springframework.boot.web.error.ErrorAttributeOptions;
import org.springframework.boot.web.error.ErrorAttributeOptions.Include;
import org.springframework.boot.webmvc.autoconfigure.error.*;
import org.springframework.boot.webmvc.error.*;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.*;
import org.springframework.context.support.ResourceBundleMessageSource;
import org.springframework.core.MethodParameter;
import org.springframework.http.*;
import org.springframework.http.converter.*;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Controller;
import org.springframework.web.*;
import org.springframework.web.bind.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.*;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.method.support.*;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.SimpleMappingExceptionResolver;
import org.springframework.web.servlet.mvc.annotation.ResponseStatusExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.*;
import org.springframework.web.servlet.mvc.support.DefaultHandlerExceptionResolver;
import org.springframework.web.servlet.resource.NoResourceFoundException;

class StockFault extends RuntimeException {}

class ShelfEmpty extends StockFault {}

class Stray extends RuntimeException {
  Stray(Throwable cause) { super("Nobody knows", cause); }
}

@ResponseStatus(code = HttpStatus.GONE, reason = "tea.gone")
class Gone extends RuntimeException {}

@RestController
class Thrower {
  @GetMapping("/stock") void stock() { throw new StockFault(); }
  @GetMapping("/shelf") void shelf() { throw new ShelfEmpty(); }
  @GetMapping("/stray") void stray() { throw new Stray(null); }
  @GetMapping("/gone") void gone() { throw new Gone(); }
  @GetMapping("/wrapped") void wrapped() { throw new Stray(new Gone()); }
  @GetMapping("/taken") void taken() { throw new ResponseStatusException(HttpStatus.CONFLICT, "tea.taken"); }
  @GetMapping("/locked") void locked() { throw new ResponseStatusException(HttpStatus.LOCKED); }
  @GetMapping("/unwritable") void unwritable() { throw new HttpMessageNotWritableException("Out of ink"); }
  @GetMapping("/number") void number(@RequestParam int n) {}
  @GetMapping("/header") void header(@RequestHeader("X-Key") String key) {}
  @PostMapping(path = "/body", consumes = "application/json") void body(@RequestBody Object body) {}
}

@Component @Profile("defaultResolver")
class Statuses extends DefaultHandlerExceptionResolver {
  Statuses() {
    setOrder(-1);
    setPreventResponseCaching(true);
  }

  @Override
  protected void preventCaching(HttpServletResponse response) {
    response.setHeader("Cache-Control", "no-cache");
  }

  @Override
  protected ModelAndView handleTypeMismatch(TypeMismatchException ex, HttpServletRequest request, HttpServletResponse response, Object handler) throws IOException {
    response.sendError(409, "No " + ex.getPropertyName() + " like " + ex.getValue());
    return new ModelAndView();
  }

  @Override
  protected ModelAndView handleHttpMessageNotReadable(HttpMessageNotReadableException ex, HttpServletRequest request, HttpServletResponse response, Object handler) throws IOException {
    response.addHeader("X-Called", "handleHttpMessageNotReadable");
    return super.handleHttpMessageNotReadable(ex, request, response, handler);
  }

  @Override
  protected ModelAndView handleMissingServletRequestParameter(MissingServletRequestParameterException ex, HttpServletRequest request, HttpServletResponse response, Object handler) {
    return new ModelAndView("missing", Map.of("name", ex.getParameterName()), HttpStatus.BAD_REQUEST);
  }

  @Override
  protected ModelAndView handleServletRequestBindingException(ServletRequestBindingException ex, HttpServletRequest request, HttpServletResponse response, Object handler) throws IOException {
    response.addHeader("X-Called", "handleServletRequestBindingException");
    return super.handleServletRequestBindingException(ex, request, response, handler);
  }

  @Override
  protected ModelAndView handleNoResourceFoundException(NoResourceFoundException ex, HttpServletRequest request, HttpServletResponse response, Object handler) {
    return new ModelAndView("redirect:/stock");
  }

  @Override
  protected ModelAndView handleHttpMediaTypeNotSupported(HttpMediaTypeNotSupportedException ex, HttpServletRequest request, HttpServletResponse response, Object handler) {
    throw new Stray(null);
  }

  @Override
  protected ModelAndView handleErrorResponse(ErrorResponse errorResponse, HttpServletRequest request, HttpServletResponse response, Object handler) throws IOException {
    response.addHeader("X-Called", "handleErrorResponse " + errorResponse.getBody().getStatus());
    return super.handleErrorResponse(errorResponse, request, response, handler);
  }

  @Override
  protected void sendServerError(Exception ex, HttpServletRequest request, HttpServletResponse response) throws IOException {
    response.sendError(503);
  }
}

@Component @Profile("statusResolver")
class Reasons extends ResponseStatusExceptionResolver {
  Reasons() { setOrder(-1); }

  @Override
  protected ModelAndView resolveResponseStatus(ResponseStatus responseStatus, HttpServletRequest request, HttpServletResponse response, Object handler, Exception ex) throws Exception {
    response.addHeader("X-Called", "resolveResponseStatus " + responseStatus.reason() + " " + ex.getClass().getSimpleName());
    return super.resolveResponseStatus(responseStatus, request, response, handler, ex);
  }

  @Override
  protected ModelAndView resolveResponseStatusException(ResponseStatusException ex, HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {
    if (request.getParameter("fail") != null) throw new Stray(null);
    response.addHeader("X-Called", "resolveResponseStatusException");
    return super.resolveResponseStatusException(ex, request, response, handler);
  }

  @Override
  protected ModelAndView applyStatusAndReason(int statusCode, String reason, HttpServletResponse response) throws IOException {
    response.addHeader("X-Called", "applyStatusAndReason " + statusCode + " " + reason);
    return super.applyStatusAndReason(statusCode == 410 ? 404 : statusCode, reason, response);
  }
}

@Configuration(proxyBeanMethods = false) @Profile("statusResolver")
class Messages {
  @Bean
  MessageSource messageSource(@Value("${twin.directory}") String directory) throws IOException {
    var source = new ResourceBundleMessageSource();
    source.setBundleClassLoader(new URLClassLoader(new URL[] {Path.of(directory).toUri().toURL()}));
    source.setBasename("messages");
    return source;
  }
}

@Component @Profile("mappingResolver")
class Pages extends SimpleMappingExceptionResolver {
  Pages() {
    var mappings = new Properties();
    mappings.putAll(Map.of("StockFault", "stock", "ShelfEmpty", "shelf", "caused", "cause"));
    setExceptionMappings(mappings);
    addStatusCode("stock", 409);
    setDefaultStatusCode(500);
    addMappedHandlerClass(HandlerMethod.class);
  }

  @Override
  protected int getDepth(String exceptionMapping, Exception ex) {
    if (exceptionMapping.equals("caused")) return ex.getCause() == null ? -1 : 0;
    return exceptionMapping.equals("ShelfEmpty") ? -1 : super.getDepth(exceptionMapping, ex);
  }

  @Override
  protected String findMatchingViewName(Properties exceptionMappings, Exception ex) {
    return Objects.requireNonNullElse(super.findMatchingViewName(exceptionMappings, ex), "one-of-" + exceptionMappings.size());
  }

  @Override
  protected void applyStatusCodeIfPossible(HttpServletRequest request, HttpServletResponse response, int statusCode) {
    response.addHeader("X-Called", "applyStatusCodeIfPossible " + statusCode);
    if (request.getParameter("ok") == null) super.applyStatusCodeIfPossible(request, response, statusCode);
  }

  @Override
  protected ModelAndView getModelAndView(String viewName, Exception ex) {
    return super.getModelAndView(viewName, ex).addObject("statuses", getStatusCodesAsMap().get("stock"));
  }
}

record Ticket(String number) {}

class TicketResolver implements HandlerMethodArgumentResolver {
  @Override public boolean supportsParameter(MethodParameter parameter) { return parameter.getParameterType() == Ticket.class; }
  @Override public Object resolveArgument(MethodParameter parameter, ModelAndViewContainer mavContainer, NativeWebRequest webRequest, WebDataBinderFactory binderFactory) { return new Ticket("T-1"); }
}

@RestControllerAdvice @Profile("methodResolver")
class StockAdvice {
  @ExceptionHandler @ResponseStatus(HttpStatus.CONFLICT) Object stock(StockFault ex) { return Map.of("by", "advice"); }
}

class LastResort {
  @ExceptionHandler ResponseEntity<Object> stray(Stray ex, Ticket ticket) { return ResponseEntity.status(502).body(Map.of("ticket", ticket.number())); }
}

@Component @Profile("methodResolver")
class Methods extends ExceptionHandlerExceptionResolver {
  private final LastResort handlers = new LastResort();
  private final ExceptionHandlerMethodResolver methods = new ExceptionHandlerMethodResolver(LastResort.class);

  Methods() {
    setOrder(-1);
    setMessageConverters(List.of(new JacksonJsonHttpMessageConverter()));
  }

  @Override
  protected List<HandlerMethodArgumentResolver> getDefaultArgumentResolvers() {
    var resolvers = super.getDefaultArgumentResolvers();
    resolvers.add(new TicketResolver());
    return resolvers;
  }

  @Override
  protected ServletInvocableHandlerMethod getExceptionHandlerMethod(HandlerMethod handlerMethod, Exception exception, ServletWebRequest webRequest) {
    var found = super.getExceptionHandlerMethod(handlerMethod, exception, webRequest);
    webRequest.getResponse().addHeader("X-Found", (found == null ? "nothing" : found.getMethod().getName()) + " in " + getExceptionHandlerAdviceCache().size());
    if (found != null) return found;
    var method = methods.resolveMethod(exception);
    return method == null ? null : new ServletInvocableHandlerMethod(handlers, method);
  }
}

@Component @Profile("problemResolver")
class Problems extends ExceptionHandlerExceptionResolver {
  Problems() {
    setOrder(-1);
    setMessageConverters(List.of(new JacksonJsonHttpMessageConverter()));
    setRenderUnhandledExceptionsAsProblemDetails(true); // Boot 4 only
    setErrorResponseViewResolver((request, problem, errorResponse) -> problem.getStatus() == 409 ? null : new ModelAndView("problem", Map.of("title", problem.getTitle()))); // Boot 4 only
  }
}

@RestControllerAdvice @Profile("problemResolver")
class FailingAdvice {
  @ExceptionHandler void shelf(ShelfEmpty ex) { throw new Gone(); }
}

@Component @Profile("limitedResolver")
class Limited extends SimpleMappingExceptionResolver {
  Limited() {
    setDefaultErrorView("sorry");
    addMappedHandlerClass(Thrower.class);
  }
}

@Controller @Profile("basicController")
class Errors extends BasicErrorController {
  Errors(ErrorAttributes errorAttributes) {
    super(errorAttributes, new ErrorProperties(), List.of((request, status, model) -> status.is4xxClientError() ? new ModelAndView("your-fault", Map.of("path", model.get("path"))) : null));
  }

  @Override
  public ResponseEntity<Map<String, Object>> error(HttpServletRequest request) {
    var entity = super.error(request);
    return ResponseEntity.status(entity.getStatusCode()).header("X-Called", "error").body(entity.getBody());
  }

  @RequestMapping(produces = "text/plain")
  ResponseEntity<String> errorText(HttpServletRequest request) {
    var attributes = getErrorAttributes(request, ErrorAttributeOptions.of(Include.MESSAGE));
    return ResponseEntity.status(getStatus(request)).body(attributes.get("message") + " (" + attributes.get("by") + ")");
  }

  @Override
  protected Map<String, Object> getErrorAttributes(HttpServletRequest request, ErrorAttributeOptions options) {
    var attributes = super.getErrorAttributes(request, options);
    attributes.remove("timestamp");
    attributes.put("by", options.isIncluded(Include.PATH) ? "path" : "no path");
    return attributes;
  }

  @Override
  protected ErrorAttributeOptions getErrorAttributeOptions(HttpServletRequest request, MediaType mediaType) {
    var options = super.getErrorAttributeOptions(request, mediaType);
    return MediaType.TEXT_HTML.equals(mediaType) ? options.excluding(Include.ERROR) : options;
  }

  @Override protected boolean isIncludeMessage(HttpServletRequest request, MediaType produces) { return getMessageParameter(request); }
  @Override protected boolean getBooleanParameter(HttpServletRequest request, String parameterName) { return super.getBooleanParameter(request, "show-" + parameterName); }
}

@RestController @Profile("abstractController")
class BriefErrors extends AbstractErrorController {
  BriefErrors(ErrorAttributes errorAttributes) { super(errorAttributes); }

  @RequestMapping("/error")
  ResponseEntity<Object> error(HttpServletRequest request) {
    var options = ErrorAttributeOptions.of(getPathParameter(request) ? Include.PATH : Include.STATUS);
    return ResponseEntity.status(getStatus(request)).body(getErrorAttributes(request, options));
  }
}

@Component @Profile("attributes")
class Attributes extends DefaultErrorAttributes {
  @Override
  public ModelAndView resolveException(HttpServletRequest request, HttpServletResponse response, Object handler, Exception ex) {
    response.addHeader("X-Called", "resolveException " + ex.getClass().getSimpleName());
    return super.resolveException(request, response, handler, ex.getCause() instanceof Gone cause ? cause : ex);
  }

  @Override
  public Map<String, Object> getErrorAttributes(WebRequest webRequest, ErrorAttributeOptions options) {
    var attributes = super.getErrorAttributes(webRequest, options.including(Include.MESSAGE));
    attributes.put("kind", getError(webRequest).getClass().getSimpleName());
    return attributes;
  }

  @Override
  protected String getMessage(WebRequest webRequest, Throwable error) {
    return super.getMessage(webRequest, error).toUpperCase();
  }
}
