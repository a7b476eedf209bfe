package topics.clinic.app.system;

import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.context.MessageSource;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.FieldError;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;
import topics.clinic.app.model.NotFoundException;

@RestControllerAdvice(annotations = RestController.class)
class ApiAdvice extends ResponseEntityExceptionHandler {
  private final MessageSource messages;

  ApiAdvice(MessageSource messages) { this.messages = messages; }

  @ExceptionHandler
  ProblemDetail notFound(NotFoundException ex, Locale locale) {
    ProblemDetail problem = ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, ex.getMessage());
    problem.setType(URI.create("https://clinic.example/problems/not-found"));
    problem.setTitle(messages.getMessage("problem.notFound", null, locale));
    problem.setProperty("entity", ex.getEntity());
    return problem;
  }

  @Override
  protected ResponseEntity<Object> handleMethodArgumentNotValid(MethodArgumentNotValidException ex,
      HttpHeaders headers, HttpStatusCode status, WebRequest request) {
    ex.getBody().setProperty("errors", describe(ex.getBindingResult().getAllErrors()));
    return handleExceptionInternal(ex, ex.getBody(), headers, HttpStatus.valueOf(422), request);
  }

  @Override
  protected ResponseEntity<Object> handleHandlerMethodValidationException(HandlerMethodValidationException ex,
      HttpHeaders headers, HttpStatusCode status, WebRequest request) {
    Map<String, List<Complaint>> errors = new TreeMap<>();
    for (ParameterValidationResult result : ex.getParameterValidationResults()) {
      String index = result.getContainerIndex() == null ? "" : "[" + result.getContainerIndex() + "]";
      errors.put(result.getMethodParameter().getParameterName() + index, describe(result.getResolvableErrors()));
    }
    ex.getBody().setProperty("parameters", errors);
    return super.handleHandlerMethodValidationException(ex, headers, status, request);
  }

  private List<Complaint> describe(List<? extends MessageSourceResolvable> errors) {
    return errors.stream()
        .map(error -> new Complaint(error instanceof FieldError field ? field.getField() : null, error.getCodes()[0],
            messages.getMessage(error, LocaleContextHolder.getLocale())))
        .sorted(Comparator.comparing(Complaint::key))
        .toList();
  }
}
