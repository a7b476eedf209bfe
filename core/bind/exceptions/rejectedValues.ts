/** Kept beside the errors, since a log that prints an error's members must not find the values among them. */
const rejectedValues = new WeakMap<Error, unknown>();

/** Notes what a constructor or a setter was given when it threw, and so what its message may quote. */
export function markRejected<E extends Error>(error: E, value: unknown): E {
  if (!rejectedValues.has(error)) rejectedValues.set(error, value);
  return error;
}

export function rejectedValueOf(error: Error): unknown {
  return rejectedValues.get(error);
}
