import { createAnnotation } from '../lang/annotations.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import type { Class } from '../lang/types.js';

/** The attributes of a stereotype. Without its parentheses, it is given the class for a name, and would replace it. */
export function named(name?: string): { readonly name: string | undefined } {
  if (typeof name !== 'function') return { name };
  const message = `${(name as Class).name}: its decorator is not called. Write it with parentheses, like @Component().`;
  throw new ConfigurationError('DS_MISPLACED_DECORATOR', message);
}

/** Marks a class for scanning. The context makes one instance of it, named after the class unless given a name. */
export const Component = createAnnotation('Component', named);

/** A `@Component` that holds business logic. */
export const Service = createAnnotation('Service', named, ({ name }) => [Component(name)]);

/** A `@Component` that holds data access. */
export const Repository = createAnnotation('Repository', named, ({ name }) => [Component(name)]);

/** A `@Component` that declares `@Bean` methods or implements `WebMvcConfigurer`. */
export const Configuration = createAnnotation('Configuration', named, ({ name }) => [Component(name)]);

/** Puts a class into a package such as `shop.api`, for advice selectors. It overrides the scanned directory. */
export const Package = createAnnotation('Package', (name: string) => name);

/** Marks the component or `@Bean` method that is injected when several beans fit. A subclass does not inherit it. */
export const Primary = createAnnotation('Primary');
