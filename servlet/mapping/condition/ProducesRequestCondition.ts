import { MediaType } from '../../../core/http/MediaType.js';
import { memoize } from '../../../core/lang/lazily.js';
import { describeExpressions, MediaTypeExpression, positiveTypes } from './MediaTypeExpression.js';

const ANYTHING = [new MediaTypeExpression(MediaType.ALL)];

/** The `produces` of a mapping: the client must accept one of the expressions. */
export class ProducesRequestCondition {
  static readonly #ANY = new ProducesRequestCondition([]);

  readonly mediaTypes: readonly MediaType[];
  readonly #expressions: readonly MediaTypeExpression[];

  /** The condition narrowed to the expressions that the client accepts, or null if it accepts none. */
  readonly getMatchingCondition = memoize(
    (accepted: readonly MediaType[]): ProducesRequestCondition | null => {
      const met = this.#expressions.filter(
        (each) =>
          accepted.some((type) => each.mediaType.isCompatibleWith(type) && each.agreesOnParameters(type)) !==
          each.isNegated,
      );
      if (met.length > 0) return new ProducesRequestCondition(met);
      return accepted.some((type) => type.isWildcardType()) ? ProducesRequestCondition.#ANY : null;
    },
  );

  constructor(expressions: readonly MediaTypeExpression[]) {
    this.#expressions = expressions;
    this.mediaTypes = positiveTypes(expressions);
  }

  get isEmpty(): boolean {
    return this.#expressions.length === 0;
  }

  /**
   * Goes through the accepted types, best first. For each, a mapping that names that very type wins; failing
   * that, one whose type it includes. A mapping without `produces` counts as producing every type.
   */
  compareTo(other: ProducesRequestCondition, accepted: readonly MediaType[]): number {
    for (const type of accepted) {
      const result =
        this.#compareBy(other, (produced) => type.equalsTypeAndSubtype(produced)) ||
        this.#compareBy(other, (produced) => type.includes(produced));
      if (result !== 0) return result;
    }
    return 0;
  }

  #compareBy(other: ProducesRequestCondition, fits: (produced: MediaType) => boolean): number {
    const [mine, theirs] = [this, other].map((condition) => {
      const expressions = condition.isEmpty ? ANYTHING : condition.#expressions;
      const index = expressions.findIndex(({ mediaType }) => fits(mediaType));
      return { index, expression: expressions[index] };
    });
    if (mine!.index !== theirs!.index || !mine!.expression) return theirs!.index - mine!.index;
    // Spring's last resort is alphabetical order, which is why JSON beats XML for a client that accepts anything.
    const [a, b] = [mine!.expression, theirs!.expression!];
    return (
      a.compareTo(b) ||
      Number(String(a.mediaType) > String(b.mediaType)) - Number(String(a.mediaType) < String(b.mediaType))
    );
  }

  toString(): string {
    return describeExpressions('produces', this.#expressions);
  }
}
