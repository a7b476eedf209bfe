import { createAnnotation } from '../lang/annotations.js';

const named = (name?: string): { readonly name: string | undefined } => ({ name });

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
