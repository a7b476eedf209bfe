package topics.clinic.app.bike;

import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

@Target({ElementType.FIELD, ElementType.PARAMETER})
@Retention(RetentionPolicy.RUNTIME)
@Constraint(validatedBy = FrameNumberValidator.class)
public @interface FrameNumber {
  int digits() default 6;

  String message() default "{bike.frameNumber}";

  Class<?>[] groups() default {};

  Class<? extends Payload>[] payload() default {};
}
