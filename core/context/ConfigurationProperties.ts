import { BeanType } from '../bind/beans/BeanType.js';
import { ConversionService } from '../bind/convert/ConversionService.js';
import { FieldError } from '../bind/validation/FieldError.js';
import { Validated } from '../bind/validation/Valid.js';
import { WebDataBinder } from '../bind/WebDataBinder.js';
import { createAnnotation, findAnnotation } from '../lang/annotations.js';
import { rejectUnknownKeys, ConfigurationError } from '../lang/ConfigurationError.js';
import { DEFAULT_LIMITS } from '../lang/Limits.js';
import { type Class, classOf } from '../lang/types.js';
import { type Environment, sourcesOf } from './Environment.js';
import { PropertyBinder } from './properties/PropertyBinder.js';
import type { PropertySource } from './properties/PropertySource.js';

/**
 * Fills the properties of a component, or of a `@Bean` method's result, from the settings under a prefix. A scan picks
 * such a class up like a `@Component`.
 */
export const ConfigurationProperties = createAnnotation(
  'ConfigurationProperties',
  (given: string | { readonly prefix?: string; readonly value?: string } = '') => {
    if (typeof given === 'string') return { prefix: given };
    rejectUnknownKeys('@ConfigurationProperties', given, ['prefix', 'value']);
    return { prefix: given.prefix ?? given.value ?? '' };
  },
);

/** How to make a class whose constructor takes its settings. Undefined for any other. */
export function constructorBindingOf(
  type: Class,
  prefix: string,
): ((environment: Environment) => object) | undefined {
  const bean = BeanType.ofClass(type as Class<object>);
  if (!bean.takesArguments || !bean.isBindable) return undefined;
  return (environment) => binderFor(environment).construct(bean, sourcesAt(environment, prefix), type.name);
}

export function bindConfigurationProperties(
  bean: object,
  prefix: string,
  environment: Environment,
  place: string,
): void {
  binderFor(environment).bindObject(bean, sourcesAt(environment, prefix), place);
}

/** Applies `@Validated` on the class of the settings. Their values may be secrets, and are not shown. */
export async function validateConfigurationProperties(
  bean: object,
  prefix: string,
  place: string,
): Promise<void> {
  const attributes = findAnnotation(Validated, classOf(bean));
  if (!attributes) return;
  const binder = new WebDataBinder(bean, prefix, {
    conversionService: new ConversionService(),
    limits: DEFAULT_LIMITS,
  });
  await binder.validate(attributes);

  const problems = binder
    .getBindingResult()
    .getAllErrors()
    .map(
      (error) => `${error instanceof FieldError ? error.getField() : prefix}: ${error.getDefaultMessage()}`,
    );
  if (problems.length > 0)
    throw new ConfigurationError(
      'DS_INVALID_PROPERTY',
      `${place}: ${problems.join('; ')}. Correct the settings under "${prefix}".`,
    );
}

function binderFor(environment: Environment): PropertyBinder {
  return new PropertyBinder((text, place) => environment.resolvePlaceholders(text, place));
}

function sourcesAt(environment: Environment, prefix: string): PropertySource[] {
  return sourcesOf(environment).map((source) => source.at(prefix));
}
