import { hasMethods } from '../../lang/types.js';
import type { Converter, Formatter, FormatterRegistry } from '../format/Converter.js';
import { findFieldType, findTargetType, saysItIs } from '../format/declaredTarget.js';

/** Registers the components that are converters or formatters of a known type, as Boot does. */
export function addConversionBeans(registry: FormatterRegistry, beans: readonly object[]): void {
  for (const bean of beans) {
    if (isConverter(bean) && findTargetType(bean)) registry.addConverter(bean);
    if (isFormatter(bean) && findFieldType(bean)) registry.addFormatter(bean);
  }
}

/** Whether a component seems to be written as a converter or formatter, and yet is not registered. */
export function isPassedOver(bean: object): boolean {
  if (hasMethods<Formatter>(bean, 'parse', 'print'))
    return !(saysItIs(bean, 'Formatter') && findFieldType(bean));
  return isConverter(bean) && !findTargetType(bean);
}

function isConverter(bean: object): bean is Converter {
  return hasMethods<Converter>(bean, 'convert') && saysItIs(bean, 'Converter');
}

function isFormatter(bean: object): bean is Formatter {
  return hasMethods<Formatter>(bean, 'parse', 'print') && saysItIs(bean, 'Formatter');
}
