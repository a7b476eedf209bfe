package topics.clinic.app.rider;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import java.util.Optional;

public class UnusedEmailValidator implements ConstraintValidator<UnusedEmail, Rider> {
  private final RiderRepository riders;

  public UnusedEmailValidator(RiderRepository riders) { this.riders = riders; }

  @Override
  public boolean isValid(Rider rider, ConstraintValidatorContext context) {
    Optional<Rider> holder = riders.findByEmail(rider.getEmail());
    if (holder.isEmpty() || holder.get().getId().equals(rider.getId())) return true;
    context.disableDefaultConstraintViolation();
    context.buildConstraintViolationWithTemplate(context.getDefaultConstraintMessageTemplate())
        .addPropertyNode("email")
        .addConstraintViolation();
    return false;
  }
}
