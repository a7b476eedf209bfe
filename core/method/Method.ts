import { type AnnotationType, findAnnotation } from '../lang/annotations.js';
import { type Class, classHierarchy, isMethod } from '../lang/types.js';

/** What Java's `Method` tells about itself. */
export interface Method {
  readonly name: string;
  getName(): string;
  getAnnotation<A>(annotation: AnnotationType<A>): A | undefined;
  isAnnotationPresent(annotation: AnnotationType): boolean;
  /** The nearest class that has the method's code. */
  getDeclaringClass(): Class;
}

export function methodOf(type: Class, name: string): Method {
  return {
    name,
    getName: () => name,
    getAnnotation: (annotation) => findAnnotation(annotation, type, name),
    isAnnotationPresent: (annotation) => findAnnotation(annotation, type, name) !== undefined,
    getDeclaringClass: () => classHierarchy(type).find((each) => Object.hasOwn(each.prototype, name)) ?? type,
  };
}

/** The names of a class's methods, its own first. */
export function methodNamesOf(type: Class): string[] {
  const names = classHierarchy(type).flatMap((each) => Object.getOwnPropertyNames(each.prototype));
  return [...new Set(names)].filter((name) => name !== 'constructor' && isMethod(type, name));
}

/** Reads annotations, inherited and composed ones included. */
export const AnnotationUtils = Object.freeze({
  /** The attributes of an annotation on a class or a method, or undefined if it has none. */
  findAnnotation<A>(element: Class | Method, annotation: AnnotationType<A>): A | undefined {
    return typeof element === 'function'
      ? findAnnotation(annotation, element)
      : element.getAnnotation(annotation);
  },
});
