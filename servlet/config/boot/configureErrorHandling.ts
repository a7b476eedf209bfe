import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import { atOnce } from '../../../core/lang/synchronous.js';
import {
  ProblemDetailsExceptionHandler,
  ResponseEntityExceptionHandler,
} from '../../../resolvers/ResponseEntityExceptionHandler.js';
import { UrlBasedViewResolver } from '../../../view/UrlBasedViewResolver.js';
import { viewDefaultsOf } from '../../../view/ViewDefaults.js';
import type { ViewResolver } from '../../../view/ViewResolver.js';
import {
  ErrorPage,
  type ErrorPageRegistrar,
  ErrorPageRegistry,
  pagesOf,
} from '../../container/dispatch/ErrorPage.js';
import { AbstractErrorController } from '../../error/AbstractErrorController.js';
import { BasicErrorController, type ErrorController } from '../../error/BasicErrorController.js';
import { DefaultErrorAttributes } from '../../error/DefaultErrorAttributes.js';
import { DefaultErrorView } from '../../error/DefaultErrorView.js';
import type { ErrorAttributes } from '../../error/ErrorAttributes.js';
import type { ErrorProperties } from '../../error/ErrorProperties.js';
import { DefaultErrorViewResolver, type ErrorViewResolver } from '../../error/ErrorViewResolver.js';
import { FIELD_ERROR_LISTER } from '../../error/FieldErrorLister.js';
import { ProblemDetailErrorController } from '../../error/ProblemDetailErrorController.js';
import type { RequestMappingHandlerMapping } from '../../mapping/RequestMappingHandlerMapping.js';
import { requireSynchronousStrategies } from '../../requireSynchronousStrategies.js';
import { findProblemViewResolvers } from '../mvc/configureExceptionResolvers.js';
import { findStaticRoot } from '../mvc/configureResources.js';
import { findViewResolvers } from '../mvc/configureViews.js';
import { findSingle } from '../detection/findSingle.js';
import { findStrategies } from '../detection/findStrategies.js';
import type { WebApplicationOptions } from '../configurer/WebApplicationOptions.js';
import type { WebMvcConfigurer } from '../configurer/WebMvcConfigurer.js';

/** Boot's part: supplies each piece of the error page that the application has not, and returns all the error pages. */
export async function configureErrorHandling(
  context: ApplicationContext,
  mapping: RequestMappingHandlerMapping,
  properties: ErrorProperties,
  problemDetails: WebApplicationOptions['problemDetails'],
): Promise<readonly ErrorPage[]> {
  const ownPath = atOnce(
    findSingle<Required<ErrorController>>(context, 'getErrorPath')?.getErrorPath(),
    'getErrorPath',
  );
  const isMapped = [...mapping.getHandlerMethods().keys()].some((info) =>
    info.getPatternValues().includes(properties.path),
  );
  if (ownPath === undefined && !isMapped) {
    const attributes = findStrategies<ErrorAttributes>(context, 'getErrorAttributes').find(
      (bean) => !(bean instanceof AbstractErrorController),
    );
    const type = problemDetails === 'everywhere' ? ProblemDetailErrorController : BasicErrorController;
    const controller = new type(attributes ?? new DefaultErrorAttributes(), properties);
    registryOf(context).register('basicErrorController', controller);
    // The container dispatches to the path as it stands, so it takes no prefix.
    mapping.detectHandlerMethods(controller, '');
  }

  const templates = findViewResolvers(context).filter((each) => each instanceof UrlBasedViewResolver);
  const byStatus = new DefaultErrorViewResolver(templates, findStaticRoot(context));
  const namesakes = findProblemViewResolvers(context);
  const viewResolvers = findStrategies<ErrorViewResolver>(context, 'resolveErrorView').filter(
    (bean) => !(bean instanceof AbstractErrorController) && !namesakes.includes(bean),
  );
  const errorControllers = context.getBeans().filter((bean) => bean instanceof AbstractErrorController);
  const errorAttributes = context.getBeans().filter((bean) => bean instanceof DefaultErrorAttributes);
  requireSynchronousStrategies({ errorControllers, errorAttributes });
  for (const controller of errorControllers) controller.setErrorViewResolvers([...viewResolvers, byStatus]);
  const defaultView = new DefaultErrorView();
  const lastViewResolver: ViewResolver = {
    resolveViewName: (name) => (name === 'error' ? defaultView : null),
  };
  registryOf(context).register('defaultErrorViewResolver', lastViewResolver);
  for (const each of findViewResolvers(context)) viewDefaultsOf(each).lastResort = lastViewResolver;

  const registry = new ErrorPageRegistry();
  registry.addErrorPages(new ErrorPage(ownPath?.replace(/^\/?/, '/') ?? properties.path));
  for (const registrar of findStrategies<ErrorPageRegistrar>(context, 'registerErrorPages')) {
    await registrar.registerErrorPages(registry);
  }
  return pagesOf(registry);
}

/** Adds the advice that answers the framework's errors with problem details, unless the application has its own. */
export function configureProblemDetails(
  context: ApplicationContext,
  mode: WebApplicationOptions['problemDetails'],
): void {
  if (mode && !context.getBeans().some((bean) => bean instanceof ResponseEntityExceptionHandler)) {
    registryOf(context).register('problemDetailsExceptionHandler', new ProblemDetailsExceptionHandler());
  }
  if (mode !== 'everywhere') return;
  const configurer: WebMvcConfigurer = {
    addErrorResponseInterceptors: (list) => void list.push(FIELD_ERROR_LISTER),
  };
  registryOf(context).register('fieldErrorListing', configurer);
}
