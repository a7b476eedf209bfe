package topics.clinic.app.system;

import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;
import topics.clinic.app.model.ClinicProperties;

@ControllerAdvice
class PageAdvice {
  private final ClinicProperties clinic;

  PageAdvice(ClinicProperties clinic) { this.clinic = clinic; }

  @ModelAttribute(name = "clinic", binding = false)
  ClinicProperties clinic() { return clinic; }
}
