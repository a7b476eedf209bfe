import { hasMethods } from '../../lang/types.js';
import type { Converter, Formatter, FormatterRegistry } from '../format/Converter.js';

/**
 * Registers the components that are converters or formatters, as Boot does. Many a service has a `convert`
 * method, so a component counts only if it also names its type.
 */
export function addConversionBeans(registry: FormatterRegistry, beans: readonly object[]): void {
  for (const bean of beans) {
    if (hasMethods<Converter>(bean, 'convert') && bean.targetType) registry.addConverter(bean);
    if (hasMethods<Formatter>(bean, 'parse', 'print') && bean.fieldType) registry.addFormatter(bean);
  }
}
