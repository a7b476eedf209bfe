import {
  type ApplicationContext,
  type Offers,
  registryOf,
} from '../../../core/context/ApplicationContext.js';
import { PostponedSteps } from '../../../core/context/PostponedSteps.js';
import { StandIn } from '../../../core/context/StandIn.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { type Class, hasMethods } from '../../../core/lang/types.js';
import { HandlerExceptionResolverComposite } from '../../../resolvers/HandlerExceptionResolverComposite.js';
import { RequestMappingHandlerAdapter } from '../../adapter/RequestMappingHandlerAdapter.js';
import { DispatcherServlet } from '../../DispatcherServlet.js';
import { RequestMappingHandlerMapping } from '../../mapping/RequestMappingHandlerMapping.js';
import { tooEarly } from './MvcSettings.js';
import { HOOK_INTERFACES } from '../detection/strategyInterfaces.js';

/**
 * Lets components inject the mapping, the adapter, the resolver and the dispatcher, which are made from those same components.
 * Each gets a stand-in, and its setters and `@postConstruct` methods wait until the strategies are complete.
 */
export class StrategyInjection {
  readonly #standIns: (readonly [name: string, standIn: StandIn])[] = [];
  readonly #mapping = this.#standIn('requestMappingHandlerMapping', RequestMappingHandlerMapping);
  readonly #adapter = this.#standIn('requestMappingHandlerAdapter', RequestMappingHandlerAdapter);
  readonly #composite = this.#standIn('handlerExceptionResolver', HandlerExceptionResolverComposite);
  /** Whoever asks by this name wants it for requests, and has no reason to wait. */
  readonly #resolver = this.#standIn('handlerExceptionResolver', HandlerExceptionResolverComposite);
  /** It is made last of all, so until then it takes only settings. */
  readonly dispatcher = new StandIn(
    DispatcherServlet,
    (member) =>
      new ConfigurationError(
        'DS_NOT_READY',
        `dispatcherServlet.${member} is asked for before it has been made. Use it during a request.`,
      ),
  );

  readonly offers: Offers = [
    ['requestMappingHandlerMapping', () => this.#mapping],
    [RequestMappingHandlerMapping, () => this.#mapping],
    ['requestMappingHandlerAdapter', () => this.#adapter],
    [RequestMappingHandlerAdapter, () => this.#adapter],
    ['handlerExceptionResolver', () => this.#resolver],
    [HandlerExceptionResolverComposite, () => this.#composite],
    ['dispatcherServlet', () => this.dispatcher.proxy],
    [DispatcherServlet, () => this.dispatcher.proxy],
  ];

  readonly postponed = new PostponedSteps(
    (dependency) =>
      dependency === this.#composite ||
      dependency instanceof RequestMappingHandlerMapping ||
      dependency instanceof RequestMappingHandlerAdapter,
    // The strategies are made from what a configurer says, so it has to be ready before them.
    (bean) =>
      !HOOK_INTERFACES.WebMvcConfigurer.some((hook) => hasMethods<Record<string, unknown>>(bean, hook)),
  );

  async complete(context: ApplicationContext): Promise<void> {
    for (const [name, standIn] of this.#standIns)
      standIn.resolve(registryOf(context).getBeansNamed(name)[0]!);
    await this.postponed.run();
  }

  #standIn(name: string, type: Class): object {
    const standIn = new StandIn(type, (member) => tooEarly(`${name}.${member}`));
    this.#standIns.push([name, standIn]);
    return standIn.proxy;
  }
}
