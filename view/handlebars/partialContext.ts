import { isPlainObject } from '../../core/lang/types.js';

const originals = new WeakMap<object, object>();

/**
 * What `{{> row order odd=true}}` renders: the order with the named arguments on top. Handlebars would copy the
 * order's own fields into a new object, which loses its getters, its methods and the entries of a `Map`.
 */
export function partialContext(context: unknown, namedArguments: object): object {
  const fields = { ...(context as object), ...namedArguments };
  if (context == null || (isPlainObject(context) && !originals.has(context))) return fields;

  const original: object = Object(context);
  const combined = new Proxy(fields, {
    get(_, key): unknown {
      if (Object.hasOwn(fields, key)) return Reflect.get(fields, key);
      const member: unknown = Reflect.get(original, key);
      return typeof member === 'function' ? member.bind(original) : member;
    },
  });
  originals.set(combined, original);
  return combined;
}

/** The object in which a template looks a name up: the original behind a partial's context, unless the name is its own. */
export function holderOf(context: unknown, name: unknown): unknown {
  const original = originals.get(context as object);
  return original && !Object.hasOwn(context as object, name as string) ? holderOf(original, name) : context;
}
