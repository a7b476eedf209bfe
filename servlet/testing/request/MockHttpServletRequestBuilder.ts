import type { MediaType } from '../../../core/http/MediaType.js';
import type { Locale } from '../../../core/lang/Locale.js';
import { entriesOf, type MapLike } from '../../../core/lang/types.js';
import type { Cookie } from '../../../core/http/Cookie.js';
import type { Principal } from '../../../core/web/request/Principal.js';
import type { HttpSession } from '../../../core/web/session/HttpSession.js';
import type { MockHttpSession } from './MockHttpSession.js';

type Values = Map<string, string[]>;
type Scalar = string | number | bigint | boolean;

/** A request as it is to be sent. */
export interface MockRequest {
  readonly method: string;
  readonly target: string;
  readonly headers: ReadonlyMap<string, readonly string[]>;
  readonly cookies: ReadonlyMap<string, string>;
  readonly body: Buffer | undefined;
  readonly attributes: ReadonlyMap<string, unknown>;
  readonly sessionAttributes: ReadonlyMap<string, unknown>;
  readonly flashAttributes: ReadonlyMap<string, unknown>;
  readonly session: MockHttpSession | HttpSession | undefined;
  readonly principal: Principal | undefined;
  readonly secure: boolean;
  readonly remoteAddress: string;
}

const FORM = 'application/x-www-form-urlencoded';
const FORM_METHODS = ['POST', 'PUT', 'PATCH'];

/** Describes one request. Each method returns the builder, and it can be performed any number of times. */
export class MockHttpServletRequestBuilder {
  readonly #method: string;
  readonly #url: string;
  readonly #headers: Values = new Map();
  readonly #params: Values = new Map();
  readonly #queryParams: Values = new Map();
  readonly #formFields: Values = new Map();
  readonly #cookies = new Map<string, string>();
  readonly #attributes = new Map<string, unknown>();
  readonly #sessionAttributes = new Map<string, unknown>();
  readonly #flashAttributes = new Map<string, unknown>();
  #body: Buffer | undefined;
  #session: MockHttpSession | HttpSession | undefined;
  #principal: Principal | undefined;
  #secure: boolean | undefined;
  #remoteAddress: string | undefined;

  /** @internal */
  constructor(method: string, url: string) {
    this.#method = method;
    this.#url = url;
  }

  /** Adds one line for each value. */
  header(name: string, ...values: Scalar[]): this {
    return this.#add(this.#headers, name.toLowerCase(), values);
  }

  headers(headers: MapLike<Scalar | readonly Scalar[]>): this {
    for (const [name, values] of entriesOf(headers)) this.header(name, ...[values].flat());
    return this;
  }

  accept(...mediaTypes: (MediaType | string)[]): this {
    return this.#set(this.#headers, 'accept', [mediaTypes.join(', ')]);
  }

  contentType(mediaType: MediaType | string): this {
    return this.#set(this.#headers, 'content-type', [String(mediaType)]);
  }

  /** Sets `Accept-Language`. */
  locale(locale: Locale | string): this {
    return this.#set(this.#headers, 'accept-language', [
      typeof locale === 'string' ? locale : locale.toLanguageTag(),
    ]);
  }

  /** The body. Text is sent as UTF-8. */
  content(content: string | Uint8Array): this {
    if (typeof content !== 'string' && !(content instanceof Uint8Array))
      throw new TypeError('content(…) takes text or bytes. To send an object, use json(…).');
    this.#body = Buffer.from(content);
    return this;
  }

  /** A value as the JSON body, with that content type unless another has been set. */
  json(value: unknown): this {
    if (!this.#headers.has('content-type')) this.contentType('application/json');
    return this.content(JSON.stringify(value));
  }

  /** A request parameter. It travels as a browser would send it: in the form of a POST, PUT or PATCH, else in the query. */
  param(name: string, ...values: Scalar[]): this {
    return this.#add(this.#params, name, values);
  }

  params(params: MapLike<Scalar | readonly Scalar[]>): this {
    for (const [name, values] of entriesOf(params)) this.param(name, ...[values].flat());
    return this;
  }

  queryParam(name: string, ...values: Scalar[]): this {
    return this.#add(this.#queryParams, name, values);
  }

  formField(name: string, ...values: Scalar[]): this {
    return this.#add(this.#formFields, name, values);
  }

  cookie(...cookies: Cookie[]): this {
    for (const cookie of cookies) this.#cookies.set(cookie.getName(), cookie.getValue());
    return this;
  }

  requestAttr(name: string, value: unknown): this {
    return this.#set(this.#attributes, name, value);
  }

  sessionAttr(name: string, value: unknown): this {
    return this.#set(this.#sessionAttributes, name, value);
  }

  /** As if a redirect had left it for this request. */
  flashAttr(name: string, value: unknown): this {
    return this.#set(this.#flashAttributes, name, value);
  }

  /** The client that sends this request: a `MockHttpSession`, or the session of an earlier result. */
  session(session: MockHttpSession | HttpSession): this {
    this.#session = session;
    return this;
  }

  principal(principal: Principal): this {
    this.#principal = principal;
    return this;
  }

  /** As if it had come over TLS. */
  secure(secure = true): this {
    this.#secure = secure;
    return this;
  }

  remoteAddress(address: string): this {
    this.#remoteAddress = address;
    return this;
  }

  /** Applies a step that several tests share, such as logging in. */
  with(postProcessor: (builder: this) => unknown): this {
    postProcessor(this);
    return this;
  }

  /** @internal */
  buildRequest(defaults: MockHttpServletRequestBuilder = this): MockRequest {
    const headers = new Map([['host', ['localhost']], ...defaults.#headers, ...this.#headers]);
    const params = pairsOf(defaults.#params, this.#params);
    const query = pairsOf(defaults.#queryParams, this.#queryParams);
    const fields = pairsOf(defaults.#formFields, this.#formFields);
    const declaredType = this.#headers.get('content-type')?.[0] ?? FORM;
    const isForm = !this.#body && FORM_METHODS.includes(this.#method) && declaredType.startsWith(FORM);
    (isForm ? fields : query).push(...params);

    const form = this.encodeForm(fields);
    if (form && this.#body)
      throw new TypeError('A request cannot have both content(…) and form fields or files');
    if (form && !(form.contentType === FORM && this.#headers.has('content-type')))
      headers.set('content-type', [form.contentType]);
    const body = form?.body ?? this.#body;
    if (body && !headers.has('content-length')) headers.set('content-length', [String(body.length)]);

    const separator = this.#url.includes('?') ? '&' : '?';
    return {
      method: this.#method,
      target: query.length > 0 ? `${this.#url}${separator}${new URLSearchParams(query)}` : this.#url,
      headers,
      body,
      cookies: new Map([...defaults.#cookies, ...this.#cookies]),
      attributes: new Map([...defaults.#attributes, ...this.#attributes]),
      sessionAttributes: new Map([...defaults.#sessionAttributes, ...this.#sessionAttributes]),
      flashAttributes: new Map([...defaults.#flashAttributes, ...this.#flashAttributes]),
      session: this.#session ?? defaults.#session,
      principal: this.#principal ?? defaults.#principal,
      secure: this.#secure ?? defaults.#secure ?? false,
      remoteAddress: this.#remoteAddress ?? defaults.#remoteAddress ?? '127.0.0.1',
    };
  }

  /** @internal */
  protected encodeForm(fields: [string, string][]): { contentType: string; body: Buffer } | null {
    return fields.length > 0
      ? { contentType: FORM, body: Buffer.from(String(new URLSearchParams(fields))) }
      : null;
  }

  #add(map: Values, name: string, values: readonly Scalar[]): this {
    if (values.length === 0 || values.some((value) => value == null))
      throw new TypeError(`"${name}" was given no value`);
    return this.#set(map, name, [...(map.get(name) ?? []), ...values.map(String)]);
  }

  #set<V>(map: Map<string, V>, name: string, value: V): this {
    map.set(name, value);
    return this;
  }
}

function pairsOf(defaults: Values, own: Values): [string, string][] {
  return [...new Map([...defaults, ...own])].flatMap(([name, values]) =>
    values.map((value): [string, string] => [name, value]),
  );
}
