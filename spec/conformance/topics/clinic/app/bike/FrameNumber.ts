import { createAnnotation } from 'dispatcher-servlet';
import { Constraint, type ConstraintAttributes } from 'dispatcher-servlet/validation';
import { FrameNumberValidator } from './FrameNumberValidator.js';

export interface FrameNumber extends ConstraintAttributes {
  digits: number;
}

export const FrameNumber = createAnnotation(
  'FrameNumber',
  (given: Partial<FrameNumber> = {}) => ({ digits: 6, message: '{bike.frameNumber}', ...given }),
  () => [Constraint({ validatedBy: FrameNumberValidator })],
);
