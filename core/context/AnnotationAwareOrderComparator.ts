import { createAnnotation, findAnnotation } from '../lang/annotations.js';
import { classOf, hasMethods, isPromiseLike, isSyncFunction } from '../lang/types.js';

/** Something with a place in a list of strategies. Lower goes first. */
export interface Ordered {
  getOrder(): number;
}

/** The two ends of the range of orders, as in `@Order(Ordered.HIGHEST_PRECEDENCE)`. */
export const Ordered = Object.freeze({
  HIGHEST_PRECEDENCE: -(2 ** 31),
  /** The order of anything that states none. */
  LOWEST_PRECEDENCE: 2 ** 31 - 1,
});

/** Gives a component or a `@Bean` its place among others of its kind. Lower goes first. */
export const Order = createAnnotation(
  'Order',
  (order: number | { value: number } = Ordered.LOWEST_PRECEDENCE) =>
    typeof order === 'number' ? order : order.value,
);

/** Orders objects by `getOrder()` or else by `@Order`. Those with neither go last. */
export class AnnotationAwareOrderComparator {
  static getOrder(this: void, value: object): number {
    // A shop's class may well have a getOrder(id) that means something else.
    const own: unknown =
      hasMethods<Ordered>(value, 'getOrder') &&
      value.getOrder.length === 0 &&
      isSyncFunction(value.getOrder) &&
      value.getOrder();
    if (typeof own === 'number') return own;
    if (isPromiseLike(own)) own.then(undefined, () => {});
    return findAnnotation(Order, classOf(value)) ?? Ordered.LOWEST_PRECEDENCE;
  }

  /** Sorts in place. Equal orders stay as they were. */
  static sort<T extends object>(list: T[]): T[] {
    const { getOrder } = AnnotationAwareOrderComparator;
    return list.sort((a, b) => getOrder(a) - getOrder(b));
  }
}
