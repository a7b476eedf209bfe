/** `throw` as an expression, for Java's `orElseThrow`. */
export function raise(error: Error): never {
  throw error;
}
