import { BindingResult } from '../bind/validation/BindingResult.js';
import { Model } from '../web/model/Model.js';

/** A handler's model. When a form object is replaced, its errors and rejected values go with it. */
export class BindingAwareModel extends Model {
  #hasResults = false;

  override set(name: string, value: unknown): this {
    if (value instanceof BindingResult) this.#hasResults = true;
    else if (this.#hasResults && this.get(name) !== value) {
      const key = BindingResult.MODEL_KEY_PREFIX + name;
      const result = this.get(key);
      if (result instanceof BindingResult && result.getTarget() !== value) this.delete(key);
    }
    return super.set(name, value);
  }
}
