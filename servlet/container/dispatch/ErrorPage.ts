import { HttpStatus, type HttpStatusCode } from '../../../core/http/HttpStatus.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { causeChain, errorHierarchy } from '../../../core/lang/errors.js';
import { type Awaitable, type Class, classOf } from '../../../core/lang/types.js';
import { ServletException } from '../../../core/web/exceptions/ServletException.js';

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

export let pagesOf: (registry: ErrorPageRegistry) => ErrorPage[];

/** Gathers the error pages of an application. */
export class ErrorPageRegistry {
  readonly #pages: ErrorPage[] = [];

  static {
    pagesOf = (registry) => registry.#pages;
  }

  /** A later page replaces an earlier one for the same class or status. */
  addErrorPages(...pages: ErrorPage[]): void {
    this.#pages.push(...pages);
  }
}

/** Finds the page for an error or a status. */
export class ErrorPages {
  readonly #paths: ReadonlyMap<unknown, string>;

  constructor(pages: readonly ErrorPage[]) {
    this.#paths = new Map(pages.map(({ selector, path }) => [selector, path]));
  }

  /** The page for the nearest class of an error, or of what a `ServletException` wraps. */
  findByError(error: Error): string | undefined {
    const candidates = error instanceof ServletException ? causeChain(error).slice(0, 2) : [error];
    const type = candidates
      .flatMap((each) => errorHierarchy(classOf(each)))
      .find((each) => this.#paths.has(each));
    return type && this.#paths.get(type);
  }

  findByStatus(status: number): string | undefined {
    return this.#paths.get(status) ?? this.#paths.get(null);
  }
}
