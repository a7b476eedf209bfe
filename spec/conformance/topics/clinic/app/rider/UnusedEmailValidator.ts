import type {
  ConstraintAttributes,
  ConstraintValidator,
  ConstraintValidatorContext,
} from 'dispatcher-servlet/validation';
import type { Rider } from './Rider.js';
import type { RiderRepository } from './RiderRepository.js';

export class UnusedEmailValidator implements ConstraintValidator<ConstraintAttributes, Rider> {
  constructor(private readonly riders: RiderRepository) {}

  async isValid(rider: Rider, context: ConstraintValidatorContext): Promise<boolean> {
    const holder = await this.riders.findByEmail(rider.getEmail());
    if (!holder || holder.getId() === rider.getId()) return true;
    context.disableDefaultConstraintViolation();
    context
      .buildConstraintViolationWithTemplate(context.getDefaultConstraintMessageTemplate())
      .addPropertyNode('email')
      .addConstraintViolation();
    return false;
  }
}
