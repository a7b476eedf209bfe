import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import { findAnnotatedMembers, findAnnotation } from '../../../core/lang/annotations.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { type Class, classOf } from '../../../core/lang/types.js';
import { Controller } from '../../../core/method/Controller.js';
import { ControllerAdvice } from '../../../core/method/ControllerAdviceBean.js';
import { InitBinder } from '../../../core/method/invocation/InitBinderDataBinderFactory.js';
import { ModelAttribute } from '../../../core/method/ModelAttribute.js';
import { ExceptionHandler } from '../../../resolvers/annotation/ExceptionHandler.js';
import { RequestMapping } from '../../mapping/RequestMapping.js';
import { RequestMappingHandlerMapping } from '../../mapping/RequestMappingHandlerMapping.js';

/** Refuses a component whose annotated methods would never be called, because its class lacks the decorator for them. */
export function checkStereotypes(context: ApplicationContext): void {
  checkOverriddenHandlers(context);
  // A subclass of the mapping may take other classes for controllers too.
  const mappings = context.getBeans().filter((bean) => bean instanceof RequestMappingHandlerMapping);
  const mapped = new Set(
    mappings.flatMap((each) => each.getHandlers().map((handler) => handler.getBeanType())),
  );
  for (const type of context.getBeans().map(classOf)) {
    if (findAnnotation(Controller, type) || mapped.has(type)) continue;
    const annotations = findAnnotation(ControllerAdvice, type)
      ? [RequestMapping]
      : [RequestMapping, ExceptionHandler, InitBinder, ModelAttribute];
    for (const annotation of annotations) {
      const [method] = findAnnotatedMembers(annotation, type);
      if (method === undefined) continue;
      const stereotypes =
        annotation === RequestMapping
          ? '@Controller() or @RestController()'
          : '@ControllerAdvice() or @Controller()';
      throw new ConfigurationError(
        'DS_MISSING_STEREOTYPE',
        `${type.name}.${method}: its @${annotation.annotationName} would never be used. Add ${stereotypes} to the class.`,
      );
    }
  }
}

/** Routes and exception handlers are read from a bean's class, so a fake of another class would have none. */
function checkOverriddenHandlers(context: ApplicationContext): void {
  for (const { instance, standsFor } of registryOf(context).all) {
    const handles = (type: Class): boolean =>
      !!(findAnnotation(Controller, type) ?? findAnnotation(ControllerAdvice, type));
    if (!standsFor || !handles(standsFor) || handles(classOf(instance))) continue;
    throw new ConfigurationError(
      'DS_INVALID_OPTION',
      `The override of ${standsFor.name}: the fake would handle nothing. Give an instance of a subclass of ${standsFor.name}.`,
    );
  }
}
