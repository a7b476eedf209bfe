import { createAnnotation, type Decorator } from '../../../lang/annotations.js';
import type { Awaitable, Class } from '../../../lang/types.js';
import type { Group } from './groups.js';

/** What every constraint takes. */
export interface ConstraintAttributes {
  /** A template, in which `{max}` is an attribute, `{a.key}` a message, and `${validatedValue}` the value. */
  readonly message?: string;
  /** Left out, the constraint belongs to `Default`. */
  readonly groups?: Group | readonly Group[];
  /** Anything that the reader of a violation is to find among its attributes. */
  readonly payload?: unknown;
}

/** Carries out a constraint. Each place that has the constraint gets an instance, injected as a component is. */
export interface ConstraintValidator<Attributes = unknown, T = unknown> {
  initialize?(attributes: Attributes): Awaitable<void>;
  /** An absent value is `null`, which by convention is valid. */
  isValid(value: T | null, context: ConstraintValidatorContext): Awaitable<boolean>;
}

/** Lets a validator that answers `false` say what is wrong, and where. */
export interface ConstraintValidatorContext {
  getDefaultConstraintMessageTemplate(): string;
  disableDefaultConstraintViolation(): void;
  /** Gives `{name}` a value in the violations that follow. The value is never interpolated. */
  addMessageParameter(name: string, value: unknown): this;
  /** No `${…}` in the template is evaluated. */
  buildConstraintViolationWithTemplate(template: string): ConstraintViolationBuilder;
}

/** Leads from the validated value to the place of a violation. */
export interface ConstraintViolationBuilder {
  addPropertyNode(name: string): this;
  /** Says that the last node belongs to an element, which `atIndex` or `atKey` then names. */
  inIterable(): this;
  atIndex(index: number): this;
  atKey(key: unknown): this;
  addConstraintViolation(): ConstraintValidatorContext;
}

/**
 * Makes a constraint of the annotation that is composed of it. That annotation's name is the error code. Other
 * constraints that it is composed of apply too, under its groups.
 */
export const Constraint = createAnnotation(
  'Constraint',
  (given: { validatedBy?: Class<ConstraintValidator> | readonly Class<ConstraintValidator>[] } = {}) => ({
    // One that an import cycle has left undefined stays, to be refused.
    validatedBy: ('validatedBy' in given ? [given.validatedBy].flat() : []) as Class<ConstraintValidator>[],
  }),
);

/** Beside `Constraint` in a composed constraint: a failure of any part is reported as one of the whole. */
export const ReportAsSingleViolation = createAnnotation('ReportAsSingleViolation');

/** Constrains the elements of a list or set, or a map's values. `List<@NotBlank String>` is `@Each(NotBlank())`. */
export const Each = createAnnotation(
  'Each',
  (...constraints: Decorator[]) => constraints,
  (constraints) => constraints,
);
