import { FORM_HELPERS } from './formHelpers.js';
import type { HelperOptions } from './HelperOptions.js';
import { MESSAGE_HELPERS } from './messageHelpers.js';
import { DATE_HELPERS } from './dateHelpers.js';

/**
 * A helper hides a model attribute of the same name. These have names that a model is unlikely to use.
 */
export const BUILT_IN_HELPERS = {
  ...DATE_HELPERS,
  ...FORM_HELPERS,
  ...MESSAGE_HELPERS,

  /** `{{linkTo "/products/{id}" id=7 page=2}}` gives `/shop/products/7?page=2` under the context path `/shop`. */
  linkTo(path: string, { hash, data }: HelperOptions): string {
    // Handlebars lists named arguments last to first.
    const values = new Map(Object.entries(hash).reverse());
    const expanded = path.replace(/\{(\w+)\}/g, (_, name: string) => {
      if (hash[name] == null) throw new Error(`linkTo "${path}" was given no value for {${name}}`);
      values.delete(name);
      return encodeURIComponent(textOf(hash[name]));
    });
    const given = [...values].filter(([, value]) => value != null);
    const query = new URLSearchParams(
      given.map(([name, value]): [string, string] => [name, textOf(value)]),
    ).toString();
    const base = path.startsWith('/') ? data.request.getContextPath() : '';
    return base + expanded + (query && (expanded.includes('?') ? '&' : '?') + query);
  },
};

/** A `Date`'s own text is not one that a parameter is read from. */
function textOf(value: unknown): string {
  return value instanceof Date ? value.toISOString() : String(value);
}
