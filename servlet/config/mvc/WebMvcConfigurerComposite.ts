import type { ApplicationContext } from '../../../core/context/ApplicationContext.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { classOf } from '../../../core/lang/types.js';
import { findStrategies } from '../detection/findStrategies.js';
import type { WebMvcConfigurer } from '../configurer/WebMvcConfigurer.js';
import type { WebMvcRegistrations } from '../configurer/WebMvcRegistrations.js';

type Hooks = Required<WebMvcConfigurer & WebMvcRegistrations>;
export type AnsweringHook = 'getValidator' | 'getMessageCodesResolver' | keyof WebMvcRegistrations;
export type EditingHook = Exclude<keyof Hooks, AnsweringHook>;
/** What a getter returns, or what a callback edits. */
export type Answer<Hook extends keyof Hooks> = Hook extends AnsweringHook
  ? NonNullable<Awaited<ReturnType<Hooks[Hook]>>> | undefined
  : Parameters<Hooks[Hook]>[0];

/** Spring's hooks that do not exist here, each with what to do instead. */
const NOT_PORTED = {
  configureApiVersioning:
    'Tell the versions apart by a RequestCondition, a path prefix, or a headers condition.',
  configureProblemDetails: 'Use the "problemDetails" option, and addErrorResponseInterceptors().',
  customizeProblemDetails: 'Use the "problemDetails" option, and addErrorResponseInterceptors().',
};

/** Calls one `WebMvcConfigurer` method on every component that has it. */
export class WebMvcConfigurerComposite {
  readonly #context: ApplicationContext;

  constructor(context: ApplicationContext) {
    this.#context = context;
    for (const [hook, fix] of Object.entries(NOT_PORTED)) {
      const [configurer] = findStrategies<Record<string, unknown>>(context, hook);
      if (!configurer) continue;
      const place = `${classOf(configurer).name}.${hook}`;
      throw new ConfigurationError(
        'DS_NOT_PORTED',
        `${place} is not ported, so it would never be called. ${fix}`,
      );
    }
  }

  /** Lets each configurer edit the subject in turn, and returns it. */
  async apply<K extends EditingHook>(hook: K, subject: Answer<K>): Promise<Answer<K>> {
    for (const configurer of findStrategies<Hooks>(this.#context, hook)) {
      await (configurer[hook] as (subject: unknown) => unknown)(subject);
    }
    return subject;
  }

  /** What the one configurer with an answer returns. */
  async single<K extends AnsweringHook>(hook: K): Promise<Answer<K>> {
    const answers = new Map<object, unknown>();
    for (const configurer of findStrategies<Hooks>(this.#context, hook)) {
      const answer = await configurer[hook]();
      if (answer != null) answers.set(configurer, answer);
    }
    if (answers.size > 1) {
      const names = [...answers.keys()].map((configurer) => classOf(configurer).name).join(' and ');
      throw new ConfigurationError('DS_AMBIGUOUS_STRATEGY', `${names} each answer ${hook}(). Keep only one.`);
    }
    return [...answers.values()][0] as Answer<K>;
  }
}
