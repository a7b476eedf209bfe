import type { ApplicationContext } from '../core/context/ApplicationContext.js';
import { ConfigurationError } from '../core/lang/ConfigurationError.js';
import type { Strategy, StrategyInterface } from './defaultStrategies.js';
import type { DispatcherOptions } from './DispatcherStrategies.js';

/** The one bean that counts, of each kind that a dispatcher can be told not to detect all of. */
const BEAN_NAMES = {
  HandlerMapping: 'handlerMapping',
  HandlerAdapter: 'handlerAdapter',
  HandlerExceptionResolver: 'handlerExceptionResolver',
  ViewResolver: 'viewResolver',
} as const;

type ListedStrategy = keyof typeof BEAN_NAMES;

export type DetectAll = Partial<Record<ListedStrategy, boolean>>;

/**
 * Tells a dispatcher which beans are its strategies. Interfaces leave no trace at run time, so the context cannot:
 * the configuration works it out, and leaves the answer in the context as this bean.
 */
export class StrategyDetector {
  readonly #context: ApplicationContext;
  readonly #findAll: () => DispatcherOptions;

  constructor(context: ApplicationContext, findAll: () => DispatcherOptions) {
    this.#context = context;
    this.#findAll = findAll;
  }

  static of(context: ApplicationContext): StrategyDetector {
    const detector = context.getBeans().find((bean) => bean instanceof StrategyDetector);
    if (detector) return detector;
    throw new ConfigurationError(
      'DS_INVALID_OPTION',
      'A DispatcherServlet was initialised with a context that has no web strategies yet. Make it a component ' +
        'of a WebApplication, which calls init(), or pass lists of strategies to its constructor.',
    );
  }

  /** Completes `given` from the beans. A list for which there is no bean comes from `defaultsOf`. */
  detect(
    given: DispatcherOptions,
    detectAll: DetectAll,
    defaultsOf: <K extends StrategyInterface>(kind: K) => Strategy<K>[],
  ): DispatcherOptions {
    const all = this.#findAll();
    const choose = <K extends ListedStrategy>(
      kind: K,
      found: readonly Strategy<K>[] = [],
    ): readonly Strategy<K>[] => {
      const chosen = detectAll[kind] === false ? this.#named(kind) : found;
      return chosen.length > 0 ? chosen : defaultsOf(kind);
    };
    return {
      ...all,
      ...Object.fromEntries(Object.entries(given).filter(([, strategy]) => strategy !== undefined)),
      handlerMappings: given.handlerMappings ?? choose('HandlerMapping', all.handlerMappings),
      handlerAdapters: given.handlerAdapters ?? choose('HandlerAdapter', all.handlerAdapters),
      handlerExceptionResolvers:
        given.handlerExceptionResolvers ?? choose('HandlerExceptionResolver', all.handlerExceptionResolvers),
      viewResolvers: given.viewResolvers ?? choose('ViewResolver', all.viewResolvers),
    };
  }

  #named<K extends ListedStrategy>(kind: K): Strategy<K>[] {
    const name = BEAN_NAMES[kind];
    return this.#context.containsBean(name) ? [this.#context.getBean<Strategy<K>>(name)] : [];
  }
}
