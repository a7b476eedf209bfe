import { IncomingMessage, ServerResponse } from 'node:http';
import { Readable, Writable } from 'node:stream';
import { UriComponentsBuilder } from '../../http/uri/UriComponentsBuilder.js';
import { Locale } from '../../lang/Locale.js';
import { isSubclass } from '../../lang/types.js';
import { isFetchRequestClass } from '../../lang/webTypes.js';
import { ServletUriComponentsBuilder } from '../../web/context/ServletUriComponentsBuilder.js';
import { ServletException } from '../../web/exceptions/ServletException.js';
import { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { HttpServletResponse } from '../../web/HttpServletResponse.js';
import { MultipartRequest } from '../../web/multipart/MultipartRequest.js';
import { requireParts } from '../../web/exchange/requestParts.js';
import { Principal } from '../../web/request/Principal.js';
import { RequestContextUtils } from '../../web/context/RequestContextUtils.js';
import { PrintWriter } from '../../web/response/PrintWriter.js';
import { ServletOutputStream } from '../../web/response/ServletOutputStream.js';
import { ServletWebRequest } from '../../web/ServletWebRequest.js';
import { HttpSession } from '../../web/session/HttpSession.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { MethodParameter } from '../HandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import { afterReadingParts } from './multipartArguments.js';
import { absentArgument } from '../parameterDescriptions.js';
import { toFetchRequest } from './toFetchRequest.js';

const FROM_REQUEST = new Map<
  unknown,
  (request: HttpServletRequest, webRequest: ServletWebRequest) => unknown
>([
  // Their `getParameter` cannot wait, so lazily resolved parts are read before they are handed over.
  [HttpServletRequest, (request) => afterReadingParts(request, () => request)],
  [ServletWebRequest, (request, webRequest) => afterReadingParts(request, () => webRequest)],
  [HttpSession, (request) => request.getSession()],
  [IncomingMessage, (request) => request.raw],
  [Readable, (request) => request.getInputStream()],
  [MultipartRequest, requireParts],
  [Locale, (request) => RequestContextUtils.getLocale(request)],
  [UriComponentsBuilder, ServletUriComponentsBuilder.fromServletMapping],
  [ServletUriComponentsBuilder, ServletUriComponentsBuilder.fromServletMapping],
  [AbortSignal, (request) => request.getSignal()],
]);

const FROM_RESPONSE = new Map<unknown, (response: HttpServletResponse) => unknown>([
  [HttpServletResponse, (response) => response],
  [ServerResponse, (response) => response.raw],
  [PrintWriter, (response) => response.getWriter()],
  [Writable, (response) => response.getOutputStream()],
  [ServletOutputStream, (response) => response.getOutputStream()],
]);

/** Supplies the request, or a part of it, by the parameter's type. */
export class ServletRequestMethodArgumentResolver implements HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter): boolean {
    return (
      FROM_REQUEST.has(parameter.getParameterType()) || isFetchRequestClass(parameter.getParameterType())
    );
  }

  resolveArgument(
    parameter: MethodParameter,
    _container: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): unknown {
    return (FROM_REQUEST.get(parameter.getParameterType()) ?? toFetchRequest)(
      webRequest.getRequest(),
      webRequest,
    );
  }
}

/** Supplies the response, or a way to write to it. A method that takes one and returns nothing gets no view. */
export class ServletResponseMethodArgumentResolver implements HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter): boolean {
    return FROM_RESPONSE.has(parameter.getParameterType());
  }

  resolveArgument(
    parameter: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): unknown {
    mavContainer.setRequestHandled(true);
    return FROM_RESPONSE.get(parameter.getParameterType())!(webRequest.getResponse());
  }
}

/** Supplies the user that a filter has set, or `undefined`. */
export class PrincipalMethodArgumentResolver implements HandlerMethodArgumentResolver {
  supportsParameter(parameter: MethodParameter): boolean {
    return isSubclass(parameter.getParameterType(), Principal);
  }

  resolveArgument(
    parameter: MethodParameter,
    _container: ModelAndViewContainer,
    webRequest: ServletWebRequest,
  ): unknown {
    const principal = webRequest.getUserPrincipal() ?? undefined;
    const type = parameter.getParameterType()!;
    if (principal === undefined) return absentArgument(parameter, 'nobody is signed in');
    if (type === Principal || principal instanceof type) return principal;
    throw new ServletException(`${parameter.toString()}: the current user is not a ${type.name}`);
  }
}
