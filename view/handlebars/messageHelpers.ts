import { isResolvable } from '../../core/context/messages/AbstractMessageSource.js';
import { RequestContextUtils } from '../../core/web/context/RequestContextUtils.js';
import type { HelperOptions } from './HelperOptions.js';

export const MESSAGE_HELPERS = {
  /**
   * `{{t "cart.items" count}}` gives a message in the request's locale, and `{{t error}}` that of a field error.
   * An unknown code gives `default="…"`, or else `??code_locale??`, which is hard to overlook.
   */
  t(code: unknown, ...rest: unknown[]): string {
    const { hash, data } = rest.pop() as HelperOptions;
    const messages = RequestContextUtils.getMessageSource(data.request);
    const locale = RequestContextUtils.getLocale(data.request);
    if (isResolvable(code) && !messages) return code.getDefaultMessage() ?? code.getCodes().at(-1) ?? '';
    if (!messages) throw new Error('The helper "t" has no messages to look in. Set the "messages" option.');
    if (isResolvable(code)) return messages.getMessage(code, locale);

    const fallback = hash['default'] == null ? null : String(hash['default']);
    return messages.getMessage(String(code), rest, fallback, locale) ?? `??${code}_${locale.toString()}??`;
  },
};
