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
