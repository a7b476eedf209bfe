import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { ApplicationContext } from '../../core/context/ApplicationContext.js';
import { MessageSource } from '../../core/context/MessageSource.js';
import type { ResourceBundleMessageSource } from '../../core/context/messages/ResourceBundleMessageSource.js';
import { type Class, entriesOf, hasMethods } from '../../core/lang/types.js';
import { type Filter, FilterRegistrationBean } from '../container/Filter.js';
import { ServletContainer } from '../container/ServletContainer.js';
import { WebServer } from '../container/WebServer.js';
import { DispatcherServlet } from '../DispatcherServlet.js';
import { DefaultErrorAttributes } from '../error/DefaultErrorAttributes.js';
import { ErrorAttributes } from '../error/ErrorAttributes.js';
import { ErrorProperties } from '../error/ErrorProperties.js';
import type { RequestMappingHandlerMapping } from '../mapping/RequestMappingHandlerMapping.js';
import { checkStereotypes } from './checkStereotypes.js';
import { configureErrorHandling } from './configureErrorHandling.js';
import { configureMessages, createMessageSource } from './configureMessages.js';
import { configureMultipart } from './configureMultipart.js';
import { detectStrategies } from './detectStrategies.js';
import { RequestContextSupport } from './RequestContextSupport.js';
import { checkOptions, type WebApplicationOptions } from './WebApplicationOptions.js';
import { WebMvcConfigurationSupport } from './WebMvcConfigurationSupport.js';

/** A whole application: its components, a dispatcher set up from them as Boot would, and the container around it. */
export class WebApplication {
  /** The application's components. */
  readonly context: ApplicationContext;
  /** A request listener for `http.createServer`. It is bound already. */
  readonly listener: (request: IncomingMessage, response: ServerResponse) => void;

  readonly #container: ServletContainer;
  readonly #servers: WebServer[] = [];
  #closing: Promise<void> | undefined;

  private constructor(context: ApplicationContext, container: ServletContainer) {
    this.context = context;
    this.#container = container;
    this.listener = container.listener;
  }

  /** Makes and checks everything. A mistake rejects with a `ConfigurationError` that names the place and the fix. */
  static async create(options: WebApplicationOptions = {}): Promise<WebApplication> {
    checkOptions(options);
    const errorProperties = new ErrorProperties(options.error);
    const properties = new Map([
      ...entriesOf(options.properties ?? {}),
      ['spring.web.error.path', errorProperties.path],
    ]);
    const messages = createMessageSource(options);
    const requestContext = new RequestContextSupport();
    const context = await ApplicationContext.create({ ...options, properties }, [
      ...requestContext.offers,
      [ErrorAttributes, () => new DefaultErrorAttributes()],
      [ErrorProperties as Class, () => errorProperties],
      [MessageSource, () => messages],
    ]);
    requestContext.registerFilters(context);
    return WebApplication.#assemble(context, options, errorProperties, messages).catch((error) =>
      context.abandon(error),
    );
  }

  static async #assemble(
    context: ApplicationContext,
    options: WebApplicationOptions,
    errorProperties: ErrorProperties,
    messages: ResourceBundleMessageSource,
  ): Promise<WebApplication> {
    checkStereotypes(context);
    configureMessages(context, messages);

    const configuration = context.getBeans().find((bean) => bean instanceof WebMvcConfigurationSupport);
    await (configuration ?? new WebMvcConfigurationSupport()).registerStrategies(context, options);
    const mapping = context.getBean<RequestMappingHandlerMapping>('requestMappingHandlerMapping');
    const errorPages = await configureErrorHandling(context, mapping, errorProperties);

    const dispatcher = new DispatcherServlet({
      ...detectStrategies(context, options.dispatcher),
      multipartResolver: configureMultipart(context, options),
    });
    const { contextPath, limits, logger, relaxedQueryChars } = options;
    const containerOptions = {
      contextPath,
      limits,
      session: options.session,
      logger,
      relaxedQueryChars,
      errorPages,
      filters: detectFilters(context),
    };
    return new WebApplication(context, new ServletContainer(dispatcher, containerOptions));
  }

  /** Starts a server, and resolves once it is listening. Port 0 picks a free one. */
  async listen(port: number, host?: string): Promise<Server> {
    const server = new WebServer(this.listener);
    await server.start(port, host);
    this.#servers.push(server);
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
      this.#container.openStreams.close(timeout),
    ])
      .then(() => this.context.close())
      .finally(() => (this.#closing = undefined)));
  }
}

/** Registrations, and every filter component that is not in one, in their common order. */
function detectFilters(context: ApplicationContext): (Filter | FilterRegistrationBean)[] {
  const beans = context.getBeans();
  const registered = beans
    .filter((bean) => bean instanceof FilterRegistrationBean)
    .map((each) => each.getFilter());
  return context.sort(
    beans.filter(
      (bean): bean is Filter | FilterRegistrationBean =>
        bean instanceof FilterRegistrationBean ||
        (hasMethods<Filter>(bean, 'doFilter') && !registered.includes(bean)),
    ),
  );
}
