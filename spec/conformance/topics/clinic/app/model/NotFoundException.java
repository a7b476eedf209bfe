package topics.clinic.app.model;

import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ResponseStatus;

@ResponseStatus(HttpStatus.NOT_FOUND)
public class NotFoundException extends RuntimeException {
  private final String entity;

  public NotFoundException(String entity, Object id) {
    super("No " + entity + " " + id);
    this.entity = entity;
  }

  public String getEntity() { return entity; }
}
