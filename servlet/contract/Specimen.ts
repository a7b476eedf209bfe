import type { DeclaredError } from '../../core/lang/declaredBehaviour.js';
import { declarationOf } from '../../core/lang/declaredTypes.js';
import { causeChain, isErrorClass } from '../../core/lang/errors.js';
import { FrameworkError } from '../../core/lang/FrameworkError.js';
import { type Class, classHierarchy, isSubclass } from '../../core/lang/types.js';
import {
  ErrorResponseException,
  ResponseStatusException,
} from '../../core/web/exceptions/ErrorResponseException.js';
import { toError } from '../../core/web/exceptions/ServletException.js';

/** Stands in for a status that only the running program knows. */
const SOME_STATUS = 599;

/**
 * An error to show the resolvers in place of a real one. None of the application's constructors is run for it, so it
 * lacks all but its constant members, and it notices when one of the others is read.
 */
export class Specimen {
  readonly error: Error;
  readonly chain: readonly Error[];
  /** The same for two that no resolver could tell apart, given the same classes. */
  readonly key: string;
  /** False if one of its classes is out of reach, so that nothing can be said of it. */
  isKnown = true;
  #lacksStatus = false;
  #isGuessedAt = false;

  constructor(source: Error | DeclaredError) {
    this.error = source instanceof Error ? source : this.#make(source);
    this.chain = causeChain(this.error);
    this.key = source instanceof Error ? '' : JSON.stringify(source);
    this.#isGuessedAt = false;
  }

  /** What a function gives, unless it fails or rests on something that a real error would have otherwise. */
  tell<T>(read: () => T): T | undefined {
    this.#isGuessedAt = false;
    try {
      const result = read();
      return this.#isGuessedAt ? undefined : result;
    } catch {
      return undefined;
    }
  }

  /** A status that was read from the error, or null if it is none. */
  statusFrom(value: unknown): number | null {
    const status = Number(value ?? NaN);
    return status >= 100 && status <= 999 && !(this.#lacksStatus && status === SOME_STATUS) ? status : null;
  }

  #make({ name, get, members = {}, carriesStatus, cause }: DeclaredError): Error {
    const type = get?.();
    const status = Number(members.status ?? SOME_STATUS);
    if (name === 'NestedServletException' && !type) return toError({ ...members });
    this.isKnown &&= typeof type === 'function' || carriesStatus === true;
    const made = typeof type === 'function' ? (type as Class) : Error;
    const error = instantiate(made, status);
    if (!error) this.isKnown = false;
    const subject: object = error ?? new Error();
    const define = (key: string, descriptor: PropertyDescriptor): unknown =>
      Object.defineProperty(subject, key, { configurable: true, ...descriptor });

    const declared = classHierarchy(made).flatMap((each) => declarationOf(each)?.members ?? []);
    const lacking = declared.filter((each) => !each.getter && each.name !== 'cause' && each.name !== 'name');
    for (const key of ['message', ...lacking.map((each) => each.name)])
      define(key, { get: () => void (this.#isGuessedAt = true) });
    for (const [key, value] of Object.entries(members)) define(key, { value });
    if (carriesStatus)
      for (const [key, value] of Object.entries({ status, statusCode: status, expose: false }))
        define(key, { value });
    if (cause) define('cause', { value: this.#make(cause) });
    this.#lacksStatus ||= members.status === undefined;
    return toError(isLibrarys(made) && !carriesStatus ? this.#watched(subject) : subject);
  }

  /** Which members a library's error has is not recorded, so any that is missing may be one. */
  #watched(error: object): object {
    return new Proxy(error, {
      get: (target, key) => {
        if (typeof key === 'string' && key !== 'cause' && !(key in target)) this.#isGuessedAt = true;
        return Reflect.get(target, key) as unknown;
      },
    });
  }
}

function isLibrarys(type: Class): boolean {
  const base = classHierarchy(type).find((each) => !declarationOf(each));
  return (
    base !== undefined && !isSubclass(base, FrameworkError) && Reflect.get(globalThis, base.name) !== base
  );
}

/** Runs only the constructor of the nearest base that is the framework's, for the sake of its private fields. */
function instantiate(type: Class, status: number): object | undefined {
  const base = classHierarchy(type).find((each) => !declarationOf(each) && isSubclass(each, FrameworkError));
  const takesStatus = base === ResponseStatusException || base === ErrorResponseException;
  if (!base) return Object.setPrototypeOf(isErrorClass(type) ? new Error() : {}, type.prototype) as object;
  try {
    return Reflect.construct(base, takesStatus ? [status] : ['', [], ''], type) as object;
  } catch {
    return undefined;
  }
}
