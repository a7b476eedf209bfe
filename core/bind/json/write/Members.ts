import type { Class } from '../../../lang/types.js';
import type { JsonTraits } from '../model/traits.js';

/** In XML, the member that is written as an attribute. */
export const ATTRIBUTE = Symbol('attribute');

/** An instance's properties under the names and in the order of the document. Nothing more applies to it. */
export class Members {
  [name: string]: unknown;
  declare [ATTRIBUTE]?: string;
}

/** The same for an object that a serializer has written, whose lists XML does not wrap. */
export class Entries extends Members {}

/** The document that is being written, as a class's output sees it. */
export interface Document {
  readonly view: Class | undefined;
  readonly isXml: boolean;
  /** A value in its place in the document, with what the property that holds it says. */
  presentAt(value: unknown, place: JsonTraits): unknown;
}

/** A body that is written in a view, as with `@JsonView` on its handler. */
export class MappingJacksonValue {
  #value: unknown;
  #view: Class | null = null;

  constructor(value: unknown) {
    this.#value = value;
  }

  getValue(): unknown {
    return this.#value;
  }

  setValue(value: unknown): void {
    this.#value = value;
  }

  getSerializationView(): Class | null {
    return this.#view;
  }

  setSerializationView(view: Class | null): void {
    this.#view = view;
  }
}
