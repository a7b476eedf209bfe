import type { Embeddable } from '../hosts/Embeddable.js';
import { MockMvc } from './MockMvc.js';
import type { MockHttpServletRequestBuilder } from './request/MockHttpServletRequestBuilder.js';
import { MockHttpSession } from './request/MockHttpSession.js';
import type { ResultHandler, ResultMatcher } from './result/ResultActions.js';

/** @internal An application, and what stops it if it was made for the test. */
export interface Started {
  readonly app: Embeddable | PromiseLike<Embeddable>;
  readonly close?: () => Promise<void>;
}

/** Sets what all requests of a `MockMvc` have in common. */
export class MockMvcBuilder {
  readonly #start: () => Started;
  readonly #always: ResultHandler[] = [];
  #request: MockHttpServletRequestBuilder | undefined;
  #sharesSession = false;

  /** @internal */
  constructor(start: () => Started) {
    this.#start = start;
  }

  /** Its headers, cookies, parameters and attributes are used where a request has none of the same name. */
  defaultRequest(request: MockHttpServletRequestBuilder): this {
    this.#request = request;
    return this;
  }

  alwaysExpect(matcher: ResultMatcher): this {
    return this.alwaysDo(matcher);
  }

  alwaysDo(handler: ResultHandler): this {
    this.#always.push(handler);
    return this;
  }

  /** Makes all requests those of one client, which keeps its cookies and so its session. */
  sharedHttpSession(): this {
    this.#sharesSession = true;
    return this;
  }

  build(): MockMvc {
    const session = this.#sharesSession ? new MockHttpSession() : undefined;
    const { app, close } = this.#start();
    return new MockMvc(app, { close, request: this.#request, session, always: [...this.#always] });
  }
}
