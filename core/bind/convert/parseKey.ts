import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import { factsOf, isUntyped, optionsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { ConversionService } from './ConversionService.js';
import { firstThatFits, optionsForText } from './unionOptions.js';

/** A key is needed before its value can be put anywhere, so no converter of the application's, which may wait, is asked. */
const BUILT_IN = new ConversionService();

export function keyTypeOf(map: TypeDescriptor): TypeDescriptor | undefined {
  const { structure } = factsOf(map);
  return structure?.kind === 'map' ? structure.key() : undefined;
}

export function isKeyType(type: TypeDescriptor): boolean {
  return optionsOf(type).every(
    (each) => isUntyped(each) || (!each.isCollection() && BUILT_IN.canConvert(each)),
  );
}

/** The key of a `Map` or a `Record` as its declared type. */
export function parseKey(text: string, type: TypeDescriptor | undefined): unknown {
  if (!type || type.getType() === String) return text;
  const parse = (option: TypeDescriptor): unknown => {
    const key = BUILT_IN.convert(text, option);
    if (key === null) throw new ConversionFailedException('A key is required');
    return key;
  };
  return firstThatFits(
    optionsForText(type),
    parse,
    () => {},
    (first) => first,
  );
}
