import type { DispatchObserver } from '../../../core/web/observe/DispatchObserver.js';
import { exchangeOf } from '../../../core/web/exchange/Exchange.js';
import { FlashMap } from '../../../core/web/flash/FlashMap.js';
import {
  INPUT_FLASH_MAP_ATTRIBUTE,
  OUTPUT_FLASH_MAP_ATTRIBUTE,
} from '../../../core/web/flash/retrieveFlashMap.js';
import { type HttpServletRequest, RequestDispatcher } from '../../../core/web/HttpServletRequest.js';
import type { ModelAndView } from '../../../core/web/model/ModelAndView.js';
import type { HttpSession } from '../../../core/web/session/HttpSession.js';
import type { MockRequest } from '../request/MockHttpServletRequestBuilder.js';
import type { MockHttpSession } from '../request/MockHttpSession.js';

/** Gives a request the state that its test has asked for, and notes what the dispatcher does with it. */
export class DispatchRecorder implements DispatchObserver {
  /** Undefined if the container refused the URL. */
  request: HttpServletRequest | undefined;
  handler: object | null = null;
  modelAndView: ModelAndView | null = null;
  resolvedException: Error | null = null;
  forwardedUrl: string | null = null;
  /** The target of a redirect as it was given, where `Location` is made from it. */
  redirectedUrl: string | null = null;
  /** The last error that got past the resolvers, whether or not there was still time for an error page. */
  escaped: Error | null = null;

  readonly #given: MockRequest;
  readonly #client: MockHttpSession;

  constructor(given: MockRequest, client: MockHttpSession) {
    this.#given = given;
    this.#client = client;
  }

  started(request: HttpServletRequest): void {
    this.request = request;
    const { output } = exchangeOf(request);
    const { locate } = output;
    if (locate) output.locate = (target) => locate((this.redirectedUrl = target));
    const { attributes, sessionAttributes, flashAttributes, principal } = this.#given;
    for (const [name, value] of attributes) request.setAttribute(name, value);
    for (const [name, value] of [...this.#client.takePending(), ...sessionAttributes])
      request.getSession().setAttribute(name, value);
    if (flashAttributes.size > 0) {
      const flashMap = new FlashMap();
      flashMap.putAll(flashAttributes);
      request.setAttribute(INPUT_FLASH_MAP_ATTRIBUTE, flashMap);
    }
    if (principal) request.setUserPrincipal(principal);
  }

  handlerFound(request: HttpServletRequest, _response: unknown, handler: object): void {
    const type = request.getDispatcherType();
    if (type === 'REQUEST') this.handler = handler;
    if (type !== 'FORWARD') return;
    const { path, queries } = exchangeOf(request).dispatch;
    const hasOwnQuery = queries.length > (this.#given.target.includes('?') ? 1 : 0);
    this.forwardedUrl ??= path.pathWithinApplication + (hasOwnQuery ? `?${queries[0]}` : '');
  }

  /** The view is that of the request's own handler, not a forward's. Only an error page's replaces it. */
  resultKnown(request: HttpServletRequest, mv: ModelAndView | null, resolved: Error | null): void {
    const type = request.getDispatcherType();
    if (type !== 'ERROR') this.resolvedException ??= resolved;
    if (type !== 'FORWARD') this.modelAndView = mv && !mv.wasCleared() ? mv : null;
  }

  ended(_request: HttpServletRequest, escaped: Error | null): void {
    this.escaped = escaped;
  }

  get session(): HttpSession | null {
    try {
      return this.request?.getSession(false) ?? null;
    } catch {
      // The store is down, which the response has reported already.
      return null;
    }
  }

  get flashMap(): FlashMap {
    return this.request?.getAttribute<FlashMap>(OUTPUT_FLASH_MAP_ATTRIBUTE) ?? new FlashMap();
  }

  get errorMessage(): string | null {
    return this.request?.getAttribute<string>(RequestDispatcher.ERROR_MESSAGE) || null;
  }
}
