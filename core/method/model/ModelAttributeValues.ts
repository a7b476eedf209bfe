import { isBeanClass } from '../../bind/beans/BeanProperty.js';
import { BeanType } from '../../bind/beans/BeanType.js';
import { recorderOf } from '../../bind/validation/BindingResult.js';
import type { WebDataBinder } from '../../bind/WebDataBinder.js';
import { atOnce } from '../../lang/synchronous.js';
import { classOf } from '../../lang/types.js';
import { boot3Of, exchangeOf } from '../../web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../web/wrapper/HttpServletRequestWrapper.js';
import { pathVariablesOf } from '../arguments/namedValueResolvers.js';

/**
 * What a request offers a form object: its parameters and files, then path variables, then headers, the first of each
 * name. Parameters are sorted by name, as in Spring, which puts `tags` before `tags[0]` and orders the errors.
 */
export function valuesToBind(
  request: HttpServletRequest,
  binder: WebDataBinder,
): Map<string, readonly unknown[]> {
  const values = new Map<string, readonly unknown[]>();
  // Through the methods that Spring calls, which are the ones that a wrapper overrides.
  for (const name of [...request.getParameterNames()].sort()) {
    const given = request.getParameterValues(name);
    if (given?.length) values.set(name, given);
  }
  exchangeOf(request)
    .multipart?.getMultiFileMap()
    .forEach((files, name) => values.set(name, files));
  for (const [name, value] of Object.entries(pathVariablesOf(request)))
    if (!values.has(name)) values.set(name, [value]);
  addHeaders(values, request, binder);
  return values;
}

/** `X-Trace` is offered as `xTrace`. An object of no type would take every header, so it is offered none. */
function addHeaders(
  values: Map<string, readonly unknown[]>,
  request: HttpServletRequest,
  binder: WebDataBinder,
): void {
  const type = classOf(binder.getTarget()!);
  const { targetType } = recorderOf(binder.getBindingResult());
  const bean = isBeanClass(type) ? BeanType.ofClass(type) : targetType && BeanType.of(targetType);
  if (!bean) return;
  // Only the raw names have the capitals from which a field's name is made.
  const sent = (request.raw.rawHeaders ?? []).filter((_, index) => index % 2 === 0);
  const isWrapped = request instanceof HttpServletRequestWrapper;
  for (const header of isWrapped ? [...sent, ...request.getHeaderNames()] : sent) {
    if (isWrapped && request.getHeaders(header).length === 0) continue;
    const spelt = boot3Of(request)?.headerName(header) ?? header;
    const name = spelt.charAt(0).toLowerCase() + spelt.slice(1).replaceAll('-', '');
    if (
      bean.find(name) &&
      !values.has(name) &&
      atOnce(binder.getHeaderPredicate()(header), 'A header predicate')
    )
      values.set(name, request.getHeaders(header));
  }
}
