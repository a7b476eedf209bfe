import { Model, ModelMap } from '../model/Model.js';

/**
 * The model of a redirect. Its attributes become text, for the URL's `{variables}` and its query. Its flash
 * attributes stay objects, and are in the model of the request that follows. Without a redirect, neither is used.
 */
export class RedirectAttributes extends Model {
  readonly #flashAttributes = new ModelMap();
  readonly #format: (value: unknown) => unknown;

  constructor(format: (value: unknown) => unknown = String) {
    super();
    this.#format = format;
  }

  override set(name: string, value: unknown): this {
    return super.set(name, value == null ? null : this.#format(value));
  }

  /** With one argument, the name derives from the value's class. */
  addFlashAttribute(value: unknown): this;
  addFlashAttribute(name: string, value: unknown): this;
  addFlashAttribute(...args: unknown[]): this {
    this.#flashAttributes.addAttribute(...(args as [string, unknown]));
    return this;
  }

  getFlashAttributes(): Map<string, unknown> {
    return this.#flashAttributes;
  }
}
