import { type ApplicationContext, registryOf } from '../../core/context/ApplicationContext.js';
import { Environment } from '../../core/context/Environment.js';
import { atOnce } from '../../core/lang/synchronous.js';
import type { Class } from '../../core/lang/types.js';
import { declaredPackageOf, type HandlerTypePredicate } from '../../core/method/HandlerTypePredicate.js';
import { SOME_MAPPING } from './mappingMistakes.js';

/** Picks the controllers that a path prefix is for. */
export type PathPrefixPredicate = HandlerTypePredicate | ((controller: Class) => boolean);

/** Prefixes with their predicates: a `Map`, a list of pairs or a plain object. */
export type PathPrefixes =
  Iterable<readonly [string, PathPrefixPredicate]> | Readonly<Record<string, PathPrefixPredicate>>;

/** Replaces the `${…}` in a text. */
export interface StringValueResolver {
  resolveStringValue(text: string): string;
}

/** What a controller's paths get from outside its class: a prefix, and the values of placeholders. */
export class PathSettings {
  prefixes: readonly (readonly [string, PathPrefixPredicate])[] = [];
  valueResolver: StringValueResolver | undefined;
  readonly #environment: Environment | undefined;
  readonly #context: () => ApplicationContext | null;
  #statedPrefix: string | undefined;

  constructor(environment: Environment | undefined, context: () => ApplicationContext | null) {
    this.#environment = environment;
    this.#context = context;
  }

  setPrefixes(prefixes: PathPrefixes): void {
    this.prefixes = [...(Symbol.iterator in prefixes ? prefixes : Object.entries(prefixes))];
  }

  /** Builds a mapping with this prefix in place of the configured one. */
  withPrefix<T>(prefix: string | undefined, build: () => T): T {
    this.#statedPrefix = prefix;
    try {
      return build();
    } finally {
      this.#statedPrefix = undefined;
    }
  }

  /** Empty for none. */
  prefixOf(controller: Class): string {
    const configured = this.prefixes.find(([, predicate]) => picks(predicate, controller, this.#context()));
    return this.resolve(this.#statedPrefix ?? configured?.[0] ?? '');
  }

  resolve(text: string, place = SOME_MAPPING): string {
    const environment = this.#environment ?? this.#context()?.getEnvironment() ?? new Environment();
    return this.valueResolver?.resolveStringValue(text) ?? environment.resolvePlaceholders(text, place);
  }
}

function picks(
  predicate: PathPrefixPredicate,
  controller: Class,
  context: ApplicationContext | null,
): boolean {
  if (typeof predicate === 'function') return atOnce(predicate(controller), 'The predicate of a path prefix');
  return predicate.test(
    controller,
    context ? (type) => registryOf(context).getPackageName(type) : declaredPackageOf,
  );
}
