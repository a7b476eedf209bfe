import { FrameworkError } from '../../lang/FrameworkError.js';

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
