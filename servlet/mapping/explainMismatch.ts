import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import { ANY_METHOD } from '../../core/http/HttpMethod.js';
import { distinctMediaTypes, MediaType } from '../../core/http/MediaType.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import {
  HttpMediaTypeNotAcceptableException,
  HttpMediaTypeNotSupportedException,
} from '../../core/web/exceptions/HttpMediaTypeException.js';
import { HttpRequestMethodNotSupportedException } from '../../core/web/exceptions/mappingExceptions.js';
import { UnsatisfiedServletRequestParameterException } from '../../core/web/exceptions/ServletRequestBindingException.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { RequestMappingInfo } from './RequestMappingInfo.js';
import { boot3Of } from '../../core/web/exchange/Exchange.js';

/**
 * Explains why none of the mappings for a request's path takes it. The conditions are tried one after another,
 * and the first that leaves no mapping standing is the answer: 405, 415, 406, then 400. If only a `headers`
 * or custom condition failed, the result is null and the request counts as unmapped.
 */
export function explainMismatch(
  infos: readonly RequestMappingInfo[],
  request: HttpServletRequest,
): HandlerMethod | null {
  const byPath = infos.filter((info) => info.getPathPatternsCondition().getMatchingCondition(request));
  if (byPath.length === 0) return null;

  const byMethod = byPath.filter((info) => info.getMethodsCondition().getMatchingCondition(request));
  if (byMethod.length === 0) {
    const allowed = [...new Set(byPath.flatMap(methodsOf))];
    const asksForOptions =
      request.getMethod() === 'OPTIONS' || (request.getMethod() === 'HEAD' && allowed.includes('QUERY'));
    if (asksForOptions) return optionsHandlerFor(byPath, allowed, request);
    throw new HttpRequestMethodNotSupportedException(request.getMethod(), allowed);
  }

  const byContentType = byMethod.filter((info) => info.getConsumesCondition().getMatchingCondition(request));
  if (byContentType.length === 0) {
    throw new HttpMediaTypeNotSupportedException(
      contentTypeOf(request),
      consumedBy(byMethod),
      request.getMethod(),
    );
  }

  const byAccept = byContentType.filter((info) => info.getProducesCondition().getMatchingCondition(request));
  if (byAccept.length === 0) {
    throw new HttpMediaTypeNotAcceptableException(
      distinctMediaTypes(
        byContentType.flatMap((info) => info.getProducesCondition().getProducibleMediaTypes()),
      ),
    );
  }

  if (byAccept.some((info) => info.getParamsCondition().getMatchingCondition(request))) return null;
  const conditions = byAccept.map((info) => info.getParamsCondition().getExpressions().map(String));
  throw new UnsatisfiedServletRequestParameterException(conditions, request.getParameterMap());
}

function methodsOf(info: RequestMappingInfo): string[] {
  return info.getMethodsCondition().getMethods();
}

function consumedBy(infos: readonly RequestMappingInfo[]): MediaType[] {
  return distinctMediaTypes(infos.flatMap((info) => info.getConsumesCondition().getConsumableMediaTypes()));
}

/** The request's type, or the reason why it cannot be parsed. */
function contentTypeOf(request: HttpServletRequest): MediaType | string | null {
  const text = request.getContentType();
  try {
    return text ? MediaType.parseMediaType(text) : null;
  } catch (error) {
    return (error as Error).message;
  }
}

/** Answers OPTIONS. It is a handler method like any other, so interceptors and advice apply to it. */
class HttpOptionsHandler {
  constructor(readonly headers: HttpHeaders) {}

  handle(): HttpHeaders {
    return this.headers;
  }
}

function optionsHandlerFor(
  infos: readonly RequestMappingInfo[],
  declared: readonly string[],
  request: HttpServletRequest,
): HandlerMethod {
  const implied = declared.flatMap((method) =>
    method === 'GET' || method === 'QUERY' ? [method, 'HEAD'] : method,
  );
  const consumedWith = (method: string): string =>
    consumedBy(infos.filter((info) => methodsOf(info).length === 0 || methodsOf(info).includes(method))).join(
      ', ',
    );

  const headers = new HttpHeaders({
    'Accept-Patch': consumedWith('PATCH'),
    'Accept-Query': consumedWith('QUERY'),
  });
  headers.setAllow(declared.length === 0 ? ANY_METHOD : new Set([...implied, 'OPTIONS']));
  boot3Of(request)?.forgetQueryMethod(headers, declared);
  return new HandlerMethod(new HttpOptionsHandler(headers), 'handle');
}
