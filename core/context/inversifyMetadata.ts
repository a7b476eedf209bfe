import { LazyServiceIdentifier } from 'inversify';
import { type Class, classHierarchy } from '../lang/types.js';

/** What inversify's decorators record. It has no public way to ask, so the specs pin this shape. */
interface ClassMetadata {
  readonly constructorArguments: readonly (ElementMetadata | undefined)[];
  readonly properties: ReadonlyMap<unknown, ElementMetadata>;
  readonly lifecycle: Record<`${LifecycleStage}MethodNames`, ReadonlySet<string | symbol>>;
}

interface ElementMetadata {
  readonly value?: unknown;
  readonly isFromTypescriptParamType?: boolean;
}

type LifecycleStage = 'postConstruct' | 'preDestroy';

/** Base classes first. */
function metadataOf(type: Class): ClassMetadata[] {
  return classHierarchy(type)
    .reverse()
    .flatMap((owner) => Reflect.getOwnMetadata('@inversifyjs/core/classMetadataReflectKey', owner) ?? []);
}

function elementsOf(type: Class): ElementMetadata[] {
  return metadataOf(type)
    .flatMap(({ constructorArguments, properties }) => [...constructorArguments, ...properties.values()])
    .filter((element) => element !== undefined);
}

/** Whether a class has `@inject`, `@multiInject` or one of their kin, which only inversify can honour. */
export function usesInject(type: Class): boolean {
  return elementsOf(type).some((element) => !element.isFromTypescriptParamType);
}

/** The identifiers that inversify will look up to build a class. */
export function injectedIdentifiers(type: Class): unknown[] {
  return elementsOf(type).map(({ value }) => (LazyServiceIdentifier.is(value) ? value.unwrap() : value));
}

/** The `@postConstruct` or `@preDestroy` methods of a class, inherited ones first. */
export function lifecycleMethods(type: Class, stage: LifecycleStage): (string | symbol)[] {
  return [...new Set(metadataOf(type).flatMap(({ lifecycle }) => [...lifecycle[`${stage}MethodNames`]]))];
}
