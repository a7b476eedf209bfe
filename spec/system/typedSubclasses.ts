// Only compiled. Overrides with the package's own signatures, beside those of Spring's that the twins use.
import {
  BasicErrorController,
  DefaultHandlerExceptionResolver,
  DispatcherServlet,
  type ErrorAttributeOptions,
  ErrorResponse,
  type HttpServletRequest,
  type HttpServletResponse,
  type Locale,
  type ModelAndView,
  ResponseEntity,
  SimpleMappingExceptionResolver,
} from 'dispatcher-servlet';

export class Errors extends BasicErrorController {
  override error(request: HttpServletRequest, response: HttpServletResponse) {
    return request.isSecure() ? super.error(request, response) : ResponseEntity.ok({ hidden: true });
  }

  protected override async getErrorAttributes(request: HttpServletRequest, response: HttpServletResponse) {
    return { all: await super.getErrorAttributes(request, response) };
  }

  protected override getErrorAttributeOptions(request: HttpServletRequest): ErrorAttributeOptions {
    return super.getErrorAttributeOptions(request).including('MESSAGE');
  }
}

export class Sorry extends SimpleMappingExceptionResolver {
  protected override doResolveException(request: HttpServletRequest, response: HttpServletResponse) {
    const statusCode = this.determineStatusCode(request, 'sorry');
    if (statusCode != null) this.applyStatusCodeIfPossible(request, response, statusCode);
    return null;
  }
}

export class Pages extends SimpleMappingExceptionResolver {
  protected override applyStatusCodeIfPossible(
    request: HttpServletRequest,
    response: HttpServletResponse,
    statusCode: number,
  ) {
    super.applyStatusCodeIfPossible(request, response, Math.min(statusCode, 500));
  }

  protected override getModelAndView(viewName: string, ex: Error, request: HttpServletRequest): ModelAndView {
    return super.getModelAndView(viewName, ex, request).addObject('path', request.getRequestURI());
  }
}

export class Statuses extends DefaultHandlerExceptionResolver {
  protected override doResolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ) {
    const detail: string | null = ex instanceof ErrorResponse ? ex.getBody().getDetail() : ex.message;
    return super.doResolveException(request, response, handler, ex)?.addObject('detail', detail) ?? null;
  }
}

export class Localised extends DispatcherServlet {
  protected override resolveViewName(viewName: string, locale: Locale, request: HttpServletRequest) {
    return super.resolveViewName(`${locale}/${viewName}`, locale, request);
  }
}

export class Themed extends DispatcherServlet {
  protected override resolveViewName(
    viewName: string,
    model: Map<string, unknown> | null,
    locale: Locale,
    request: HttpServletRequest,
  ) {
    return super.resolveViewName(`${model?.get('theme')}/${viewName}`, model, locale, request);
  }
}
