import type { ConversionService } from '../../../core/bind/convert/ConversionService.js';
import type { JsonSettings } from '../../../core/bind/json/JsonSettings.js';
import { ValueFormat } from '../../../core/bind/json/model/formats.js';
import { PLACE } from '../../../core/bind/json/model/traits.js';
import { factsOf, Integer, Long, type TypeDescriptor, UUID } from '../../../core/bind/type/TypeDescriptor.js';
import { Locale } from '../../../core/lang/Locale.js';
import type { Class } from '../../../core/lang/types.js';
import { isBinaryClass } from '../../../core/lang/webTypes.js';
import { DecimalType } from '../../../core/value/DecimalType.js';
import { NumberLiteral } from '../../../core/value/ValueType.js';
import { temporalNameOf, valueTypeOf } from '../../../core/value/valueTypes.js';
import { defined, type JsonSchema } from './JsonSchema.js';

const text = (format?: string, example?: string): JsonSchema =>
  defined({ type: 'string', format, examples: example && [example] });

const PLAIN = new Map<unknown, JsonSchema>([
  [String, text()],
  [Number, { type: 'number' }],
  [Integer, { type: 'integer', format: 'int32' }],
  [Long, { type: 'integer', format: 'int64' }],
  [BigInt, { type: 'integer' }],
  [Boolean, { type: 'boolean' }],
  [UUID, text('uuid')],
  [Date, text('date-time')],
  [URL, text('uri')],
  [Locale, text(undefined, 'en')],
  [RegExp, text('regex')],
]);

/** `date-time` and `time` demand an offset, and `duration` has no fractions and no sign. */
const TEMPORAL: Readonly<Record<string, JsonSchema>> = {
  PlainDate: text('date'),
  Instant: text('date-time'),
  ZonedDateTime: text('date-time'),
  PlainDateTime: text('date-time-local', '2030-12-31T18:45:00'),
  PlainTime: text('time-local', '18:45:00'),
  PlainYearMonth: { ...text(undefined, '2030-12'), pattern: '^[+-]?\\d{4,}-\\d{2}$' },
  Duration: { ...text(undefined, 'PT1H30M'), pattern: '^-?P' },
};

/** A single value as JSON has it. There is none for any other type. */
export function jsonScalarOf(type: TypeDescriptor, settings: JsonSettings): JsonSchema | undefined {
  const raw = type.getType();
  if (typeof raw === 'function' && isBinaryClass(raw as Class))
    return { ...text('byte'), contentEncoding: 'base64' };
  const plain = scalarOf(type);
  const stated = type.getAnnotation(PLACE)?.format;
  const format = plain && ValueFormat.of(stated, settings);
  if (!format) return plain;

  // The real writer shows what the format and the settings come to.
  const sample = sampleDateOf(type) ?? (plain.type === 'boolean' ? true : plain.type === 'string' ? '' : 1);
  const written = format.write(sample);
  if (written === sample) return plain;
  if (Array.isArray(written)) return { type: 'array', items: { type: 'integer' } };
  if (typeof written !== 'string') return { type: written instanceof NumberLiteral ? 'number' : 'integer' };
  if (typeof sample !== 'object') return text();
  return (stated?.pattern ?? (raw === Date && settings.dateFormat)) ? text(undefined, written) : plain;
}

/** A single value as a parameter or a form has it. Whatever has a converter is text. */
export function textScalarOf(type: TypeDescriptor, conversion: ConversionService): JsonSchema | undefined {
  const plain = scalarOf(type);
  if (!plain) return !type.isCollection() && conversion.canConvert(type) ? text() : undefined;
  const sample = conversion.hasFormatter(type) && sampleDateOf(type);
  if (!sample) return plain;
  const example = conversion.print(sample, type);
  if (example === '2030-12-31') return text('date');
  return /^2030-12-31T18:45:00(\.0+)?Z$/.test(example) ? text('date-time') : text(undefined, example);
}

function scalarOf(type: TypeDescriptor): JsonSchema | undefined {
  const { type: raw, structure } = factsOf(type);
  if (structure?.kind === 'template') return { ...text(), pattern: structure.pattern.source };
  if (structure?.kind === 'choice')
    return { ...enumOf([...structure.names.values()]), description: structure.doc };
  if (typeof raw === 'object') {
    // Without the compile step, a numeric enum is read by name and written by number.
    const values = Object.values(raw);
    return values.every((each) => typeof each === 'string') ? enumOf(values) : {};
  }
  if (valueTypeOf(raw) instanceof DecimalType) return { type: 'number' };
  return PLAIN.get(raw) ?? (raw.prototype && TEMPORAL[temporalNameOf(raw.prototype as object) ?? '']);
}

function enumOf(literals: readonly unknown[]): JsonSchema {
  const values = literals.map((each) => (typeof each === 'bigint' ? Number(each) : each));
  const types = [...new Set(values.map((each) => typeof each))];
  if (values.length === 0) return { not: {} };
  return {
    type: types.length > 1 ? types : values.every(Number.isInteger) ? 'integer' : types[0],
    enum: values,
  };
}

function sampleDateOf(type: TypeDescriptor): object | undefined {
  return type.getType() === Date ? new Date('2030-12-31T18:45:00Z') : valueTypeOf(type.getType())?.sample?.();
}
