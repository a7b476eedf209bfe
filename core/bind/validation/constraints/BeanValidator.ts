import { Locale } from '../../../lang/Locale.js';
import type { ConstraintSupport } from './ConstraintSupport.js';
import { type ConstraintViolation, publish } from './ConstraintViolation.js';
import { CASCADE, ConstraintWalk } from './ConstraintWalk.js';
import type { Group } from './groups.js';
import { rootPlace } from './Place.js';

/** Applies constraints outside a handler's arguments. It is the type to ask for in a constructor. */
export abstract class Validator {
  /** The violations in an object and in what its `@Valid()` members hold. Messages are in the default locale. */
  abstract validate<T extends object>(object: T, ...groups: Group[]): Promise<Set<ConstraintViolation<T>>>;
}

export class ContextValidator extends Validator {
  readonly #support: ConstraintSupport;

  constructor(support: ConstraintSupport) {
    super();
    this.#support = support;
  }

  async validate<T extends object>(object: T, ...groups: Group[]): Promise<Set<ConstraintViolation<T>>> {
    if (object == null) throw new TypeError('There is no object to validate');
    const walk = new ConstraintWalk({ support: this.#support, locale: Locale.getDefault });
    const violations = await walk.validate([[rootPlace(object), CASCADE]], groups);
    return new Set(violations.map((violation) => publish(violation, object)));
  }
}
