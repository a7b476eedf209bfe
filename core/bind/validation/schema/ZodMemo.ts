/** Where zod remembers, for each recursive schema, what it has made of each object. */
interface Remembering {
  readonly '~memo'?: { readonly buckets?: WeakMap<object, WeakMap<object, unknown>> };
}

/** A parse of fewer steps is left alone. */
const FEW = 10_000;
/** What took fewer steps than this is made again if it is needed again. */
const CHEAP = 32;

/**
 * Thins out zod's memory of one parse. That stops cycles, and keeps a union from parsing a value again for each option,
 * but for a million small objects it takes more heap than they do.
 */
export class ZodMemo {
  #steps = 0;
  /** The steps so far, less those within what is remembered. */
  #cost = 0;

  /** Before a step. Gives what to call once it has finished, if zod is about to remember its value. */
  enter(schema: object, value: unknown, context: object): (() => void) | undefined {
    const cost = ++this.#cost;
    if (++this.#steps < FEW) return undefined;
    const bucket = (context as Remembering)['~memo']?.buckets?.get?.(schema);
    if (!(bucket instanceof WeakMap) || bucket.has(value as object)) return undefined;
    return () => {
      if (this.#cost - cost < CHEAP) bucket.delete(value as object);
      else this.#cost = cost;
    };
  }
}
