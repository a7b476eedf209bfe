import { Package } from '../context/stereotypes.js';
import { type AnnotationType, findAnnotation, findOwnAnnotation } from '../lang/annotations.js';
import { type Class, isSubclass } from '../lang/types.js';

/** Gives a class its package. Only a context that has scanned the class knows more than its `@Package`. */
export type PackageLookup = (type: Class) => string | null;

export const declaredPackageOf: PackageLookup = (type) => findOwnAnnotation(Package, type) ?? null;

/** Picks controllers by package, base class or annotation, as the selectors of advice do. */
export class HandlerTypePredicate {
  readonly #picks: (controller: Class, packageOf: PackageLookup) => boolean;

  private constructor(picks: (controller: Class, packageOf: PackageLookup) => boolean) {
    this.#picks = picks;
  }

  static forAnyHandlerType(): HandlerTypePredicate {
    return new HandlerTypePredicate(() => true);
  }

  /** Controllers in these packages or below them. */
  static forBasePackage(...packages: string[]): HandlerTypePredicate {
    return new HandlerTypePredicate((type, packageOf) =>
      packages.some((base) => isWithin(packageOf(type), base)),
    );
  }

  /** Controllers in the packages of these classes, or below them. */
  static forBasePackageClass(...markers: Class[]): HandlerTypePredicate {
    return new HandlerTypePredicate((type, packageOf) =>
      markers.map(packageOf).some((base) => base !== null && isWithin(packageOf(type), base)),
    );
  }

  static forAssignableType(...bases: Class[]): HandlerTypePredicate {
    return new HandlerTypePredicate((type) => bases.some((base) => isSubclass(type, base)));
  }

  static forAnnotation(...annotations: AnnotationType[]): HandlerTypePredicate {
    return new HandlerTypePredicate((type) =>
      annotations.some((each) => findAnnotation(each, type) !== undefined),
    );
  }

  test(controller: Class, packageOf: PackageLookup = declaredPackageOf): boolean {
    return this.#picks(controller, packageOf);
  }
}

export function isWithin(packageName: string | null, base: string): boolean {
  return packageName !== null && (base === '' || `${packageName}.`.startsWith(base.replace(/\.?$/, '.')));
}
