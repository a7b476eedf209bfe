import type { IncomingMessage, ServerResponse } from 'node:http';
import { Duplex } from 'node:stream';
import type { InjectOptions } from 'light-my-request';
import { inject } from 'light-my-request';
import type { HttpSession } from '../../core/web/session/HttpSession.js';
import type { RequestProcessor } from '../container/RequestProcessor.js';
import { containerOf, type Embeddable } from '../hosts/Embeddable.js';
import { DispatchRecorder } from './result/DispatchRecorder.js';
import type { MockHttpServletRequestBuilder, MockRequest } from './request/MockHttpServletRequestBuilder.js';
import { MockHttpSession } from './request/MockHttpSession.js';
import { responseFrom } from './result/MockHttpServletResponse.js';
import { MvcResult } from './result/MvcResult.js';
import { ResultActions, type ResultHandler } from './result/ResultActions.js';

/** What a builder has settled for one `MockMvc`. */
export interface MockMvcDefaults {
  /** Its headers, cookies, parameters and attributes are used where a request has none of the same name. */
  readonly request?: MockHttpServletRequestBuilder | undefined;
  readonly session?: MockHttpSession | undefined;
  /** Stops an application that was made for this `MockMvc`. */
  readonly close?: (() => Promise<void>) | undefined;
  readonly always?: readonly ResultHandler[] | undefined;
}

/**
 * Sends requests through an application with no socket. They take the same way as real ones, through the
 * filters, the dispatcher and the error page, and the result also tells what the dispatcher decided.
 */
export class MockMvc {
  readonly #container: Promise<RequestProcessor>;
  readonly #defaults: MockMvcDefaults;
  /** So that the session of an earlier result can be passed to a later request, as in Spring. */
  readonly #clients = new WeakMap<HttpSession, MockHttpSession>();

  /** @internal */
  constructor(app: Embeddable | PromiseLike<Embeddable>, defaults: MockMvcDefaults) {
    this.#container = Promise.resolve(app).then((started) => containerOf(started, 'webAppContextSetup'));
    // A mistake at start-up is reported by each `perform`, inside the test that it spoils.
    this.#container.catch(() => {});
    this.#defaults = defaults;
  }

  /** Starts a request. Await what this returns, or the last expectation chained to it. */
  perform(builder: MockHttpServletRequestBuilder): ResultActions {
    const actions = new ResultActions(this.#exchange(builder.buildRequest(this.#defaults.request)));
    return (this.#defaults.always ?? []).reduce((chain, handler) => chain.andDo(handler), actions);
  }

  /** Closes the components of a standalone set-up. An application that was handed in is its owner's to close. */
  async close(): Promise<void> {
    await this.#defaults.close?.();
  }

  async #exchange(request: MockRequest): Promise<MvcResult> {
    const container = await this.#container;
    const client = this.#clientOf(request);
    const recorder = new DispatchRecorder(request, client);
    let served: Promise<void> | undefined;
    const dispatch = (raw: IncomingMessage, rawResponse: ServerResponse): void => {
      disguise(raw, request, client);
      served = container.serve(raw, rawResponse, undefined, recorder);
    };
    const options = { url: '/', method: request.method, payload: request.body, validate: false };

    const answer = await inject(dispatch, options as InjectOptions).catch(async (reset: unknown) => {
      await served;
      const cause = recorder.escaped ?? reset;
      throw new Error(`${request.method} ${request.target}: the response was broken off`, { cause });
    });
    await served;

    const response = responseFrom(request.method, answer, recorder);
    const { session } = recorder;
    client.remember(response.getCookies(), session);
    if (session) this.#clients.set(session, client);
    return new MvcResult(request, response, recorder);
  }

  #clientOf({ session = this.#defaults.session }: MockRequest): MockHttpSession {
    if (session instanceof MockHttpSession) return session;
    const client = session ? this.#clients.get(session) : new MockHttpSession();
    if (client) return client;
    throw new TypeError(
      'session(…) takes a MockHttpSession, or the session of an earlier result of this MockMvc',
    );
  }
}

/** The library would normalize the URL, merge repeated headers and add some of its own. */
function disguise(raw: IncomingMessage, request: MockRequest, client: MockHttpSession): void {
  const headers = new Map(request.headers);
  const cookies = [...new Map([...client.cookies, ...request.cookies])].map((pair) => pair.join('='));
  if (cookies.length > 0) headers.set('cookie', [[...(headers.get('cookie') ?? []), ...cookies].join('; ')]);

  const { secure: encrypted, remoteAddress } = request;
  Object.assign(raw, {
    url: request.target,
    headers: Object.fromEntries([...headers].map(([name, values]) => [name, values.join(', ')])),
    rawHeaders: [...headers].flatMap(([name, values]) => values.flatMap((value) => [name, value])),
    socket: Object.assign(new Duplex(), { encrypted, remoteAddress }),
    complete: true,
  });
}
