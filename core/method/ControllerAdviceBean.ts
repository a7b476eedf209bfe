import { type ApplicationContext, registryOf } from '../context/ApplicationContext.js';
import { Component } from '../context/stereotypes.js';
import { type AnnotationType, createAnnotation, findAnnotation } from '../lang/annotations.js';
import { ConfigurationError, rejectUnknownKeys } from '../lang/ConfigurationError.js';
import { type Class, classOf, isSubclass, listOf } from '../lang/types.js';
import { ResponseBody } from './ResponseBody.js';
import { declaredPackageOf, isWithin, type PackageLookup } from './HandlerTypePredicate.js';

/** Narrows advice to some controllers. A controller that any one selector picks is advised. */
export interface AdviceSelectors {
  /** Controllers in these packages or below them. */
  readonly basePackages?: string | readonly string[];
  /** Another name for `basePackages`. */
  readonly value?: string | readonly string[];
  /** Controllers in the packages of these classes, or below them. */
  readonly basePackageClasses?: Class | readonly Class[];
  /** Controllers that are, or extend, these classes. */
  readonly assignableTypes?: Class | readonly Class[];
  /** Controllers that carry these annotations: `RestController`, or your own from `createAnnotation`. */
  readonly annotations?: AnnotationType | readonly AnnotationType[];
}

function toSelectors(selectors: AdviceSelectors | string | readonly string[] = {}): AdviceSelectors {
  if (typeof selectors === 'string' || Array.isArray(selectors)) return { basePackages: selectors };
  const known = ['basePackages', 'value', 'basePackageClasses', 'assignableTypes', 'annotations'];
  rejectUnknownKeys('@ControllerAdvice', selectors, known);
  return selectors as AdviceSelectors;
}

/** A component whose `@ExceptionHandler`, `@InitBinder` and `@ModelAttribute` methods serve many controllers. */
export const ControllerAdvice = createAnnotation('ControllerAdvice', toSelectors, () => [Component()]);

/** A `@ControllerAdvice` whose exception handlers all have `@ResponseBody`. */
export const RestControllerAdvice = createAnnotation('RestControllerAdvice', toSelectors, (selectors) => [
  ControllerAdvice(selectors),
  ResponseBody(),
]);

/** An advice, and the test for whether it applies to a controller. */
export class ControllerAdviceBean {
  readonly #bean: object;
  readonly #selectors: readonly ((controller: Class) => boolean)[];

  /** Without a context that has scanned them, only `@Package` gives classes a package. */
  constructor(bean: object, packageOf: PackageLookup = declaredPackageOf) {
    this.#bean = bean;
    const selectors = findAnnotation(ControllerAdvice, classOf(bean)) ?? {};

    const markerPackages = listOf(selectors.basePackageClasses).map(
      (marker) =>
        (marker && packageOf(marker)) ??
        this.#refuse(
          `${marker?.name} in basePackageClasses has no package. Scan its directory, or add @Package('…').`,
        ),
    );
    const packages = [...listOf(selectors.basePackages), ...listOf(selectors.value)].filter(Boolean);
    this.#selectors = [
      ...[...packages, ...markerPackages].map(
        (base) => (controller: Class) => isWithin(packageOf(controller), base),
      ),
      ...listOf(selectors.assignableTypes).map((type) => {
        if (typeof type !== 'function')
          this.#refuse(`assignableTypes holds ${type}. Look for an import cycle.`);
        return (controller: Class) => isSubclass(controller, type);
      }),
      ...listOf(selectors.annotations).map((annotation) => {
        if (!annotation?.annotationName) {
          this.#refuse(
            'annotations holds something that createAnnotation() did not make. Pass it without calling it.',
          );
        }
        return (controller: Class) => findAnnotation(annotation, controller) !== undefined;
      }),
    ];
  }

  /** All the advice of an application, in the order in which it is consulted. */
  static findAnnotatedBeans(context: ApplicationContext): ControllerAdviceBean[] {
    const beans = context.getBeans().filter((bean) => findAnnotation(ControllerAdvice, classOf(bean)));
    return registryOf(context)
      .sort(beans)
      .map((bean) => new ControllerAdviceBean(bean, (type) => registryOf(context).getPackageName(type)));
  }

  resolveBean(): object {
    return this.#bean;
  }

  getBeanType(): Class {
    return classOf(this.#bean);
  }

  /** Null stands for a request that reached no controller, which only advice without selectors covers. */
  isApplicableToBeanType(controller: Class | null): boolean {
    return (
      this.#selectors.length === 0 ||
      (controller !== null && this.#selectors.some((picks) => picks(controller)))
    );
  }

  #refuse(problemAndFix: string): never {
    throw new ConfigurationError(
      'DS_INVALID_ADVICE_SELECTOR',
      `${this.getBeanType().name}: ${problemAndFix}`,
    );
  }
}
