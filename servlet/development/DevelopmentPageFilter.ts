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
import type { ErrorReport } from '../contract/ErrorReport.js';
import { statusOfUnresolved } from '../container/dispatch/ErrorDispatcher.js';
import { EXPLANATION_ATTRIBUTE } from '../error/DefaultErrorAttributes.js';
import type { Filter, FilterChain } from '../filter/Filter.js';
import { reportOutcome } from '../container/dispatch/reportOutcome.js';
import type { RequestMappingHandlerMapping } from '../mapping/RequestMappingHandlerMapping.js';
import { explanationFor } from './explanationFor.js';
import { type NearRoute, nearestRoutes } from './nearestRoutes.js';
import { renderDevelopmentPage } from './renderDevelopmentPage.js';
import { renderRoutesPage, ROUTES_PATH } from './renderRoutesPage.js';
import { RESOLUTION_LOG } from './resolutionLog.js';
import { Timeline } from './Timeline.js';

/**
 * Outermost in development. For a browser, it shows the development page in place of the error page: after an
 * unresolved error, and after a 404 for an unmapped URL that no advice has answered. Any other client gets the error
 * page's own body, with one more member that explains it.
 */
export class DevelopmentPageFilter implements Filter {
  readonly #mapping: RequestMappingHandlerMapping;
  readonly #errorPath: string;
  readonly #reportErrors: () => Promise<ErrorReport>;

  constructor(
    mapping: RequestMappingHandlerMapping,
    errorPath: string,
    reportErrors: () => Promise<ErrorReport>,
  ) {
    this.#mapping = mapping;
    this.#errorPath = errorPath;
    this.#reportErrors = reportErrors;
  }

  async doFilter(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    if (this.#asksForRoutes(request))
      return send(response, 200, renderRoutesPage(await this.#reportErrors()));
    const isBrowser = request.getHeaders('accept').join().includes('text/html');
    const timeline = new Timeline(request);
    const show = (status: number, subject: Error | readonly NearRoute[]): void =>
      send(
        response,
        status,
        renderDevelopmentPage(request, HttpStatus.valueOf(status), subject, timeline.steps),
      );
    const explain = (error: Error, nearest?: readonly NearRoute[]): void =>
      request.setAttribute(EXPLANATION_ATTRIBUTE, explanationFor(error, timeline.steps, nearest));
    addObserver(request, RESOLUTION_LOG);
    addObserver(request, timeline);
    try {
      await chain.doFilter(request, response);
    } catch (thrown) {
      const error = toError(thrown);
      if (!isBrowser) explain(error);
      if (!isBrowser || outputOf(response).isHeadSent) throw thrown;
      reportOutcome(request, response, error);
      return show(statusOfUnresolved(error), error);
    }
    const resolved = request.getAttribute<Error>(EXCEPTION_ATTRIBUTE);
    if (!resolved || !outputOf(response).sentError) return;
    const isUnmapped =
      resolved instanceof NoResourceFoundException || resolved instanceof NoHandlerFoundException;
    const nearest = isUnmapped ? this.#nearestRoutes(request) : undefined;
    if (!isBrowser) explain(resolved, nearest);
    else if (nearest) show(404, nearest);
  }

  /** A route of the application's own at that path goes first. */
  #asksForRoutes(request: HttpServletRequest): boolean {
    if (request.getMethod() !== 'GET' || request.getRequestURI() !== request.getContextPath() + ROUTES_PATH)
      return false;
    return ![...this.#mapping.getHandlerMethods().keys()].some((info) =>
      info.getPatternValues().includes(ROUTES_PATH),
    );
  }

  #nearestRoutes(request: HttpServletRequest): NearRoute[] {
    // Nobody who mistypes a URL was looking for the error page.
    const routes = [...this.#mapping.getHandlerMethods()].filter(
      ([info]) => !info.getPatternValues().includes(this.#errorPath),
    );
    return nearestRoutes(routes, request);
  }
}

function send(response: HttpServletResponse, status: number, page: string): void {
  outputOf(response).reopen(status);
  response.setContentType('text/html;charset=UTF-8');
  response.setHeader('Cache-Control', 'no-store');
  // This replaces an application's own policy, which would likely block the inline style.
  response.setHeader('Content-Security-Policy', "default-src 'none'; style-src 'unsafe-inline'");
  writeBody(response, page);
}
