import { createAnnotation } from '../lang/annotations.js';
import { rejectUnknownKeys } from '../lang/ConfigurationError.js';
import { type Environment, sourcesOf } from './Environment.js';
import { PropertyBinder } from './properties/PropertyBinder.js';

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

export function bindConfigurationProperties(
  bean: object,
  prefix: string,
  environment: Environment,
  place: string,
): void {
  const sources = sourcesOf(environment).map((source) => source.at(prefix));
  new PropertyBinder((text, where) => environment.resolvePlaceholders(text, where)).bindObject(
    bean,
    sources,
    place,
  );
}
