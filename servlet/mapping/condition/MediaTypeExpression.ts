import { MediaType } from '../../../core/http/MediaType.js';
import { parseDeclaredMediaType } from '../../../core/http/parseDeclaredMediaType.js';

/** One entry of `consumes` or `produces`: a media type, or `!` and one that must not match. */
export class MediaTypeExpression {
  readonly #mediaType: MediaType;
  readonly #negated: boolean;

  constructor(mediaType: MediaType, negated = false) {
    this.#mediaType = mediaType;
    this.#negated = negated;
  }

  /** The most specific first. */
  static parseAll(texts: readonly string[], place: string): MediaTypeExpression[] {
    return [...new Set(texts)]
      .map(
        (text) =>
          new MediaTypeExpression(
            parseDeclaredMediaType(text.replace(/^!/, ''), place),
            text.startsWith('!'),
          ),
      )
      .sort((a, b) => a.compareTo(b));
  }

  getMediaType(): MediaType {
    return this.#mediaType;
  }

  isNegated(): boolean {
    return this.#negated;
  }

  /** A parameter that both sides give must agree. One that only one side gives does not count. */
  agreesOnParameters(other: MediaType): boolean {
    for (const [name, value] of this.#mediaType.getParameters()) {
      const theirs = other.getParameter(name);
      if (theirs !== null && theirs.toLowerCase() !== value.toLowerCase()) return false;
    }
    return true;
  }

  compareTo(other: MediaTypeExpression): number {
    return (
      Number(other.#mediaType.isMoreSpecific(this.#mediaType)) -
      Number(this.#mediaType.isMoreSpecific(other.#mediaType))
    );
  }

  toString(): string {
    return (this.#negated ? '!' : '') + this.#mediaType.toString();
  }
}

export function positiveTypes(expressions: readonly MediaTypeExpression[]): MediaType[] {
  return expressions.filter((each) => !each.isNegated()).map((each) => each.getMediaType());
}
