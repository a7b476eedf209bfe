import {
  ContentNegotiationManager,
  tryResolveMediaTypes,
} from '../../../core/accept/ContentNegotiationManager.js';
import { MediaType } from '../../../core/http/MediaType.js';
import { memoize } from '../../../core/lang/lazily.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import { CorsUtils } from '../../cors/CorsUtils.js';
import type { BuilderConfiguration } from './BuilderConfiguration.js';
import { MediaTypeExpression, positiveTypes } from './MediaTypeExpression.js';
import { AbstractRequestCondition } from './RequestCondition.js';

const ANYTHING = [new MediaTypeExpression(MediaType.ALL)];
const BY_ACCEPT_HEADER = new ContentNegotiationManager();

/** The `produces` of a mapping: the client must accept one of the expressions. */
export class ProducesRequestCondition extends AbstractRequestCondition<ProducesRequestCondition> {
  readonly #expressions: readonly MediaTypeExpression[];
  readonly #mediaTypes: readonly MediaType[];
  readonly #options: BuilderConfiguration;

  readonly #narrowTo = memoize((accepted: readonly MediaType[]): ProducesRequestCondition | null => {
    const met = this.#expressions.filter(
      (each) =>
        accepted.some(
          (type) => each.getMediaType().isCompatibleWith(type) && each.agreesOnParameters(type),
        ) !== each.isNegated(),
    );
    if (met.length === this.#expressions.length) return this;
    const fits = met.length > 0 || accepted.some((type) => type.isWildcardType());
    return fits ? new ProducesRequestCondition(met, this.#options) : null;
  });

  constructor(expressions: readonly MediaTypeExpression[], options: BuilderConfiguration) {
    super();
    this.#expressions = expressions;
    this.#mediaTypes = positiveTypes(expressions);
    this.#options = options;
  }

  getExpressions(): MediaTypeExpression[] {
    return [...this.#expressions];
  }

  /** The types that are not negated. */
  getProducibleMediaTypes(): readonly MediaType[] {
    return this.#mediaTypes;
  }

  /** A method's list replaces its class's. */
  combine(other: ProducesRequestCondition): ProducesRequestCondition {
    return other.isEmpty() ? this : other;
  }

  getMatchingCondition(request: HttpServletRequest): ProducesRequestCondition | null {
    if (this.#expressions.length === 0) return this;
    if (CorsUtils.isPreFlightRequest(request)) return new ProducesRequestCondition([], this.#options);
    const accepted = this.#acceptedBy(request);
    return accepted && this.#narrowTo(accepted);
  }

  /**
   * Goes through the accepted types, best first. For each, a mapping that names that very type wins; failing
   * that, one whose type it includes. A mapping without `produces` counts as producing every type.
   */
  compareTo(other: ProducesRequestCondition, request: HttpServletRequest): number {
    if (this.#expressions.length === 0 && other.#expressions.length === 0) return 0;
    const accepted = this.#acceptedBy(request);
    return accepted ? this.#comparisons(other)(accepted) : 0;
  }

  readonly #comparisons = memoize((other: ProducesRequestCondition) =>
    memoize((accepted: readonly MediaType[]) => this.#compare(other, accepted)),
  );

  #compare(other: ProducesRequestCondition, accepted: readonly MediaType[]): number {
    for (const type of accepted) {
      const result =
        this.#compareBy(other, (produced) => type.equalsTypeAndSubtype(produced)) ||
        this.#compareBy(other, (produced) => type.includes(produced));
      if (result !== 0) return result;
    }
    return 0;
  }

  protected getContent(): string[] {
    return this.#expressions.map(String);
  }

  protected getToStringInfix(): string {
    return ' || ';
  }

  /** Null if the client's wish is malformed. */
  #acceptedBy(request: HttpServletRequest): readonly MediaType[] | null {
    return tryResolveMediaTypes(this.#options.getContentNegotiationManager() ?? BY_ACCEPT_HEADER, request);
  }

  #compareBy(other: ProducesRequestCondition, fits: (produced: MediaType) => boolean): number {
    const [mine, theirs] = [this, other].map((condition) => {
      const expressions = condition.#expressions.length === 0 ? ANYTHING : condition.#expressions;
      const index = expressions.findIndex((each) => fits(each.getMediaType()));
      return { index, expression: expressions[index] };
    });
    if (mine!.index !== theirs!.index || !mine!.expression) return theirs!.index - mine!.index;
    // Spring's last resort is alphabetical order, which is why JSON beats XML for a client that accepts anything.
    const [a, b] = [mine!.expression, theirs!.expression!];
    const [first, second] = [String(a.getMediaType()), String(b.getMediaType())];
    return a.compareTo(b) || Number(first > second) - Number(first < second);
  }
}
