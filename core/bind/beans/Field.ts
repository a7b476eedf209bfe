import { createAnnotation } from '../../lang/annotations.js';
import type { TypeRef } from '../type/TypeDescriptor.js';

/** A class that is not defined yet, such as the field's own, is named by a function: `() => [Category]`. */
export type LazyTypeRef = TypeRef | (() => TypeRef);

/**
 * Gives the type of a form's or body's field. `@Field()` takes the declared type. Name it where that is
 * erased: `@Field(Integer)`, `@Field([Item])`, `@Field(Set, String)`, `@Field(Map, Number)`.
 */
export const Field = createAnnotation('Field', (type?: LazyTypeRef, contentType?: LazyTypeRef) => ({
  type,
  contentType,
}));
