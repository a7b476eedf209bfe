import { inspect } from 'node:util';
import { describeThrown } from '../../../core/lang/errors.js';
import { classOf } from '../../../core/lang/types.js';
import { HandlerMethod } from '../../../core/method/HandlerMethod.js';
import type { FlashMap } from '../../../core/web/flash/FlashMap.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import type { ModelAndView } from '../../../core/web/model/ModelAndView.js';
import type { DispatchRecorder } from './DispatchRecorder.js';
import type { MockRequest } from '../request/MockHttpServletRequestBuilder.js';
import type { MockHttpServletResponse } from './MockHttpServletResponse.js';

const SHOWN_CHARACTERS = 1000;

/** A finished request: the answer, and what the dispatcher decided on the way to it. */
export class MvcResult {
  readonly #sent: MockRequest;
  readonly #response: MockHttpServletResponse;
  readonly #recorder: DispatchRecorder;

  /** @internal */
  constructor(sent: MockRequest, response: MockHttpServletResponse, recorder: DispatchRecorder) {
    this.#sent = sent;
    this.#response = response;
    this.#recorder = recorder;
  }

  /** @throws if the container refused the URL, so that there never was one */
  getRequest(): HttpServletRequest {
    if (this.#recorder.request) return this.#recorder.request;
    throw new Error(
      `${this.#sent.target} did not reach the application: it got a ${this.#response.getStatus()}`,
    );
  }

  getResponse(): MockHttpServletResponse {
    return this.#response;
  }

  /** For a controller, a `HandlerMethod`. Null if no mapping gave a handler. */
  getHandler(): object | null {
    return this.#recorder.handler;
  }

  /** That of the handler, of the resolver that replaced it, or of the error page. Null for a body. */
  getModelAndView(): ModelAndView | null {
    return this.#recorder.modelAndView;
  }

  /** The error that an exception resolver dealt with. */
  getResolvedException(): Error | null {
    return this.#recorder.resolvedException;
  }

  /** The error that no resolver dealt with, and that went to the error page. */
  getUnresolvedException(): Error | null {
    return this.#recorder.escaped;
  }

  /** What this request has left for the next. */
  getFlashMap(): FlashMap {
    return this.#recorder.flashMap;
  }

  /** The whole exchange in a few lines. A failed expectation ends with it. */
  toString(): string {
    const { handler, modelAndView: mv, resolvedException, escaped, flashMap } = this.#recorder;
    const response = this.#response;
    const headers = response.getHeaderNames().filter((name) => !['date', 'connection'].includes(name));
    const lines = {
      Request: `${this.#sent.method} ${this.#sent.target}`,
      Handler: handler && (handler instanceof HandlerMethod ? String(handler) : classOf(handler).name),
      Resolved: resolvedException && describeThrown(resolvedException),
      Unresolved: escaped && describeThrown(escaped),
      View: mv && (mv.getViewName() ?? classOf(mv.getView() ?? mv).name),
      Model: mv?.getModel().size && [...mv.getModel().keys()].join(', '),
      Flash: flashMap.size > 0 && inspect(Object.fromEntries(flashMap)),
      Status: String(response.getStatus()),
      Headers: headers
        .flatMap((name) => response.getHeaders(name).map((value) => `${name}: ${value}`))
        .join('\n'),
      Body: showBody(response),
    };
    return Object.entries(lines)
      .filter(([, text]) => text)
      .map(
        ([label, text]) => `${label.padStart(12)}  ${String(text).replaceAll('\n', `\n${' '.repeat(14)}`)}`,
      )
      .join('\n');
  }
}

function showBody(response: MockHttpServletResponse): string {
  const bytes = response.getContentAsByteArray();
  const text = bytes.toString();
  if (/[\0\ufffd]/.test(text)) return `(${bytes.length} bytes)`;
  return text.length > SHOWN_CHARACTERS
    ? `${text.slice(0, SHOWN_CHARACTERS)}… (${bytes.length} bytes)`
    : text.trimEnd();
}
