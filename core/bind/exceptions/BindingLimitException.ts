import { FrameworkError } from '../../lang/FrameworkError.js';
import type { Limits } from '../../lang/Limits.js';

/** A form asked the binder for more than the application's limits allow. The message names the limit. */
export class BindingLimitException extends FrameworkError {
  protected static override readonly capturesStack: boolean = false;

  readonly #limit: keyof Limits;

  constructor(limit: keyof Limits, maximum: number, problem: string) {
    super(`${problem}: limits.${limit} is ${maximum}`);
    this.#limit = limit;
  }

  /** The key under the `limits` option. */
  getLimit(): keyof Limits {
    return this.#limit;
  }
}
