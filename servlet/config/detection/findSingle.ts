import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { classOf } from '../../../core/lang/types.js';
import { findStrategies } from './findStrategies.js';

/** The one bean with these methods, if there is one. */
export function findSingle<T extends object>(
  context: ApplicationContext,
  ...methods: (keyof T & string)[]
): T | undefined {
  const found = findStrategies<T>(context, ...methods);
  if (found.length <= 1) return found[0];

  const primary = registryOf(context).all.filter(
    ({ instance, isPrimary }) => isPrimary && found.includes(instance as T),
  );
  if (primary.length === 1) return primary[0]!.instance as T;
  const names = found.map((bean) => classOf(bean).name).join(' and ');
  throw new ConfigurationError(
    'DS_AMBIGUOUS_STRATEGY',
    `${names} each have ${methods[0]}(), and only one can be used. Keep one.`,
  );
}
