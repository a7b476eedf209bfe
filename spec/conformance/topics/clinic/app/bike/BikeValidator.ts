import { type Class, Errors, ValidationUtils, type Validator } from 'dispatcher-servlet';
import { Bike } from './Bike.js';
import { BikeKind } from './BikeKind.js';

/** The rules of the form that span several fields. */
export class BikeValidator implements Validator<Bike> {
  supports(type: Class): boolean {
    return type === Bike;
  }

  validate(bike: Bike, errors: Errors): void {
    if (bike.isNew()) ValidationUtils.rejectIfEmpty(errors, 'brand', 'required');
    if (bike.getKind() === BikeKind.ELECTRIC && bike.getBatteryWh() === null)
      errors.rejectValue('batteryWh', 'required');
    if (bike.getKind() === BikeKind.CARGO && bike.getGears() > 14) {
      errors.reject(
        'tooManyGears',
        [bike.getGears(), bike.getKind(), bike.getWeight()],
        'has too many gears',
      );
    }
  }
}
