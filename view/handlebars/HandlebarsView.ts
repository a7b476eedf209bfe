import { assignEntries } from '../../core/lang/types.js';
import { pathVariablesOf } from '../../core/method/arguments/namedValueResolvers.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { RequestContextUtils } from '../../core/web/context/RequestContextUtils.js';
import type { View } from '../../core/web/model/View.js';
import { writePage } from '../../core/web/wrapper/writeBody.js';
import type { Template } from './TemplateDirectory.js';

const HTML = 'text/html;charset=UTF-8';

/**
 * Renders one template with the model and the path variables. The page is built whole before any of it is
 * handed to the response, so a failure halfway leaves nothing behind.
 */
export class HandlebarsView implements View {
  readonly #template: Template;

  constructor(template: Template) {
    this.#template = template;
  }

  getContentType(): string {
    return HTML;
  }

  render(model: Map<string, unknown>, request: HttpServletRequest, response: HttpServletResponse): void {
    const context = assignEntries(Object.assign({}, pathVariablesOf(request)), model);
    const locale = RequestContextUtils.getLocale(request).toLanguageTag();
    const data = { request, locale, contextPath: request.getContextPath() };
    // Getters work, as in `{{ex.name}}`. Methods, `constructor` and `__proto__` stay hidden.
    const page = this.#template(context, {
      allowProtoPropertiesByDefault: true,
      allowProtoMethodsByDefault: false,
      data,
    });

    if (!response.getContentType()) response.setHeader('Content-Type', HTML);
    writePage(response, page);
  }
}
