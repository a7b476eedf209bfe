import { inject, injectable, LazyServiceIdentifier, type Newable, optional } from 'inversify';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { constructorOf, isErased } from '../lang/ParamTypes.js';
import { type Class, classHierarchy } from '../lang/types.js';
import { constructorDependencies } from './declaredDependencies.js';

/**
 * What the decorators of inversify 7 and 8 record. It has no public way to ask, so the specs pin this shape. The
 * decorators may come from another copy than ours, of any version.
 */
interface ClassMetadata {
  readonly constructorArguments: readonly (ElementMetadata | undefined)[];
  readonly properties: ReadonlyMap<unknown, ElementMetadata>;
  readonly lifecycle: Partial<
    Record<`${LifecycleStage}MethodNames`, ReadonlySet<MethodName>> &
      Record<`${LifecycleStage}MethodName`, MethodName>
  >;
}

interface ElementMetadata {
  readonly value?: unknown;
  readonly isFromTypescriptParamType?: boolean;
}

/** What inversify 5 and 6 record instead. */
interface OldTag {
  readonly key: string;
  readonly value: unknown;
}

type LifecycleStage = 'postConstruct' | 'preDestroy';
type MethodName = string | symbol;

const CLASS_METADATA = '@inversifyjs/core/classMetadataReflectKey';
const UNKNOWN_KEY =
  /^@inversifyjs\/core\/(?!(?:classMetadata|classIsInjectableFlag|pendingClassMetadataCount)ReflectKey$)/;
const OLD_LIFECYCLE_KEYS = { postConstruct: 'post_construct', preDestroy: 'pre_destroy' };

/** Whether a class has `@inject`, `@multiInject` or one of their kin, which only inversify can honour. */
export function usesInject(type: Class): boolean {
  if (classHierarchy(type).some(needsOldInversify)) throw unsupportedVersion(type);
  return elementsOf(type).some((element) => !element.isFromTypescriptParamType);
}

/** The identifiers that inversify will look up to build a class. */
export function injectedIdentifiers(type: Class): unknown[] {
  const elements = [
    ...elementsOf(type),
    ...constructorArgumentsOf(type).filter((each) => each !== undefined),
  ];
  return elements.map(({ value }) => (LazyServiceIdentifier.is(value) ? value.unwrap() : value));
}

/** The `@postConstruct` or `@preDestroy` methods of a class. As in Spring, a base class starts first and stops last. */
export function lifecycleMethods(type: Class, stage: LifecycleStage): MethodName[] {
  const owners = stage === 'postConstruct' ? classHierarchy(type).reverse() : classHierarchy(type);
  const names = owners.flatMap((owner) => {
    const lifecycle = ownMetadataOf(owner)?.lifecycle;
    const old: OldTag | undefined = Reflect.getOwnMetadata(OLD_LIFECYCLE_KEYS[stage], owner);
    return [...(lifecycle?.[`${stage}MethodNames`] ?? []), lifecycle?.[`${stage}MethodName`], old?.value];
  });
  return [...new Set(names)].filter((name) => name !== undefined) as MethodName[];
}

/**
 * A stand-in by which inversify constructs and injects a class, and does no more. Given the class itself, it would
 * run the lifecycle methods in an order of its own, and overlook all that is inherited.
 */
export function blueprintOf(type: Class): Newable {
  const { owner } = constructorOf(type);
  try {
    // `@Component()` stands in for `@injectable()`, which is what makes inversify read a constructor's types.
    injectable()(owner);
  } catch {
    // Inversify refuses a second application, and offers no way to ask whether there was a first.
  }
  const blueprint = new Proxy(type as Newable, {
    construct: (target, args) => new target(...args) as object,
  });
  for (const key of Reflect.getOwnMetadataKeys(type))
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, type), blueprint);

  const constructorArguments = constructorArgumentsOf(type);
  const untold = constructorDependencies(type).dependencies.findIndex(
    ({ declared }, position) => declared && position < type.length && !constructorArguments[position],
  );
  if (untold >= 0) {
    const problem = 'inversify builds this class, and finds a bean only by its class. Give it @inject(…).';
    throw new ConfigurationError(
      'DS_UNKNOWN_PARAMETER_TYPE',
      `${type.name}, parameter ${untold}: ${problem}`,
    );
  }
  const metadata: ClassMetadata = {
    ...ownMetadataOf(type),
    constructorArguments,
    properties: new Map(metadataOf(type).flatMap(({ properties }) => [...properties])),
    lifecycle: { postConstructMethodNames: new Set(), preDestroyMethodNames: new Set() },
  };
  Reflect.defineMetadata(CLASS_METADATA, metadata, blueprint);
  return blueprint;
}

/** Inversify knows a parameter without `@inject` only from `emitDecoratorMetadata`, which the compile step does without. */
function constructorArgumentsOf(type: Class): (ElementMetadata | undefined)[] {
  const own = ownMetadataOf(type);
  const { owner, dependencies } = constructorDependencies(type);
  const known = [
    ...((own?.constructorArguments.length ? own : ownMetadataOf(owner))?.constructorArguments ?? []),
  ];
  dependencies.forEach(({ type: wanted, declared, isOptional }, position) => {
    if (declared && !isErased(wanted)) known[position] ??= elementFor(wanted as Class, isOptional);
  });
  return known;
}

/** What inversify's own decorators record for a parameter of a class. */
function elementFor(wanted: Class, isOptional = false): ElementMetadata | undefined {
  class Sample {}
  inject(wanted)(Sample, undefined, 0);
  if (isOptional) optional()(Sample, undefined, 0);
  return ownMetadataOf(Sample)?.constructorArguments[0];
}

function elementsOf(type: Class): ElementMetadata[] {
  return metadataOf(type)
    .flatMap(({ constructorArguments, properties }) => [...constructorArguments, ...properties.values()])
    .filter((element) => element !== undefined);
}

/** Base classes first. */
function metadataOf(type: Class): ClassMetadata[] {
  return classHierarchy(type)
    .reverse()
    .flatMap((owner) => ownMetadataOf(owner) ?? []);
}

/** What cannot be read is refused, since its decorators would have no effect. */
function ownMetadataOf(type: Class): ClassMetadata | undefined {
  const metadata: ClassMetadata | undefined = Reflect.getOwnMetadata(CLASS_METADATA, type);
  const isReadable = metadata
    ? Array.isArray(metadata.constructorArguments) &&
      metadata.properties instanceof Map &&
      Object.keys(metadata.lifecycle ?? {}).some((key) => /^postConstructMethodNames?$/.test(key))
    : !Reflect.getOwnMetadataKeys(type).some((key) => UNKNOWN_KEY.test(String(key)));
  if (!isReadable) throw unsupportedVersion(type);
  return metadata;
}

/** An old `@inject` that names its parameter's own class asks for what the parameter gets anyway. */
function needsOldInversify(type: Class): boolean {
  const parameters: Record<string, OldTag[]> = Reflect.getOwnMetadata('inversify:tagged', type) ?? {};
  return (
    Reflect.hasOwnMetadata('inversify:tagged_props', type) ||
    Object.entries(parameters).some(([index, tags]) =>
      tags.some(({ key, value }) => key !== 'inject' || value !== constructorOf(type).types[Number(index)]),
    )
  );
}

function unsupportedVersion(type: Class): ConfigurationError {
  const message = `${type.name} has decorators from a version of inversify that cannot be honoured. Install inversify 8.`;
  return new ConfigurationError('DS_UNSUPPORTED_INVERSIFY', message);
}
