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
import { type Accepted, matchProduces } from './RouteMatch.js';

/**
 * Explains why none of the mappings for a request's path takes it. The conditions are tried one after another,
 * and the first that leaves no mapping standing is the answer: 405, 415, 406, then 400. If only a `headers`
 * condition failed, the result is null and the request counts as unmapped.
 */
export function handleNoMatch(
  byPath: readonly RequestMappingInfo[],
  request: HttpServletRequest,
  accepted: Accepted,
): HandlerMethod | null {
  if (byPath.length === 0) return null;

  const byMethod = byPath.filter((info) => info.rankMethod(request) >= 0);
  if (byMethod.length === 0) {
    const allowed = [...new Set(byPath.flatMap(({ methods }) => methods))];
    const asksForOptions =
      request.getMethod() === 'OPTIONS' || (request.getMethod() === 'HEAD' && allowed.includes('QUERY'));
    if (asksForOptions) return optionsHandlerFor(byPath, allowed);
    throw new HttpRequestMethodNotSupportedException(request.getMethod(), allowed);
  }

  const byContentType = byMethod.filter(({ consumes }) => consumes.getMatchingCondition(request));
  if (byContentType.length === 0) {
    throw new HttpMediaTypeNotSupportedException(
      contentTypeOf(request),
      consumedBy(byMethod),
      request.getMethod(),
    );
  }

  const byAccept = byContentType.filter((info) => matchProduces(info, request, accepted));
  if (byAccept.length === 0) {
    throw new HttpMediaTypeNotAcceptableException(
      distinctMediaTypes(byContentType.flatMap(({ produces }) => produces.mediaTypes)),
    );
  }

  if (byAccept.some(({ params }) => params.matches(request))) return null;
  const conditions = byAccept.map(({ params }) => params.expressions.map(({ text }) => text));
  throw new UnsatisfiedServletRequestParameterException(conditions, request.getParameterMap());
}

function consumedBy(infos: readonly RequestMappingInfo[]): MediaType[] {
  return distinctMediaTypes(infos.flatMap(({ consumes }) => consumes.mediaTypes));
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

function optionsHandlerFor(infos: readonly RequestMappingInfo[], declared: readonly string[]): HandlerMethod {
  const implied = declared.flatMap((method) =>
    method === 'GET' || method === 'QUERY' ? [method, 'HEAD'] : method,
  );
  const consumedWith = (method: string): string =>
    consumedBy(infos.filter(({ methods }) => methods.length === 0 || methods.includes(method))).join(', ');

  const headers = new HttpHeaders({
    'Accept-Patch': consumedWith('PATCH'),
    'Accept-Query': consumedWith('QUERY'),
  });
  headers.setAllow(declared.length === 0 ? ANY_METHOD : new Set([...implied, 'OPTIONS']));
  return new HandlerMethod(new HttpOptionsHandler(headers), 'handle');
}
