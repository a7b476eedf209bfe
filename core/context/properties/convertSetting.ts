import { choiceNamesOf } from '../../bind/convert/choices.js';
import { ConversionService, collect } from '../../bind/convert/ConversionService.js';
import { elementsOf } from '../../bind/convert/Elements.js';
import { enumNames } from '../../bind/convert/parsers.js';
import type { TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { DurationType } from '../../value/DurationType.js';
import { valueTypeOf } from '../../value/valueTypes.js';

const CONVERSIONS = new ConversionService();

const NANOSECONDS = { ns: 1, us: 1e3, ms: 1e6, s: 1e9, m: 60e9, h: 3600e9, d: 86_400e9 };

/** Converts a setting as request text is converted, and also reads Boot's spellings: `30s`, and `on-hold` for `ON_HOLD`. */
export function convertSetting(text: string, type: TypeDescriptor): unknown {
  const element = type.isCollection() && type.getElementTypeDescriptor();
  if (element)
    return collect(
      type,
      elementsOf(text).map((each) => convertSetting(each, element)),
    );
  const isDuration = valueTypeOf(type.getType()) instanceof DurationType;
  return CONVERSIONS.convert(isDuration ? isoDuration(text.trim()) : constantName(text, type), type);
}

/** A bare number counts milliseconds. */
function isoDuration(text: string): string {
  const [, sign, amount, unit = 'ms'] = /^([+-]?)(\d+)(ns|us|ms|[smhd])?$/.exec(text.toLowerCase()) ?? [];
  if (!amount) return text;
  const digits = String(BigInt(amount) * BigInt(NANOSECONDS[unit as 's'])).padStart(10, '0');
  return `${sign}PT${digits.slice(0, -9)}.${digits.slice(-9)}S`;
}

/** The one constant that the text names, whatever its letter case and the marks between its words. Otherwise the text. */
function constantName(text: string, type: TypeDescriptor): string {
  const raw = type.getType();
  const names = choiceNamesOf(type) ?? (typeof raw === 'object' ? enumNames(raw) : []);
  const plain = (name: string): string => name.replace(/(?<=\p{L})[-_]/gu, '').toLowerCase();
  const found = names.filter((name) => plain(name) === plain(text));
  return found.length === 1 ? found[0]! : text;
}
