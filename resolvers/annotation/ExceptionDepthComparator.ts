import type { Class } from '../../core/lang/types.js';
import { ErrorLineage } from '../../core/web/exceptions/ErrorLineage.js';

/** Ranks error classes by how near they are to one thrown class: itself first, then its base, and so on. */
export class ExceptionDepthComparator {
  readonly #lineage: ErrorLineage;

  constructor(thrownType: Class) {
    this.#lineage = ErrorLineage.ofClass(thrownType);
  }

  /** The steps from the thrown class up to `type`; `Infinity` when it is not a base at all. */
  getDepth(type: Class): number {
    return this.#lineage.includes(type) ? this.#lineage.depthOf(type) : Infinity;
  }

  compare(a: Class, b: Class): number {
    return this.getDepth(a) - this.getDepth(b) || 0;
  }
}
