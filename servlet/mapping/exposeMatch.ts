import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import {
  BEST_MATCHING_PATTERN_ATTRIBUTE,
  PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
  URI_TEMPLATE_VARIABLES_ATTRIBUTE,
  MATRIX_CONTENT_ATTRIBUTE,
} from '../../core/web/request/requestAttributes.js';
import { splitSegments } from '../../core/web/request/RequestPath.js';
import { pathOf } from '../../core/web/wrapper/pathOf.js';
import { extractMatrixContent } from '../pattern/matrixContent.js';
import { exposeSpelling } from '../pattern/pathSpellings.js';
import type { RequestMappingInfo } from './RequestMappingInfo.js';

/** Leaves in the request what later steps need of a match: its pattern, the variables, and the types to write in. */
export function exposeMatch(mapping: RequestMappingInfo, request: HttpServletRequest): void {
  const paths = mapping.getPathPatternsCondition();
  const pattern = paths.getFirstPattern();
  const sent = pathOf(request).segments;
  const spelling = paths.spellingOf(sent);
  if (spelling !== sent) exposeSpelling(request, spelling);
  request.setAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE, pattern.getPatternString());
  request.setAttribute(URI_TEMPLATE_VARIABLES_ATTRIBUTE, pattern.extractVariables(spelling));
  if (pathOf(request).uri.includes(';')) {
    const written = splitSegments(pathOf(request).pathWithinApplication);
    request.setAttribute(MATRIX_CONTENT_ATTRIBUTE, extractMatrixContent(pattern, spelling, written));
  }

  const producible = mapping.getProducesCondition().getProducibleMediaTypes();
  if (producible.length > 0) request.setAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, producible);
}
