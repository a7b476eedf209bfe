import type { HttpStatus, HttpStatusCode } from '../core/http/HttpStatus.js';
import { andThen, type Awaitable, classOf } from '../core/lang/types.js';
import { pathVariablesOf } from '../core/method/arguments/namedValueResolvers.js';
import { isSimpleType } from '../core/method/arguments/RequestParamMethodArgumentResolver.js';
import { ServletException } from '../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { RESPONSE_STATUS_ATTRIBUTE } from '../core/web/request/requestAttributes.js';
import { RequestContextUtils } from '../core/web/context/RequestContextUtils.js';
import type { View } from '../core/web/model/View.js';
import { boot3Of } from '../core/web/exchange/Exchange.js';

/**
 * Redirects. Each `{name}` in the URL is filled from the model or the current path variables, and what is left
 * of the model's simple values becomes the query.
 */
export class RedirectView implements View {
  readonly #url: string;
  #contextRelative: boolean;
  #statusCode: HttpStatusCode | undefined;
  #exposeModelAttributes = true;
  #expandUriTemplateVariables = true;
  #propagateQueryParams = false;

  constructor(url: string, contextRelative = false) {
    this.#url = url;
    this.#contextRelative = contextRelative;
  }

  getUrl(): string {
    return this.#url;
  }

  isRedirectView(): boolean {
    return true;
  }

  /** Whether a URL that starts with `/` gets the context path in front. `redirect:` names always do. */
  setContextRelative(contextRelative: boolean): void {
    this.#contextRelative = contextRelative;
  }

  /** By default the handler's `@ResponseStatus`, else 302. */
  setStatusCode(status: HttpStatusCode): void {
    this.#statusCode = status;
  }

  setExposeModelAttributes(expose: boolean): void {
    this.#exposeModelAttributes = expose;
  }

  setExpandUriTemplateVariables(expand: boolean): void {
    this.#expandUriTemplateVariables = expand;
  }

  /** Whether the current request's query is carried over. */
  setPropagateQueryParams(propagate: boolean): void {
    this.#propagateQueryParams = propagate;
  }

  render(
    model: Map<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void> {
    const status =
      this.#statusCode ?? request.getAttribute<HttpStatus>(RESPONSE_STATUS_ATTRIBUTE) ?? undefined;
    const url = this.#createTargetUrl(new Map(model), request);
    return andThen(RequestContextUtils.saveOutputFlashMap(url, request, response), () => {
      if (status === undefined || !boot3Of(request)?.keepsTargetWithOwnStatus)
        return response.sendRedirect(url, status);
      response.setStatus(status);
      response.setHeader('Location', url);
    });
  }

  #createTargetUrl(unused: Map<string, unknown>, request: HttpServletRequest): string {
    let url =
      (this.#contextRelative && this.#url.startsWith('/') ? request.getContextPath() : '') + this.#url;
    if (this.#expandUriTemplateVariables) {
      url = url.replace(/\{([^/{}]+)\}/g, (_, name: string) => {
        const value = unused.has(name) ? unused.get(name) : pathVariablesOf(request)[name];
        unused.delete(name);
        if (value == null) throw new ServletException(`Model has no value for key '${name}'`);
        return encodePathSegment(toText(value));
      });
    }

    const query = [
      this.#propagateQueryParams ? request.getQueryString() : null,
      this.#exposeModelAttributes ? toQuery(unused) : null,
    ].filter(Boolean);
    if (query.length === 0) return url;
    const [, target, fragment] = /^([^#]*)(.*)$/s.exec(url)!;
    return `${target}${target!.includes('?') ? '&' : '?'}${query.join('&')}${fragment}`;
  }
}

function toQuery(model: Map<string, unknown>): string {
  const query = new URLSearchParams();
  for (const [name, value] of model) {
    const values: unknown[] = Array.isArray(value) || value instanceof Set ? [...value] : [value];
    if (!values.every((each) => each != null && isSimpleType(classOf(each)))) continue;
    for (const each of values) query.append(name, toText(each));
  }
  return query.toString();
}

function toText(value: unknown): string {
  return value instanceof Date ? value.toISOString() : String(value);
}

/** RFC 3986 allows more in a path segment than `encodeURIComponent` leaves alone. */
function encodePathSegment(text: string): string {
  return encodeURIComponent(text).replace(/%(24|26|2B|2C|3A|3B|3D|40)/g, (escape) =>
    decodeURIComponent(escape),
  );
}
