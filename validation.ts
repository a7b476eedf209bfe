// The public surface of `dispatcher-servlet/validation`: the counterpart of `jakarta.validation`.
import { Validator } from './core/bind/validation/constraints/BeanValidator.js';
import { ConstraintViolationException } from './core/bind/validation/constraints/ConstraintViolation.js';
import { Default } from './core/bind/validation/constraints/groups.js';
import { claimAndName } from './core/lang/copies.js';

// The built-in constraints
import { noteConstraintsLoaded } from './core/bind/validation/constraints/BeanRules.js';

noteConstraintsLoaded();

export {
  DecimalMax,
  DecimalMin,
  Digits,
  Max,
  Min,
  Negative,
  NegativeOrZero,
  Positive,
  PositiveOrZero,
} from './core/bind/validation/constraints/builtIn/numbers.js';
export {
  AssertFalse,
  AssertTrue,
  NotBlank,
  NotEmpty,
  NotNull,
  Null,
  Size,
} from './core/bind/validation/constraints/builtIn/presence.js';
export { Email, Pattern } from './core/bind/validation/constraints/builtIn/texts.js';
export {
  Future,
  FutureOrPresent,
  Past,
  PastOrPresent,
} from './core/bind/validation/constraints/builtIn/times.js';

// Constraints of your own
export {
  Constraint,
  type ConstraintAttributes,
  type ConstraintValidator,
  type ConstraintValidatorContext,
  type ConstraintViolationBuilder,
  Each,
  ReportAsSingleViolation,
} from './core/bind/validation/constraints/ConstraintValidator.js';

// Applying them
export type { ConstraintViolation } from './core/bind/validation/constraints/ConstraintViolation.js';
export { type Group, GroupSequence } from './core/bind/validation/constraints/groups.js';
export { Valid } from './core/bind/validation/Valid.js';
export { ConstraintViolationException, Default, Validator };

claimAndName({ ConstraintViolationException, Default, Validator });
