import { MediaType } from '../../../core/http/MediaType.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import { hasContent } from '../../../core/web/request/RequestContent.js';
import { CorsUtils } from '../../cors/CorsUtils.js';
import { type MediaTypeExpression, positiveTypes } from './MediaTypeExpression.js';
import { AbstractRequestCondition } from './RequestCondition.js';

/** The `consumes` of a mapping: the request's `Content-Type` must fit one of the expressions. */
export class ConsumesRequestCondition extends AbstractRequestCondition<ConsumesRequestCondition> {
  readonly #expressions: readonly MediaTypeExpression[];
  #bodyRequired = true;

  constructor(expressions: readonly MediaTypeExpression[]) {
    super();
    this.#expressions = expressions;
  }

  getExpressions(): MediaTypeExpression[] {
    return [...this.#expressions];
  }

  /** The types that are not negated. */
  getConsumableMediaTypes(): MediaType[] {
    return positiveTypes(this.#expressions);
  }

  /** False lets a request without a body pass, whatever its type. */
  setBodyRequired(bodyRequired: boolean): void {
    this.#bodyRequired = bodyRequired;
  }

  isBodyRequired(): boolean {
    return this.#bodyRequired;
  }

  /** A method's list replaces its class's. The result is a copy, since each method has its own `bodyRequired`. */
  combine(other: ConsumesRequestCondition): ConsumesRequestCondition {
    return new ConsumesRequestCondition((other.isEmpty() ? this : other).#expressions);
  }

  getMatchingCondition(request: HttpServletRequest): ConsumesRequestCondition | null {
    if (this.#expressions.length === 0) return this;
    if (CorsUtils.isPreFlightRequest(request) || (!this.#bodyRequired && !hasContent(request.raw)))
      return new ConsumesRequestCondition([]);

    let contentType: MediaType;
    try {
      contentType = MediaType.parseMediaType(
        request.getContentType() || MediaType.APPLICATION_OCTET_STREAM_VALUE,
      );
    } catch {
      return null;
    }
    const met = this.#expressions.filter(
      (each) =>
        (each.getMediaType().includes(contentType) && each.agreesOnParameters(contentType)) !==
        each.isNegated(),
    );
    if (met.length === this.#expressions.length) return this;
    return met.length > 0 ? new ConsumesRequestCondition(met) : null;
  }

  /** Any expression beats none; otherwise the more specific media type wins. */
  compareTo(other: ConsumesRequestCondition): number {
    const [mine, theirs] = [this.#expressions[0], other.#expressions[0]];
    return mine && theirs ? mine.compareTo(theirs) : Number(!mine) - Number(!theirs);
  }

  protected getContent(): string[] {
    return this.#expressions.map(String);
  }

  protected getToStringInfix(): string {
    return ' || ';
  }
}
