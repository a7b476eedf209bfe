import { HttpStatus, type HttpStatusCode } from '../../core/http/HttpStatus.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { causeChain, errorHierarchy } from '../../core/lang/errors.js';
import { type Awaitable, type Class, classOf } from '../../core/lang/types.js';
import { ServletException } from '../../core/web/exceptions/ServletException.js';

/** A path of the application that answers for errors: those of one class, those of one status, or all others. */
export class ErrorPage {
  readonly path: string;
  /** Null for the page that takes all others. */
  readonly selector: Class<Error> | number | null;

  constructor(path: string);
  constructor(statusOrErrorClass: HttpStatusCode | Class<Error>, path: string);
  constructor(...args: [string] | [HttpStatusCode | Class<Error>, string]) {
    const [selector, path] = args.length === 1 ? [null, args[0]] : args;
    if (!path.startsWith('/')) {
      throw new ConfigurationError(
        'DS_INVALID_OPTION',
        `The error page "${path}" is not a path. Start it with "/".`,
      );
    }
    this.path = path;
    this.selector =
      selector === null || typeof selector === 'function' ? selector : HttpStatus.valueOf(selector).value();
  }
}

/** For a component that adds error pages. */
export interface ErrorPageRegistrar {
  registerErrorPages(registry: ErrorPageRegistry): Awaitable<void>;
}

/** The error pages of an application. A later page replaces an earlier one for the same class or status. */
export class ErrorPageRegistry {
  readonly #paths = new Map<unknown, string>();

  /** @internal */
  readonly pages: ErrorPage[] = [];

  addErrorPages(...pages: ErrorPage[]): void {
    this.pages.push(...pages);
    for (const { selector, path } of pages) this.#paths.set(selector, path);
  }

  /** @internal The page for the nearest class of an error, or of what a `ServletException` wraps. */
  findByError(error: Error): string | undefined {
    const candidates = error instanceof ServletException ? causeChain(error).slice(0, 2) : [error];
    const type = candidates
      .flatMap((each) => errorHierarchy(classOf(each)))
      .find((each) => this.#paths.has(each));
    return type && this.#paths.get(type);
  }

  /** @internal */
  findByStatus(status: number): string | undefined {
    return this.#paths.get(status) ?? this.#paths.get(null);
  }
}
