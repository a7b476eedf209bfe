import { HttpStatus } from '../../core/http/HttpStatus.js';
import {
  NoHandlerFoundException,
  NoResourceFoundException,
} from '../../core/web/exceptions/mappingExceptions.js';
import { toError } from '../../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { addObserver } from '../../core/web/observe/observers.js';
import { EXCEPTION_ATTRIBUTE } from '../../core/web/request/requestAttributes.js';
import { outputOf } from '../../core/web/response/ResponseOutput.js';
import { writeBody } from '../../core/web/wrapper/writeBody.js';
import { statusOfUnresolved } from '../container/dispatch/ErrorDispatcher.js';
import type { Filter, FilterChain } from '../filter/Filter.js';
import { reportOutcome } from '../container/dispatch/reportOutcome.js';
import type { RequestMappingHandlerMapping } from '../mapping/RequestMappingHandlerMapping.js';
import { type NearRoute, nearestRoutes } from './nearestRoutes.js';
import { renderDevelopmentPage } from './renderDevelopmentPage.js';
import { RESOLUTION_LOG } from './resolutionLog.js';
import { Timeline } from './Timeline.js';

/**
 * Outermost in development. For a browser, it shows the development page in place of the error page: after an
 * unresolved error, and after a 404 for an unmapped URL that no advice has answered.
 */
export class DevelopmentPageFilter implements Filter {
  readonly #mapping: RequestMappingHandlerMapping;
  readonly #errorPath: string;

  constructor(mapping: RequestMappingHandlerMapping, errorPath: string) {
    this.#mapping = mapping;
    this.#errorPath = errorPath;
  }

  async doFilter(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    addObserver(request, RESOLUTION_LOG);
    if (!request.getHeaders('accept').join().includes('text/html')) return chain.doFilter(request, response);
    const timeline = new Timeline(request);
    addObserver(request, timeline);
    try {
      await chain.doFilter(request, response);
    } catch (thrown) {
      if (outputOf(response).isHeadSent) throw thrown;
      const error = toError(thrown);
      reportOutcome(request, response, error);
      return show(request, response, statusOfUnresolved(error), error, timeline);
    }
    const resolved = request.getAttribute(EXCEPTION_ATTRIBUTE);
    const isUnmapped =
      resolved instanceof NoResourceFoundException || resolved instanceof NoHandlerFoundException;
    if (!isUnmapped || !outputOf(response).sentError) return;
    // Nobody who mistypes a URL was looking for the error page.
    const routes = [...this.#mapping.getHandlerMethods()].filter(
      ([info]) => !info.getPatternValues().includes(this.#errorPath),
    );
    show(request, response, 404, nearestRoutes(routes, request), timeline);
  }
}

function show(
  request: HttpServletRequest,
  response: HttpServletResponse,
  status: number,
  subject: Error | readonly NearRoute[],
  { steps }: Timeline,
): void {
  const page = renderDevelopmentPage(request, HttpStatus.valueOf(status), subject, steps);
  outputOf(response).reopen(status);
  response.setContentType('text/html;charset=UTF-8');
  response.setHeader('Cache-Control', 'no-store');
  // This replaces an application's own policy, which would likely block the inline style.
  response.setHeader('Content-Security-Policy', "default-src 'none'; style-src 'unsafe-inline'");
  writeBody(response, page);
}
