import type { HttpMethod } from '../../../core/http/HttpMethod.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import { CorsUtils, requestedMethodOf } from '../../cors/CorsUtils.js';
import { AbstractRequestCondition } from './RequestCondition.js';

/** The request methods of a mapping. With none it takes any, and GET includes HEAD. */
export class RequestMethodsRequestCondition extends AbstractRequestCondition<RequestMethodsRequestCondition> {
  readonly #methods: readonly HttpMethod[];

  constructor(methods: readonly HttpMethod[]) {
    super();
    this.#methods = [...new Set(methods)];
  }

  getMethods(): HttpMethod[] {
    return [...this.#methods];
  }

  combine(other: RequestMethodsRequestCondition): RequestMethodsRequestCondition {
    return new RequestMethodsRequestCondition([...this.#methods, ...other.#methods]);
  }

  /** A preflight is judged by the method that it asks about. */
  getMatchingCondition(request: HttpServletRequest): RequestMethodsRequestCondition | null {
    const method = request.getMethod();
    if (method !== 'OPTIONS') return this.#narrowTo(method);
    if (CorsUtils.isPreFlightRequest(request)) return this.#narrowTo(requestedMethodOf(request)!);
    // OPTIONS is answered on behalf of all the path's mappings, unless one asks for it by name or it has failed.
    return this.#methods.length === 0 && request.getDispatcherType() !== 'ERROR'
      ? null
      : this.#narrowTo(method);
  }

  /** A named method beats none, and HEAD beats the GET that includes it. */
  compareTo(other: RequestMethodsRequestCondition): number {
    const [mine, theirs] = [this.#methods, other.#methods];
    return theirs.length - mine.length || Number(theirs[0] === 'HEAD') - Number(mine[0] === 'HEAD');
  }

  protected getContent(): readonly string[] {
    return this.#methods;
  }

  protected getToStringInfix(): string {
    return ' || ';
  }

  #narrowTo(method: string): RequestMethodsRequestCondition | null {
    const methods = this.#methods;
    if (methods.length === 0) return this;
    for (const each of methods)
      if (each === method) return methods.length === 1 ? this : new RequestMethodsRequestCondition([each]);
    return method === 'HEAD' ? this.#narrowTo('GET') : null;
  }
}
