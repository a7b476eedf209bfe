import { MediaType } from '../../../core/http/MediaType.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import { hasContent } from '../../../core/web/request/RequestContent.js';
import { describeExpressions, type MediaTypeExpression, positiveTypes } from './MediaTypeExpression.js';

/** The `consumes` of a mapping: the request's `Content-Type` must fit one of the expressions. */
export class ConsumesRequestCondition {
  static readonly #ANY = new ConsumesRequestCondition([], false);

  readonly #expressions: readonly MediaTypeExpression[];
  readonly #bodyRequired: boolean;

  constructor(expressions: readonly MediaTypeExpression[], bodyRequired: boolean) {
    this.#expressions = expressions;
    this.#bodyRequired = bodyRequired;
  }

  get mediaTypes(): MediaType[] {
    return positiveTypes(this.#expressions);
  }

  /** The condition narrowed to the expressions that the request meets, or null if it meets none. */
  getMatchingCondition(request: HttpServletRequest): ConsumesRequestCondition | null {
    if (this.#expressions.length === 0) return this;
    if (!this.#bodyRequired && !hasContent(request.raw)) return ConsumesRequestCondition.#ANY;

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
        (each.mediaType.includes(contentType) && each.agreesOnParameters(contentType)) !== each.isNegated,
    );
    return met.length > 0 ? new ConsumesRequestCondition(met, true) : null;
  }

  /** Any expression beats none; otherwise the more specific media type wins. */
  compareTo(other: ConsumesRequestCondition): number {
    const [mine, theirs] = [this.#expressions[0], other.#expressions[0]];
    return mine && theirs ? mine.compareTo(theirs) : Number(!mine) - Number(!theirs);
  }

  toString(): string {
    return describeExpressions('consumes', this.#expressions);
  }
}
