import type { Charge } from '../bind/convert/HeapTab.js';
import { JsonReadException } from '../bind/json/JsonReadException.js';
import type { JsonSettings } from '../bind/json/JsonSettings.js';
import { Pace } from '../lang/Pace.js';
import type { Class } from '../lang/types.js';
import { HttpMessageNotReadableException } from '../web/exceptions/HttpMessageConversionException.js';
import { exchangeOf } from '../web/exchange/Exchange.js';
import type { HttpInputMessage } from './HttpMessageConverter.js';
import { ServletInputMessage } from './serverHttpMessages.js';

/** What each JSON and XML converter works with. */
export const documentSettings = new WeakMap<object, JsonSettings>();

/** Reads JSON or XML, at once or by a promise, and reports a fault in it as Spring does. */
export function readDocument(read: () => unknown): unknown {
  try {
    const value = read();
    return value instanceof Promise ? value.catch(fail) : value;
  } catch (cause) {
    return fail(cause);
  }
}

function fail(cause: unknown): never {
  if (!(cause instanceof JsonReadException)) throw cause;
  // Spring says "JSON" whichever format Jackson was reading.
  throw new HttpMessageNotReadableException(`JSON parse error: ${cause.message}`, { cause });
}

/** Where the objects that are made from a message are paid for. One that is no request's has no budget. */
export function chargeFor(message: HttpInputMessage): Charge | undefined {
  if (!(message instanceof ServletInputMessage)) return undefined;
  return (bytes) => exchangeOf(message.getServletRequest()).account.enlarge(bytes);
}

/**
 * A large body is read with pauses, and so gives a promise. A subclass that works on what `super` has read would
 * meet that only in production, so it is read for in one go.
 */
export function paceFor(converter: object, base: Class): Pace {
  const isOwn = (name: string): boolean => Reflect.get(converter, name) === Reflect.get(base.prototype, name);
  return isOwn('read') && isOwn('readInternal') ? new Pace() : Pace.UNBROKEN;
}
