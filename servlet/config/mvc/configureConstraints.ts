import { ContextValidator } from '../../../core/bind/validation/constraints/BeanValidator.js';
import type { ConstraintSupport } from '../../../core/bind/validation/constraints/ConstraintSupport.js';
import { ConstraintViolationException } from '../../../core/bind/validation/constraints/ConstraintViolation.js';
import { mistakeAt, readRules } from '../../../core/bind/validation/constraints/Rule.js';
import { Validated } from '../../../core/bind/validation/Valid.js';
import { type ApplicationContext, factoryOf } from '../../../core/context/ApplicationContext.js';
import { ConfigurationProperties } from '../../../core/context/ConfigurationProperties.js';
import type { MessageSource } from '../../../core/context/MessageSource.js';
import { findAnnotation, findOwnUses } from '../../../core/lang/annotations.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { memoize } from '../../../core/lang/lazily.js';
import { type Class, classHierarchy, classOf } from '../../../core/lang/types.js';
import { Controller } from '../../../core/method/Controller.js';
import { findMessageSource } from './configureMessages.js';

/** Has validators injected as components are, and templates filled from the application's messages. */
export const constraintSupportOf = memoize((context: ApplicationContext): ConstraintSupport => {
  let messages: MessageSource | null = null;
  return {
    factoryFor: (type) => factoryOf(context).factoryFor(type),
    findMessage: (key, locale) =>
      (messages ??= findMessageSource(context))?.getMessage(key, null, null, locale) ?? null,
  };
});

/** Honours `@Validated()` on settings, and refuses it where only a proxy could. */
export async function checkValidatedBeans(context: ApplicationContext): Promise<void> {
  for (const bean of context.getBeans()) {
    const type = classOf(bean);
    if (!findAnnotation(Validated, type) || findAnnotation(Controller, type)) continue;
    rejectConstrainedMethods(type);
    if (!findAnnotation(ConfigurationProperties, type)) continue;
    const violations = await new ContextValidator(constraintSupportOf(context)).validate(bean);
    if (violations.size === 0) continue;
    const { message } = new ConstraintViolationException(violations);
    throw new ConfigurationError('DS_INVALID_PROPERTY', `${type.name}: ${message}. Correct the settings.`);
  }
}

function rejectConstrainedMethods(type: Class): void {
  for (const { member, position, uses } of classHierarchy(type).flatMap(findOwnUses)) {
    const place = `${type.name}.${member}, parameter ${position}`;
    if (member !== undefined && position !== undefined && readRules(uses, place))
      throw mistakeAt(place, "only a controller's arguments are validated. Inject Validator, and apply that");
  }
}
