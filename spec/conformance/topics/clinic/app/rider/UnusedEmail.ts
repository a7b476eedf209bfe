import { createAnnotation } from 'dispatcher-servlet';
import { Constraint, type ConstraintAttributes } from 'dispatcher-servlet/validation';
import { UnusedEmailValidator } from './UnusedEmailValidator.js';

export const UnusedEmail = createAnnotation(
  'UnusedEmail',
  (given: ConstraintAttributes = {}) => ({ message: '{rider.email.taken}', ...given }),
  () => [Constraint({ validatedBy: UnusedEmailValidator })],
);
