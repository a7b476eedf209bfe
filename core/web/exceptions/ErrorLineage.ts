import { errorPrototypes, hasOwnInstanceTest, isInstance } from '../../lang/errors.js';
import { memoize } from '../../lang/lazily.js';
import { type Class, prototypeChain } from '../../lang/types.js';
import { NestedServletException, thrownValueOf } from './ServletException.js';

/**
 * What a kind of error inherits from, nearest first, and so how near each class is to it. It follows prototypes,
 * as `instanceof` does: an ES5 subclass need not name its constructor. Errors of one kind share one lineage,
 * which makes it the key for whatever is remembered about them.
 */
export class ErrorLineage {
  static readonly #ofErrors = memoize((prototype: object) => new ErrorLineage(errorPrototypes(prototype)));
  static readonly #ofValues = memoize((prototype: object) => {
    const own = prototypeChain(prototype);
    return new ErrorLineage([...own, ...errorPrototypes(NestedServletException.prototype)], own.length);
  });

  /** The class of each step, where its prototype names one. */
  readonly classes: readonly (Class | undefined)[];
  readonly #prototypes: readonly object[];
  /** The first step that says nothing of what was thrown: `Error`, or the wrapper of a value that is none. */
  readonly #generalDepth: number;

  private constructor(prototypes: readonly object[], generalDepth = prototypes.indexOf(Error.prototype)) {
    this.#prototypes = prototypes;
    this.#generalDepth = generalDepth;
    this.classes = prototypes.map((prototype) => {
      const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
      return typeof owner === 'function' ? (owner as Class) : undefined;
    });
  }

  /** The classes of a thrown value that is no `Error` come before those of its wrapper. */
  static of(error: Error): ErrorLineage {
    const thrown = thrownValueOf(error);
    return thrown === error
      ? ErrorLineage.#ofErrors(prototypeOf(error))
      : ErrorLineage.#ofValues(prototypeOf(thrown));
  }

  static ofClass(type: Class): ErrorLineage {
    return ErrorLineage.#ofErrors(type.prototype);
  }

  /** Whether every error of this kind is of that class. */
  includes(type: Class): boolean {
    return this.#prototypes.includes(type.prototype);
  }

  /**
   * The steps up to `type`, or `Infinity` if no error of this kind can be of it. A class with a
   * `Symbol.hasInstance` may claim any error, so it gets the place that it has if it does, between two steps.
   */
  depthOf(type: Class): number {
    if (this.includes(type)) return this.#prototypes.indexOf(type.prototype);
    if (!hasOwnInstanceTest(type)) return Infinity;

    // A twin, as zod makes and as a second copy of a library has, comes just after the step of its name.
    const twin = this.classes.findIndex((each) => each?.name === type.name);
    if (twin >= 0 && twin < this.#generalDepth) return twin + 0.25;
    // Any other comes just before its nearest base among the steps, and before the bases that lie between.
    const bases = prototypeChain(type.prototype);
    const base = this.#prototypes.findIndex((each) => bases.includes(each));
    const depth = base < 0 ? this.#generalDepth : Math.min(base, this.#generalDepth);
    return depth - 0.25 * (1 - 1 / (bases.length + 1));
  }
}

/** How near a class is to one error: the less the nearer, and `Infinity` if the error is not of that class. */
export function distanceTo(type: Class, error: Error): number {
  return isOfClass(error, type) ? ErrorLineage.of(error).depthOf(type) : Infinity;
}

/** `instanceof`, for an error and for the value that it stands in for. */
export function isOfClass(error: Error, type: Class): boolean {
  return (
    ErrorLineage.of(error).includes(type) ||
    (hasOwnInstanceTest(type) && isInstance(thrownValueOf(error), type))
  );
}

function prototypeOf(thrown: unknown): object {
  try {
    return (Object(thrown) === thrown && Object.getPrototypeOf(thrown)) || Object.prototype;
  } catch {
    // A revoked proxy must not replace what was thrown with an error of its own.
    return Object.prototype;
  }
}
