import { isError } from '../../lang/errors.js';

/** The dispatcher's side of a `DeferredResult` or an emitter: an outcome that is set once, and who wants to know. */
export class PendingResult {
  /** Null leaves it to the application's default. */
  readonly timeout: number | null;
  readonly timeoutResult: unknown;
  /** Never rejects: an error is a result like any other until someone waits for it. */
  readonly whenSet: Promise<void>;
  readonly callbacks = {
    timeout: [] as (() => unknown)[],
    error: [] as ((error: Error) => unknown)[],
    completion: [] as (() => unknown)[],
  };

  #outcome: { readonly value: unknown } | undefined;
  #notify!: () => void;

  constructor(timeout: number | null, timeoutResult?: unknown) {
    if (timeout !== null && (typeof timeout !== 'number' || Number.isNaN(timeout)))
      throw new TypeError(`A time-out is a number of milliseconds, not the ${typeof timeout} ${timeout}`);
    this.timeout = timeout;
    this.timeoutResult = timeoutResult;
    this.whenSet = new Promise((resolve) => (this.#notify = resolve));
  }

  get isSet(): boolean {
    return this.#outcome !== undefined;
  }

  /** False means that it came too late. */
  set(value: unknown): boolean {
    if (this.#outcome) return false;
    this.#outcome = { value };
    this.#notify();
    return true;
  }

  getOrThrow(): unknown {
    const value = this.#outcome?.value;
    if (isError(value)) throw value;
    return value;
  }
}
