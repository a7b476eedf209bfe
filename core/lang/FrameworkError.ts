import { causeChain } from './errors.js';

/**
 * Stands in for `Error` as a base class. Instances pass `instanceof Error`, but the native constructor, and
 * with it the capture of a stack, never runs.
 */
const LightError = function () {} as unknown as new () => Error;
LightError.prototype = Object.create(Error.prototype);

/**
 * The root of the framework's exceptions. Those that only report a client's mistake turn `capturesStack` off:
 * their stack would show nothing but the dispatcher, and capturing it costs more than the rest of the answer.
 */
export class FrameworkError extends LightError {
  /** A class that turns this off reports a refused request, not a fault of the program. */
  protected static readonly capturesStack: boolean = true;

  constructor(message = '', options?: ErrorOptions) {
    super();
    this.name = new.target.name;
    this.message = message;
    if (options?.cause !== undefined) this.cause = options.cause;
    if (new.target.capturesStack) Error.captureStackTrace(this, new.target);
    else this.stack = `${this.name}: ${message}`;
  }

  getMessage(): string {
    return this.message;
  }

  getCause(): unknown {
    return this.cause;
  }

  /** The last error in the chain of causes, or this one if it has none. */
  getMostSpecificCause(): Error {
    return causeChain(this).at(-1)!;
  }
}

/** Whether this is one of the framework's errors that report a refused request. */
export function isRefusal(error: Error): boolean {
  return error instanceof FrameworkError && Reflect.get(error.constructor, 'capturesStack') === false;
}
