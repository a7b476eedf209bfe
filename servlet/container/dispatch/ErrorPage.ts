import { HttpStatus, type HttpStatusCode } from '../../../core/http/HttpStatus.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { causeChain } from '../../../core/lang/errors.js';
import type { Awaitable, Class } from '../../../core/lang/types.js';
import { distanceTo } from '../../../core/web/exceptions/ErrorLineage.js';
import { ServletException } from '../../../core/web/exceptions/ServletException.js';

/** A path of the application that answers for errors: those of one class, those of one status, or all others. */
export class ErrorPage {
  readonly path: string;
  /** Null for the page that takes all others. */
  readonly selector: Class<Error> | number | null;

  constructor(path: string);
  constructor(statusOrErrorClass: HttpStatusCode | Class<object>, path: string);
  constructor(...args: [string] | [HttpStatusCode | Class<object>, string]) {
    const [selector, path] = args.length === 1 ? [null, args[0]] : args;
    if (!path.startsWith('/')) {
      throw new ConfigurationError(
        'DS_INVALID_OPTION',
        `The error page "${path}" is not a path. Start it with "/".`,
      );
    }
    this.path = path;
    this.selector =
      selector === null || typeof selector === 'function'
        ? (selector as Class<Error> | null)
        : HttpStatus.valueOf(selector).value();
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
  readonly #classes: readonly Class[];

  constructor(pages: readonly ErrorPage[]) {
    this.#paths = new Map(pages.map(({ selector, path }) => [selector, path]));
    this.#classes = pages.map(({ selector }) => selector).filter((each) => typeof each === 'function');
  }

  /** The page for the nearest class of an error, or of what a `ServletException` wraps. */
  findByError(error: Error): string | undefined {
    const candidates = error instanceof ServletException ? causeChain(error).slice(0, 2) : [error];
    for (const each of candidates) {
      const distances = this.#classes.map((type) => distanceTo(type, each));
      const least = Math.min(...distances);
      if (least < Infinity) return this.#paths.get(this.#classes[distances.indexOf(least)]);
    }
    return undefined;
  }

  findByStatus(status: number): string | undefined {
    return this.#paths.get(status) ?? this.#paths.get(null);
  }
}
