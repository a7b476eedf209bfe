import type { Class } from '../../lang/types.js';
import { type Bean, putEntry } from './BeanProperty.js';

export interface ProjectionSource {
  readonly type: Class;
  readonly origin: Bean;
  /** False if the declared type admits only some of the class's properties. */
  readonly isWhole: boolean;
  /** Plain data of a type such as `Partial<Pet>`, of which a serializer for `Pet` could make nothing. */
  readonly isDerived?: boolean;
}

/** An object's properties as a declared type shows them. It remembers the class, whose decorators still apply. */
export class Projection {
  readonly #source: ProjectionSource;

  constructor(shown: Bean, source: ProjectionSource) {
    this.#source = source;
    for (const name of Object.keys(shown)) putEntry(this as unknown as Bean, name, shown[name]);
  }

  static sourceOf(projection: Projection): ProjectionSource {
    return projection.#source;
  }
}
