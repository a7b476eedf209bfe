import type { Server } from 'node:http';
import {
  abandon,
  type ApplicationContext,
  createContext,
  type Offers,
} from '../../core/context/ApplicationContext.js';
import { createEnvironment } from '../../core/context/createEnvironment.js';
import { MessageSource } from '../../core/context/MessageSource.js';
import { trackAsyncScopesFor } from '../../core/lang/trackAsyncScopes.js';
import { type Class, entriesOf } from '../../core/lang/types.js';
import type { Explanation } from '../../resolvers/explain/Explanation.js';
import type { FetchHandler } from '../container/embedding/fetch/FetchHandler.js';
import type { RequestListener } from '../container/embedding/RequestListener.js';
import { registerShutdownHook } from '../container/server/shutdownHook.js';
import { processorOf } from '../container/ServletContainer.js';
import { WebServer } from '../container/server/WebServer.js';
import type { DispatcherServlet } from '../DispatcherServlet.js';
import { DefaultErrorAttributes } from '../error/DefaultErrorAttributes.js';
import { ErrorAttributes } from '../error/ErrorAttributes.js';
import { ErrorProperties } from '../error/ErrorProperties.js';
import { type Address, addressFrom, applyBootProperties } from './boot/applyBootProperties.js';
import { assemble, type Assembly, COMMAND_HOOK } from './assemble.js';
import { JsonSupport } from './boot/JsonSupport.js';
import type { OpenApiSupport } from './boot/OpenApiSupport.js';
import type { OpenApiDocument } from '../openapi/OpenApiDocument.js';
import { BootProperties } from './boot/BootProperties.js';
import { createMessageSource } from './mvc/configureMessages.js';
import type { ErrorInspector, ExplainOptions } from './audit/ErrorInspector.js';
import { isMadeWithStrategies } from './mvc/registerStrategies.js';
import { RequestContextSupport } from './boot/RequestContextSupport.js';
import { StrategyInjection } from './mvc/StrategyInjection.js';
import { checkApplicationOptions, type WebApplicationOptions } from './configurer/WebApplicationOptions.js';
import { ContextValidator, Validator } from '../../core/bind/validation/constraints/BeanValidator.js';
import { checkValidatedBeans, constraintSupportOf } from './mvc/configureConstraints.js';
import { boot3If } from '../../core/web/exchange/Boot3.js';

/** Boot's, in milliseconds. */
const SHUTDOWN_TIMEOUT = 30_000;

/** A whole application: its components, a dispatcher set up from them as Boot would, and the container around it. */
export class WebApplication {
  /** The application's components. */
  readonly context: ApplicationContext;
  /** A request listener for Node's servers, and middleware for Express. It is bound already. */
  readonly listener: RequestListener;
  /** The same for Hono, Bun, Deno and other hosts that speak Fetch. It is bound already, and opens no socket. */
  readonly fetch: FetchHandler;

  readonly #inspector: ErrorInspector;
  readonly #openApi: OpenApiSupport;
  readonly #address: Address;
  readonly #servers: WebServer[] = [];
  /** Until it is destroyed. */
  #dispatcher: DispatcherServlet | undefined;
  readonly #wantsShutdownHook: boolean;
  #removeShutdownHook: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  private constructor(
    context: ApplicationContext,
    { container, dispatcher, inspector, openApi }: Assembly,
    options: WebApplicationOptions,
    address: Address,
  ) {
    this.#address = address;
    this.#wantsShutdownHook = options.registerShutdownHook ?? true;
    this.#dispatcher = dispatcher;
    this.context = context;
    this.#inspector = inspector;
    this.#openApi = openApi;
    this.listener = container.listener;
    this.fetch = container.fetch;
  }

  /** Makes and checks everything. A mistake rejects with a `ConfigurationError` that names the place and the fix. */
  static async create(options: WebApplicationOptions = {}): Promise<WebApplication> {
    checkApplicationOptions(options);
    const boot = new BootProperties(createEnvironment(options.properties, options.configLocation), options);
    options = applyBootProperties(boot, options);
    const address = addressFrom(boot);
    const errorProperties = new ErrorProperties(options.error);
    const boot3 = boot3If(options.springBootVersion);
    const properties = new Map([
      ...entriesOf(options.properties ?? {}),
      ['spring.web.error.path', errorProperties.path],
      ...(boot3 ? [[`${boot3.errorKeys}.path`, errorProperties.path] as const] : []),
    ]);
    const messages = createMessageSource(options.messages);
    const requestContext = new RequestContextSupport();
    const strategies = new StrategyInjection();
    const json = new JsonSupport(boot, boot3);
    const offers: Offers = [
      ...json.offers,
      ...requestContext.offers,
      ...strategies.offers,
      [ErrorAttributes, () => new DefaultErrorAttributes()],
      [ErrorProperties as Class, () => errorProperties],
      [MessageSource, () => messages],
      [Validator, (context) => new ContextValidator(constraintSupportOf(context))],
    ];
    const later = { postponed: strategies.postponed, isMadeLater: isMadeWithStrategies };
    const context = await createContext({ ...options, properties }, offers, later);
    requestContext.registerFilters(context);
    context.getBeans().forEach(trackAsyncScopesFor);
    await json.attachTo(context).catch((error) => abandon(context, error));
    if (boot3) Object.assign(constraintSupportOf(context), boot3.constraints);
    await checkValidatedBeans(context).catch((error) => abandon(context, error));
    const parts = await assemble(context, options, errorProperties, messages, strategies).catch((error) =>
      abandon(context, error),
    );
    boot.warnOfUnread(parts.container.logger);
    const app = new WebApplication(context, parts, options, address);
    await Reflect.get(globalThis, COMMAND_HOOK)?.({ app, assembly: parts });
    return app;
  }

  /**
   * Says which resolver and method would get an error, and why the others would not. No handler is called. It
   * throws a `TypeError` if `controller` is not one of this application's.
   */
  explain(error: unknown, options: ExplainOptions = {}): Explanation {
    return this.#inspector.explain(error, options);
  }

  /** The OpenAPI 3.1 document of the routes that there are now, with the errors of each. No handler is called. */
  openApi(): OpenApiDocument {
    return this.#openApi.describe();
  }

  /** Starts a server at `server.port`, by default 8080, and `server.address`. */
  listen(): Promise<Server>;
  /** Starts a server, and resolves once it is listening or rejects if it cannot. Port 0 picks a free one. */
  listen(port: number, host?: string): Promise<Server>;
  async listen(port = this.#address.port, host = this.#address.host): Promise<Server> {
    const server = new WebServer(this.listener, processorOf(this.listener)!.host.logger);
    await server.start(port, host);
    this.#servers.push(server);
    if (this.#wantsShutdownHook) this.#removeShutdownHook ??= registerShutdownHook(() => this.#shutDown());
    return server.http;
  }

  /**
   * Stops the servers that `listen` started, and then the components. Requests in flight and open streams
   * get `timeout` milliseconds to finish before their connections are cut.
   */
  close({ timeout = 10_000 }: { timeout?: number } = {}): Promise<void> {
    // A second signal must not close the components under the requests that the first is waiting for.
    return (this.#closing ??= Promise.all([
      ...this.#servers.splice(0).map((server) => server.stop(timeout)),
      processorOf(this.listener)!.drain(timeout),
    ])
      .then(() => this.#destroyDispatcher().finally(() => this.context.close()))
      .finally(() => {
        this.#removeShutdownHook?.();
        this.#closing = this.#removeShutdownHook = undefined;
      }));
  }

  async #shutDown(): Promise<void> {
    const { logger } = processorOf(this.listener)!.host;
    logger.info({}, 'Shutting down once the requests in flight have been answered');
    await this.close({ timeout: SHUTDOWN_TIMEOUT }).catch((err: unknown) =>
      logger.error({ err }, 'Shutting down failed'),
    );
  }

  async #destroyDispatcher(): Promise<void> {
    const dispatcher = this.#dispatcher;
    this.#dispatcher = undefined;
    await dispatcher?.destroy();
  }
}
