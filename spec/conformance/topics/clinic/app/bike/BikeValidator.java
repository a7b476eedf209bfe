package topics.clinic.app.bike;

import org.springframework.validation.Errors;
import org.springframework.validation.ValidationUtils;
import org.springframework.validation.Validator;

/** The rules of the form that span several fields. */
class BikeValidator implements Validator {
  @Override
  public boolean supports(Class<?> type) { return Bike.class.isAssignableFrom(type); }

  @Override
  public void validate(Object target, Errors errors) {
    Bike bike = (Bike) target;
    if (bike.isNew()) ValidationUtils.rejectIfEmpty(errors, "brand", "required");
    if (bike.getKind() == BikeKind.ELECTRIC && bike.getBatteryWh() == null) errors.rejectValue("batteryWh", "required");
    if (bike.getKind() == BikeKind.CARGO && bike.getGears() > 14) {
      errors.reject("tooManyGears", new Object[] {bike.getGears(), bike.getKind(), bike.getWeight()},
          "has too many gears");
    }
  }
}
