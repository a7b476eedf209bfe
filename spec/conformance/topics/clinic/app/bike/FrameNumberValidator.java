package topics.clinic.app.bike;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;

public class FrameNumberValidator implements ConstraintValidator<FrameNumber, String> {
  private int digits;

  @Override
  public void initialize(FrameNumber constraint) { digits = constraint.digits(); }

  @Override
  public boolean isValid(String value, ConstraintValidatorContext context) {
    return value == null || value.matches("[A-Z]{2}[0-9]{" + digits + "}");
  }
}
