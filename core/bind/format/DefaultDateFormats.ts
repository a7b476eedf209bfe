import { temporalNameOf } from '../../value/valueTypes.js';
import type { RawType } from '../type/TypeDescriptor.js';
import { DateFormatter, ISO } from './DateFormatter.js';

/** Boot's `spring.mvc.format.*`: the formats of dates and times that have no `@DateTimeFormat`. Each is a pattern or `iso`. */
export class DefaultDateFormats {
  readonly #byName: Readonly<Record<string, DateFormatter | undefined>>;

  constructor(date: string | undefined, time: string | undefined, dateTime: string | undefined) {
    const [ofDate, ofDateTime] = [formatterOf(date, ISO.DATE), formatterOf(dateTime, ISO.DATE_TIME)];
    this.#byName = {
      Date: ofDate,
      PlainDate: ofDate,
      PlainTime: formatterOf(time, ISO.TIME),
      PlainDateTime: ofDateTime,
      ZonedDateTime: ofDateTime,
    };
  }

  find(type: RawType): DateFormatter | undefined {
    if (typeof type !== 'function') return undefined;
    return this.#byName[type === Date ? 'Date' : (temporalNameOf(type.prototype as object) ?? '')];
  }
}

function formatterOf(format: string | undefined, iso: ISO): DateFormatter | undefined {
  if (format === undefined) return undefined;
  if (!/^iso(-?offset)?$/i.test(format)) return new DateFormatter(format);
  const formatter = new DateFormatter();
  formatter.setIso(iso);
  return formatter;
}
