import { memoize } from '../../../lang/lazily.js';
import type { Awaitable } from '../../../lang/types.js';
import type { ConstraintSupport } from './ConstraintSupport.js';
import type { ConstraintValidator } from './ConstraintValidator.js';
import type { Rule } from './Rule.js';

/** The validators of one application: one for each rule, made when it is first needed. */
export class ValidatorInstances {
  static readonly of = memoize((support: ConstraintSupport) => new ValidatorInstances(support));

  readonly #support: ConstraintSupport;
  readonly #instances = new WeakMap<Rule, Awaitable<ConstraintValidator>>();

  private constructor(support: ConstraintSupport) {
    this.#support = support;
  }

  get(rule: Rule): Awaitable<ConstraintValidator> {
    const known = this.#instances.get(rule);
    if (known) return known;
    const made = this.#make(rule);
    this.#instances.set(rule, made);
    made.then(
      (validator) => this.#instances.set(rule, validator),
      () => this.#instances.delete(rule),
    );
    return made;
  }

  async #make({ validatedBy, attributes }: Rule): Promise<ConstraintValidator> {
    const validator = await this.#support.factoryFor(validatedBy!)();
    await validator.initialize?.(attributes);
    return validator;
  }
}
