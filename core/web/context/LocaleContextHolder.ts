import type { Locale } from '../../lang/Locale.js';
import { currentRequest } from './RequestContexts.js';
import { RequestContextUtils } from './RequestContextUtils.js';

/**
 * The locale of the request that the running code serves. It needs the request context, which is on if a component's
 * class names this one, or if `RequestContextHolder` is among the components.
 */
export class LocaleContextHolder {
  /** Where Spring falls back on the default locale, this throws: the context may merely be off. */
  static getLocale(): Locale {
    return RequestContextUtils.getLocale(currentRequest());
  }
}
