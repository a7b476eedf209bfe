import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import type { StandIn } from '../../../core/context/StandIn.js';
import { checkOptions, FLAG } from '../../../core/lang/checkOptions.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { classOf } from '../../../core/lang/types.js';
import { DispatcherServlet } from '../../DispatcherServlet.js';
import { FrameworkServlet, isInitialised } from '../../FrameworkServlet.js';
import { requireSynchronousStrategies } from '../../requireSynchronousStrategies.js';
import { StrategyDetector } from '../../StrategyDetector.js';
import { configureMultipart } from './configureMultipart.js';
import { detectStrategies } from './detectStrategies.js';
import type { WebApplicationOptions } from '../configurer/WebApplicationOptions.js';

const BEAN_NAME = 'dispatcherServlet';

/** The application's own dispatcher, or else a plain one, initialised with the strategies among the beans. */
export async function configureDispatcher(
  context: ApplicationContext,
  options: WebApplicationOptions,
  injected: StandIn,
): Promise<DispatcherServlet> {
  const { dispatcher: settings = {} } = options;
  checkOptions('The "dispatcher" option', settings, {
    detectAllHandlerExceptionResolvers: FLAG,
    throwExceptionIfNoHandlerFound: FLAG,
  });
  const multipartResolver = configureMultipart(context, options);
  const detector = new StrategyDetector(context, () => ({ ...detectStrategies(context), multipartResolver }));
  registryOf(context).register('dispatcherStrategyDetector', detector);

  const dispatcher = findOwn(context) ?? new DispatcherServlet();
  if (!context.containsBean(BEAN_NAME)) registryOf(context).register(BEAN_NAME, dispatcher);
  if (settings.detectAllHandlerExceptionResolvers !== undefined)
    dispatcher.setDetectAllHandlerExceptionResolvers(settings.detectAllHandlerExceptionResolvers);
  if (settings.throwExceptionIfNoHandlerFound !== undefined)
    dispatcher.setThrowExceptionIfNoHandlerFound(settings.throwExceptionIfNoHandlerFound);
  injected.resolve(dispatcher);
  requireSynchronousStrategies({ dispatcher });
  dispatcher.setApplicationContext(context);
  await dispatcher.init();
  // Spring's `init` is final, so a subclass's own may well not call it. Without it there would be no routes.
  if (!isInitialised(dispatcher)) await FrameworkServlet.prototype.init.call(dispatcher);
  return dispatcher;
}

function findOwn(context: ApplicationContext): DispatcherServlet | undefined {
  const named = context.containsBean(BEAN_NAME) ? context.getBean(BEAN_NAME) : undefined;
  if (named instanceof DispatcherServlet) return named;
  const own = context.getBeans().filter((bean) => bean instanceof DispatcherServlet);
  if (own.length <= 1) return own[0];
  const names = own.map((each) => classOf(each).name).join(' and ');
  throw new ConfigurationError(
    'DS_AMBIGUOUS_STRATEGY',
    `${names} are each a DispatcherServlet, and only one can be used. Keep one, or name one "${BEAN_NAME}".`,
  );
}
