import { errorHierarchy } from '../../core/lang/errors.js';
import type { Class } from '../../core/lang/types.js';

/** Ranks error classes by how near they are to one thrown class: itself first, then its base, and so on. */
export class ExceptionDepthComparator {
  readonly #hierarchy: readonly Class[];

  constructor(thrownType: Class) {
    this.#hierarchy = errorHierarchy(thrownType);
  }

  /** The steps from the thrown class up to `type`; `Infinity` when it is not a base at all. */
  getDepth(type: Class): number {
    const depth = this.#hierarchy.indexOf(type);
    return depth < 0 ? Infinity : depth;
  }

  compare(a: Class, b: Class): number {
    return this.getDepth(a) - this.getDepth(b) || 0;
  }
}
