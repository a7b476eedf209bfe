import { MalformedInputException } from '../../http/charsets.js';
import { exchangeOf } from '../exchange/Exchange.js';
import { InvalidParameterException } from '../exceptions/inputExceptions.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';
import { RequestPath } from '../request/RequestPath.js';

const rewritten = new WeakMap<HttpServletRequest, RequestPath>();

/** The path that mappings and interceptors go by: the one that was parsed on arrival, unless a wrapper gives another. */
export function pathOf(request: HttpServletRequest): RequestPath {
  const { path } = exchangeOf(request).dispatch;
  const uri = request.getRequestURI();
  const contextPath = request.getContextPath();
  if (uri === path.uri && contextPath === path.contextPath) return path;

  const known = rewritten.get(request);
  if (known?.uri === uri && known.contextPath === contextPath) return known;
  if (!`${uri}/`.startsWith(`${contextPath}/`))
    throw new TypeError(
      `A wrapper's request URI "${uri}" does not start with its context path "${contextPath}"`,
    );
  try {
    const parsed = RequestPath.parse(uri.slice(contextPath.length) || '/').withContextPath(contextPath);
    rewritten.set(request, parsed);
    return parsed;
  } catch (error) {
    throw error instanceof MalformedInputException ? new InvalidParameterException(error.message) : error;
  }
}
