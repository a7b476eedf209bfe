import type { ApplicationContext } from '../../../core/context/ApplicationContext.js';
import { hasMethods } from '../../../core/lang/types.js';
import { ExceptionHandlerExceptionResolver } from '../../../resolvers/ExceptionHandlerExceptionResolver.js';
import type { HandlerExceptionResolver } from '../../../resolvers/HandlerExceptionResolver.js';
import { HandlerExceptionResolverComposite } from '../../../resolvers/HandlerExceptionResolverComposite.js';
import {
  ResponseStatusExceptionResolver,
  WITH_OWN_MESSAGES,
} from '../../../resolvers/ResponseStatusExceptionResolver.js';
import { findMessageSource } from './configureMessages.js';

/**
 * Gives the application's own instances of the built-in resolvers what they need from it: those that are beans, and
 * those that a configurer has `listed`. One that is only listed gets the advice but, as in Spring, no messages.
 */
export function configureExceptionResolvers(
  context: ApplicationContext,
  listed: readonly HandlerExceptionResolver[],
): void {
  const fromBeans = new Set(resolverBeansOf(context));
  const messageSource = findMessageSource(context);

  for (const resolver of new Set([...fromBeans, ...listed.flatMap(withMembers)])) {
    if (resolver instanceof ExceptionHandlerExceptionResolver) {
      // A bean may have been initialized while it was made, when the context had no advice to show yet.
      if (resolver.getApplicationContext() && !fromBeans.has(resolver)) continue;
      resolver.setApplicationContext(context);
      resolver.afterPropertiesSet();
    } else if (resolver instanceof ResponseStatusExceptionResolver && fromBeans.has(resolver)) {
      if (messageSource && !WITH_OWN_MESSAGES.has(resolver)) resolver.setMessageSource(messageSource);
    }
  }
}

/** The resolvers' `ErrorResponseViewResolver`s, whose one method has the same name as an `ErrorViewResolver`'s. */
export function findProblemViewResolvers(context: ApplicationContext): unknown[] {
  return resolverBeansOf(context)
    .filter((resolver) => resolver instanceof ExceptionHandlerExceptionResolver)
    .map((resolver) => resolver.getErrorResponseViewResolver());
}

function resolverBeansOf(context: ApplicationContext): HandlerExceptionResolver[] {
  return context
    .getBeans()
    .filter((bean) => hasMethods<HandlerExceptionResolver>(bean, 'resolveException'))
    .flatMap(withMembers);
}

function withMembers(resolver: HandlerExceptionResolver): HandlerExceptionResolver[] {
  const members =
    resolver instanceof HandlerExceptionResolverComposite ? resolver.getExceptionResolvers() : [];
  return [resolver, ...members.flatMap(withMembers)];
}
