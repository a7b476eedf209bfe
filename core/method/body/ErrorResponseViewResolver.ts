import {
  type ContentNegotiationManager,
  tryResolveMediaTypes,
} from '../../accept/ContentNegotiationManager.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import { MediaType } from '../../http/MediaType.js';
import type { ProblemDetail } from '../../http/ProblemDetail.js';
import type { Awaitable } from '../../lang/types.js';
import type { ErrorResponse } from '../../web/exceptions/ErrorResponse.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import type { ModelAndView } from '../../web/model/ModelAndView.js';
import { PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE } from '../../web/request/requestAttributes.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';

/** Chooses a page for a problem that an exception handler returns to a client that prefers HTML. */
export interface ErrorResponseViewResolver {
  /** Nothing means that the problem is written as a body. `errorResponse` is null unless the handler returned one. */
  resolveErrorView(
    request: HttpServletRequest,
    problemDetail: ProblemDetail,
    errorResponse: ErrorResponse | null,
  ): Awaitable<ModelAndView | null | undefined>;
}

/** Puts a page in the place of a problem. True means that it has, and that no body is to be written. */
export type ProblemPages = (
  problem: ProblemDetail,
  errorResponse: ErrorResponse | null,
  mavContainer: ModelAndViewContainer,
  webRequest: ServletWebRequest,
) => Promise<boolean>;

export function problemPagesOf(
  resolver: ErrorResponseViewResolver,
  negotiation: ContentNegotiationManager,
): ProblemPages {
  return async (problem, errorResponse, mavContainer, webRequest) => {
    const [request, response] = [webRequest.getRequest(), webRequest.getResponse()];
    if (response.getContentType() !== null || !prefersHtml(request, negotiation)) return false;
    const mv = await resolver.resolveErrorView(request, problem, errorResponse);
    if (!mv) return false;
    mavContainer.setRequestHandled(false);
    mavContainer.setView(mv.getViewName() ?? mv.getView());
    mavContainer.getModel().addAllAttributes(mv.getModel());
    mavContainer.setStatus(mv.getStatus() ?? HttpStatus.valueOf(response.getStatus()));
    return true;
  };
}

/** Whether the handler may produce HTML, and that is the first type which the client names in full. */
function prefersHtml(request: HttpServletRequest, negotiation: ContentNegotiationManager): boolean {
  const isHtml = (type: MediaType): boolean => type.isCompatibleWith(MediaType.TEXT_HTML);
  const producible = request.getAttribute<readonly MediaType[]>(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE) ?? [];
  if (producible.length > 0 && !producible.some(isHtml)) return false;
  const preferred = tryResolveMediaTypes(negotiation, request)?.find((type) => type.isConcrete());
  return preferred !== undefined && isHtml(preferred);
}
