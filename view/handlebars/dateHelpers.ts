import { DateTimeFormat } from '../../core/bind/format/DateTimeFormat.js';
import { DateFormatter, statedFormatOf } from '../../core/bind/format/DateFormatter.js';
import { type BindingResult, recorderOf } from '../../core/bind/validation/BindingResult.js';
import { BoundedCache } from '../../core/lang/BoundedCache.js';
import { valueTypeOfInstance } from '../../core/value/valueTypes.js';
import { RequestContextUtils } from '../../core/web/context/RequestContextUtils.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HelperOptions } from './HelperOptions.js';

const formatters = new BoundedCache((pattern) => new DateFormatter(pattern));

export const DATE_HELPERS = {
  /** `{{formatTemporal pet.born "d MMMM yyyy"}}`, for a Temporal value or a `Date`. Null gives nothing. */
  formatTemporal(value: unknown, pattern: string, options: HelperOptions): string {
    if (typeof pattern !== 'string')
      throw new Error('formatTemporal takes a value and a pattern, as in (formatTemporal born "d MMM yyyy")');
    if (value == null) return '';
    const formatter = formatters.get(pattern);
    if (value instanceof Date) return formatter.print(value);
    const type = valueTypeOfInstance(value);
    if (!type?.takesFormat) throw new Error(`formatTemporal "${pattern}" was given no date or time`);
    return type.print(
      value,
      () => RequestContextUtils.getLocale(options.data.request),
      statedFormatOf(formatter),
    );
  },
};

/**
 * A field's date or time as an `<input>` needs it: a browser leaves one blank whose value is not ISO text without
 * an offset. Nothing for any other field, and for one whose pattern or formatter the application has chosen.
 */
export function inputValueOf(
  result: BindingResult,
  field: string,
  request: HttpServletRequest,
): string | undefined {
  const error = result.getFieldError(field);
  const value = error ? error.rejectedValue : result.getRawFieldValue(field);
  const valueType = valueTypeOfInstance(value);
  if (!(value instanceof Date) && !valueType?.takesFormat) return undefined;

  const type = result.getFieldType(field);
  const annotation = type?.getAnnotation(DateTimeFormat);
  const { pattern, iso } = annotation ? statedFormatOf(annotation) : {};
  if (pattern || (type && recorderOf(result).printer?.isCustomized(type, field))) return undefined;
  if (!(value instanceof Date)) return iso ? undefined : valueType!.show(value as object);

  const [day, time] = value
    .toISOString()
    .replace(/(?::00)?\.000Z$|Z$/, '')
    .split('T');
  if (iso === 'DATE' || iso === 'TIME') return iso === 'DATE' ? day : time;
  // Only what was sent tells whether midnight belongs to a `date` or to a `datetime-local`.
  const isDay = !iso && time === '00:00' && !request.getParameter(field)?.includes('T');
  return isDay ? day : `${day}T${time}`;
}
