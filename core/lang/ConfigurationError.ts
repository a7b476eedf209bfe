/// <reference lib="es2022.error" preserve="true" />
// The reference above gives `ErrorOptions` to a project whose target is below ES2022.

/**
 * A mistake in how the application is put together, raised at start-up. The message names the place, the
 * problem and the fix; `code` is stable and can be looked up in the manual.
 */
export class ConfigurationError extends Error {
  override readonly name = 'ConfigurationError';

  constructor(
    readonly code: `DS_${string}`,
    message: string,
    options?: ErrorOptions,
  ) {
    super(`${code}: ${message}`, options);
  }
}

/** Refuses keys that nothing reads, so that a misspelt option cannot pass for a working one. */
export function rejectUnknownKeys(place: string, given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new ConfigurationError(
      'DS_UNKNOWN_OPTION',
      `${place}: there is no "${unknown}". Use one of: ${known.join(', ')}.`,
    );
  }
}

class Mistakes extends AggregateError {}

/** Goes on after a `ConfigurationError`, so that one start shows every mistake. */
export function forEachReportingAll<T>(items: Iterable<T>, check: (item: T) => void): void {
  const mistakes: ConfigurationError[] = [];
  for (const item of items) {
    try {
      check(item);
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      mistakes.push(error);
    }
  }
  reportAll(mistakes);
}

/** Runs a step that the later ones can do without, and keeps its mistakes for the end. */
export type Attempt = (step: () => unknown) => Promise<void>;

/** Runs some steps, and reports the mistakes of all that were attempted together with the one that ends them. */
export async function reportingAll<T>(steps: (attempt: Attempt) => Promise<T>): Promise<T> {
  const mistakes: ConfigurationError[] = [];
  const attempt: Attempt = async (step) => {
    try {
      await step();
    } catch (error) {
      // Any other error may well follow from an earlier mistake.
      if (error instanceof ConfigurationError) mistakes.push(error);
      else if (mistakes.length === 0) throw error;
    }
  };
  let result: T | undefined;
  await attempt(async () => (result = await steps(attempt)));
  reportAll(mistakes);
  return result as T;
}

/** Throws a single mistake as it is. Several become one error with the first's code, a line for each, and them as its cause. */
export function reportAll(mistakes: readonly ConfigurationError[]): void {
  const all = mistakes.flatMap((each) =>
    each.cause instanceof Mistakes ? (each.cause.errors as ConfigurationError[]) : [each],
  );
  const [first, ...others] = new Map(all.map((each) => [each.message, each])).values();
  if (!first) return;
  if (others.length === 0) throw first;
  const lines = [first.message.slice(first.code.length + 2), ...others.map(({ message }) => message)];
  throw new ConfigurationError(first.code, lines.join('\n'), { cause: new Mistakes([first, ...others]) });
}
