import { createAnnotation } from '../../lang/annotations.js';
import { ConfigurationError, rejectUnknownKeys } from '../../lang/ConfigurationError.js';
import { DateFormatter, ISO } from './DateFormatter.js';

/** What `@DateTimeFormat` takes. A `pattern` overrules `iso`. */
export interface DateTimeFormatAttributes {
  readonly pattern?: string;
  readonly iso?: ISO;
  readonly fallbackPatterns?: readonly string[];
}

/** The formatter is built as the class is defined, so a bad pattern stops the start-up. */
function toFormatter(given: string | DateTimeFormatAttributes = {}): DateFormatter {
  const attributes = typeof given === 'string' ? { pattern: given } : given;
  rejectUnknownKeys('@DateTimeFormat', attributes, ['pattern', 'iso', 'fallbackPatterns']);
  const { pattern, iso, fallbackPatterns = [] }: DateTimeFormatAttributes = attributes;
  if (iso !== undefined && !Object.hasOwn(ISO, iso)) {
    throw new ConfigurationError(
      'DS_INVALID_DATE_PATTERN',
      `@DateTimeFormat: "${iso}" is no ISO form. Use DateTimeFormat.ISO.DATE, TIME or DATE_TIME.`,
    );
  }
  const formatter = new DateFormatter(pattern);
  if (iso && pattern === undefined) formatter.setIso(iso);
  formatter.setFallbackPatterns(...fallbackPatterns);
  return formatter;
}

/** Gives the format of a parameter or form field that is a `Date`, a date or time of Temporal, or a list of them. */
export const DateTimeFormat = Object.assign(createAnnotation('DateTimeFormat', toFormatter), { ISO });
