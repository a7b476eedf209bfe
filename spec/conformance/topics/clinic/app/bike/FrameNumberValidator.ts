import type { ConstraintValidator, ConstraintValidatorContext } from 'dispatcher-servlet/validation';
import type { FrameNumber } from './FrameNumber.js';

export class FrameNumberValidator implements ConstraintValidator<FrameNumber, string> {
  private digits = 0;

  initialize(constraint: FrameNumber): void {
    this.digits = constraint.digits;
  }

  isValid(value: string | null, _context: ConstraintValidatorContext): boolean {
    return value === null || new RegExp(`^[A-Z]{2}[0-9]{${this.digits}}$`).test(value);
  }
}
