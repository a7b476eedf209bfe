import type { Awaitable, MapLike } from '../../core/lang/types.js';
import type { ServletWebRequest } from '../../core/web/ServletWebRequest.js';

/** A detail that an error response may hold. */
export const Include = Object.freeze({
  EXCEPTION: 'EXCEPTION',
  STACK_TRACE: 'STACK_TRACE',
  MESSAGE: 'MESSAGE',
  BINDING_ERRORS: 'BINDING_ERRORS',
  STATUS: 'STATUS',
  ERROR: 'ERROR',
  PATH: 'PATH',
});
export type Include = keyof typeof Include;

/** The details that one error response is to hold. Immutable. */
export class ErrorAttributeOptions {
  static readonly Include = Include;

  readonly #includes: readonly Include[];

  private constructor(includes: readonly Include[]) {
    this.#includes = includes;
  }

  /** The status, its reason phrase and the path. */
  static defaults(): ErrorAttributeOptions {
    return new ErrorAttributeOptions(['STATUS', 'ERROR', 'PATH']);
  }

  static of(...includes: Include[]): ErrorAttributeOptions {
    return new ErrorAttributeOptions(includes);
  }

  isIncluded(include: Include): boolean {
    return this.#includes.includes(include);
  }

  getIncludes(): ReadonlySet<Include> {
    return new Set(this.#includes);
  }

  including(...includes: Include[]): ErrorAttributeOptions {
    return new ErrorAttributeOptions([...this.#includes, ...includes]);
  }

  excluding(...excludes: Include[]): ErrorAttributeOptions {
    return new ErrorAttributeOptions(this.#includes.filter((include) => !excludes.includes(include)));
  }
}

/** Says what an error response holds. A component of this kind replaces the default; it can also be injected. */
export abstract class ErrorAttributes {
  /** The JSON body, or the model of the HTML page. */
  abstract getErrorAttributes(
    webRequest: ServletWebRequest,
    options: ErrorAttributeOptions,
  ): Awaitable<MapLike>;

  /** The error behind the current error dispatch. Null after a plain `sendError`. */
  abstract getError(webRequest: ServletWebRequest): Error | null;
}
