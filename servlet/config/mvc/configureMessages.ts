import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import {
  type MessagesOptions,
  ResourceBundleMessageSource,
} from '../../../core/context/messages/ResourceBundleMessageSource.js';
import { MessageSource } from '../../../core/context/MessageSource.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { classOf } from '../../../core/lang/types.js';
import { isStrategy } from '../detection/findStrategies.js';
import { implementsInterfaceOf } from '../detection/strategyInterfaces.js';

const BEAN_NAME = 'messageSource';

/** The source that the `messages` option describes. Without the option it is empty, and can still be injected. */
export function createMessageSource(messages?: string | URL | MessagesOptions): ResourceBundleMessageSource {
  if (messages === undefined) return new ResourceBundleMessageSource();
  const options: MessagesOptions =
    typeof messages === 'string' || messages instanceof URL ? { basename: messages } : messages;
  const source = new ResourceBundleMessageSource(options);
  source.afterPropertiesSet();
  if (source.getBasenameSet().size > 0) return source;
  const message = `The "messages" option names no files. Give a basename, such as 'i18n/messages'.`;
  throw new ConfigurationError('DS_NO_MESSAGES', message);
}

/** Makes the application's one message source, from the option or a component, the bean named `messageSource`. */
export function configureMessages(
  context: ApplicationContext,
  fromOption: ResourceBundleMessageSource,
): void {
  const own = context.getBeans().filter(isMessageSource);
  for (const source of own) if (source instanceof ResourceBundleMessageSource) source.afterPropertiesSet();

  const named = findMessageSource(context);
  const candidates = [
    ...(named ? [named] : own),
    ...(fromOption.getBasenameSet().size > 0 ? [fromOption] : []),
  ];
  if (candidates.length > 1) {
    const names = candidates.map((each) =>
      each === fromOption ? 'the "messages" option' : classOf(each).name,
    );
    const message = `${names.join(' and ')} each give a MessageSource. Keep one; of several components, name one "${BEAN_NAME}".`;
    throw new ConfigurationError('DS_AMBIGUOUS_STRATEGY', message);
  }
  const [source] = candidates;
  if (source && !named) registryOf(context).register(BEAN_NAME, source);
  // A component that only implements the class cannot be injected by it, so the empty source was, and must pass on.
  if (source && source !== fromOption) fromOption.setParentMessageSource(source);
}

/** Null when the application has no messages, which spares its errors the look-ups. */
export function findMessageSource(context: ApplicationContext): MessageSource | null {
  return registryOf(context).getNamedBeans(isMessageSource).get(BEAN_NAME) ?? null;
}

/** `getMessage` is an everyday name for an application's own services, so the parameters must fit too. */
function isMessageSource(bean: unknown): bean is MessageSource {
  if (bean instanceof MessageSource) return true;
  return (
    isStrategy<MessageSource>(Object(bean) as object, 'getMessage') &&
    (implementsInterfaceOf(bean as object, 'getMessage') ?? (bean as MessageSource).getMessage.length === 4)
  );
}
