import { type ApplicationContext, registryOf } from '../../core/context/ApplicationContext.js';
import type { ResourceBundleMessageSource } from '../../core/context/messages/ResourceBundleMessageSource.js';
import type { Filter } from '../filter/Filter.js';
import { FilterRegistrationBean } from '../filter/FilterRegistrationBean.js';
import { ServletContainer } from '../container/ServletContainer.js';
import type { ErrorReport } from '../contract/ErrorReport.js';
import { DevelopmentPageFilter } from '../development/DevelopmentPageFilter.js';
import { printOverview } from '../development/printOverview.js';
import type { DispatcherServlet } from '../DispatcherServlet.js';
import type { ErrorProperties } from '../error/ErrorProperties.js';
import { resolvingErrorsOf } from '../FilterErrorResolution.js';
import type { RequestMappingHandlerMapping } from '../mapping/RequestMappingHandlerMapping.js';
import { reportingAll } from '../../core/lang/ConfigurationError.js';
import { checkPathVariables, reportErasedTypes } from './audit/checkDeclaredTypes.js';
import { auditBuild } from './audit/auditBuild.js';
import { auditStrategies } from './audit/auditStrategies.js';
import { checkNearMisses } from './audit/checkNearMisses.js';
import { checkStereotypes } from './audit/checkStereotypes.js';
import { configureDispatcher } from './boot/configureDispatcher.js';
import { configureErrorHandling, configureProblemDetails } from './boot/configureErrorHandling.js';
import { checkAnswers } from './boot/JsonSupport.js';
import { OpenApiSupport } from './boot/OpenApiSupport.js';
import { configureMessages } from './mvc/configureMessages.js';
import { ErrorInspector } from './audit/ErrorInspector.js';
import { isStrategy } from './detection/findStrategies.js';
import { registerStrategies } from './mvc/registerStrategies.js';
import type { StrategyInjection } from './mvc/StrategyInjection.js';
import type { WebApplicationOptions } from './configurer/WebApplicationOptions.js';

export interface Assembly {
  readonly container: ServletContainer;
  readonly dispatcher: DispatcherServlet;
  readonly inspector: ErrorInspector;
  readonly openApi: OpenApiSupport;
  readonly reportErrors: () => Promise<ErrorReport>;
}

/** Where a command such as `dispatcher-servlet errors` leaves a function that takes the application, and never resolves. */
export const COMMAND_HOOK = Symbol.for('dispatcher-servlet.command');

/** From components to a running whole: the default strategies, the dispatcher over them, and the container around it. */
export async function assemble(
  context: ApplicationContext,
  options: WebApplicationOptions,
  errorProperties: ErrorProperties,
  messages: ResourceBundleMessageSource,
  injected: StrategyInjection,
): Promise<Assembly> {
  const { development, problemDetails } = options;
  const { mapping, routes, errorPages, dispatcher } = await reportingAll(async (attempt) => {
    await attempt(() => checkNearMisses(context));
    configureMessages(context, messages);
    configureProblemDetails(context, problemDetails);

    await registerStrategies(context, options, attempt);
    const mapping = context.getBean<RequestMappingHandlerMapping>('requestMappingHandlerMapping');
    const errorPages = await configureErrorHandling(context, mapping, errorProperties, problemDetails);

    await injected.complete(context);
    await attempt(() => checkStereotypes(context));
    const routes = mapping.getHandlerMethods();
    await attempt(() => checkPathVariables(routes));
    await attempt(() => checkAnswers(context, [...routes.values()]));
    return {
      mapping,
      routes,
      errorPages,
      dispatcher: await configureDispatcher(context, options, injected.dispatcher),
    };
  });

  const openApi = await OpenApiSupport.attach({ context, dispatcher, errorProperties }, options);
  const reportErrors = async (): Promise<ErrorReport> => openApi.reportErrors();
  let filters = detectFilters(context);
  if (errorProperties.resolveFilterErrors) filters = resolvingErrorsOf(filters, dispatcher);
  if (development) filters.unshift(new DevelopmentPageFilter(mapping, errorProperties.path, reportErrors));

  const { contextPath, limits, session, logger, relaxedQueryChars, forwardedHeaders } = options;
  const container = new ServletContainer(dispatcher, {
    contextPath,
    limits,
    session,
    logger,
    relaxedQueryChars,
    relaxedHostPaths: options.relaxedHostPaths,
    forwardedHeaders,
    springBootVersion: options.springBootVersion,
    problemDetails,
    errorPages,
    filters,
  });

  reportErasedTypes(routes, options.strictTypes === true, container.logger);
  const inspector = new ErrorInspector(context, dispatcher);
  inspector.audit(container.logger);
  auditBuild(context, options, container.logger);
  for (const { code, message } of auditStrategies(context))
    container.logger.warn({ code }, `${code}: ${message}`);
  if (development) printOverview(container.logger, mapping.getHandlerMethods(), inspector.resolvers);
  return { container, dispatcher, inspector, openApi, reportErrors };
}

/** Registrations, and every filter component that is not in one, in their common order. */
function detectFilters(context: ApplicationContext): (Filter | FilterRegistrationBean)[] {
  const beans = context.getBeans();
  const registered = beans
    .filter((bean) => bean instanceof FilterRegistrationBean)
    .map((each) => each.getFilter());
  return registryOf(context).sort(
    beans.filter(
      (bean): bean is Filter | FilterRegistrationBean =>
        bean instanceof FilterRegistrationBean ||
        (isStrategy<Filter>(bean, 'doFilter') && !registered.includes(bean)),
    ),
  );
}
