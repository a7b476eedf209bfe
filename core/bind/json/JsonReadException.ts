import { FrameworkError } from '../../lang/FrameworkError.js';
import type { MissingMember } from '../beans/readProperty.js';

/** A JSON or XML body is malformed, nested too deeply, or has a value that does not fit its field. */
export class JsonReadException extends FrameworkError {
  protected static override readonly capturesStack: boolean = false;

  readonly #field: string | undefined;

  constructor(problem: string, field?: string, cause?: unknown) {
    super(field ? `${problem} (field '${field}')` : problem, { cause });
    this.#field = field;
  }

  /** The path of the value at fault, such as `items[0].price`. A fault of the whole body has none. */
  getField(): string | undefined {
    return this.#field;
  }
}

/** A body that was read to its end, and whose only fault is that required members are missing. */
export interface IncompleteValue {
  readonly value: unknown;
  readonly missing: readonly MissingMember[];
}

/** Kept beside the error, since a log that prints an error's members must not find the body among them. */
const incompleteValues = new WeakMap<object, IncompleteValue>();

export function markIncomplete(error: JsonReadException, incomplete: IncompleteValue): JsonReadException {
  incompleteValues.set(error, incomplete);
  return error;
}

/** What had been read, if a converter failed for nothing else than missing members. */
export function incompleteValueOf(error: unknown): IncompleteValue | undefined {
  const cause = error instanceof Error ? error.cause : undefined;
  return cause instanceof JsonReadException ? incompleteValues.get(cause) : undefined;
}
