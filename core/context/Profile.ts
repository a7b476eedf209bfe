import { createAnnotation, findAnnotation, findOwnAnnotation } from '../lang/annotations.js';
import type { Class } from '../lang/types.js';
import type { Environment } from './Environment.js';

/**
 * Keeps a component or a `@Bean` method only if one of the expressions fits the active profiles: `'dev'`, `'!dev'`,
 * `'eu & (dev | test)'`. A subclass does not inherit it.
 */
export const Profile = createAnnotation('Profile', (...expressions: (string | readonly string[])[]) =>
  expressions.flat(),
);

export function fitsProfiles(environment: Environment, type: Class, method?: string): boolean {
  const expressions = method ? findAnnotation(Profile, type, method) : findOwnAnnotation(Profile, type);
  return !expressions || environment.matchesProfiles(...expressions);
}
