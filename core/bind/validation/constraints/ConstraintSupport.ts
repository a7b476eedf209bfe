import type { Locale } from '../../../lang/Locale.js';
import type { Awaitable, Class } from '../../../lang/types.js';

/** What constraints need from the application around them. */
export interface ConstraintSupport {
  /** What makes injected instances of a class. @throws ConfigurationError at once if none could be made */
  factoryFor<T>(type: Class<T>): () => Awaitable<T>;
  findMessage(key: string, locale: Locale): string | null;
  /** Whether a value that a built-in constraint refuses is valid after all, as under `springBootVersion: 3`. */
  excuses?(code: string, value: unknown): boolean;
}

/** For a dispatcher that was built by hand. */
export const WITHOUT_CONTEXT: ConstraintSupport = {
  factoryFor: (type) => () => Reflect.construct(type, []),
  findMessage: () => null,
};
