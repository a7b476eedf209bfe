package topics.clinic.app.rider;

import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Constraint(validatedBy = UnusedEmailValidator.class)
public @interface UnusedEmail {
  String message() default "{rider.email.taken}";

  Class<?>[] groups() default {};

  Class<? extends Payload>[] payload() default {};
}
