import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';

/** `name`, `!name`, `name=value` or `name!=value`. */
export class NameValueExpression {
  readonly name: string;
  readonly value: string | undefined;
  readonly isNegated: boolean;

  constructor(readonly text: string) {
    const equals = text.indexOf('=');
    this.isNegated = equals < 0 ? text.startsWith('!') : text[equals - 1] === '!';
    this.name = equals < 0 ? text.replace(/^!/, '') : text.slice(0, equals).replace(/!$/, '');
    this.value = equals < 0 ? undefined : text.slice(equals + 1);
  }
}

/** The `params` or the `headers` of a mapping: expressions that must all hold. */
export class NameValueCondition {
  readonly expressions: readonly NameValueExpression[];
  readonly #source: 'params' | 'headers';

  constructor(source: 'params' | 'headers', texts: readonly string[]) {
    this.#source = source;
    this.expressions = [...new Set(texts)].map((text) => new NameValueExpression(text));
  }

  matches(request: HttpServletRequest): boolean {
    for (const { name, value, isNegated } of this.expressions) {
      const actual = this.#source === 'params' ? request.getParameter(name) : request.getHeader(name);
      const holds =
        value === undefined ? actual !== null || this.#isImageButton(name, request) : actual === value;
      if (holds === isNegated) return false;
    }
    return true;
  }

  /** A browser submits `<input type="image" name="save">` as `save.x` and `save.y`. */
  #isImageButton(name: string, request: HttpServletRequest): boolean {
    return (
      this.#source === 'params' &&
      (request.getParameter(`${name}.x`) ?? request.getParameter(`${name}.y`)) !== null
    );
  }

  /** More expressions are more specific; then more that demand a value. */
  compareTo(other: NameValueCondition): number {
    return other.expressions.length - this.expressions.length || other.#valueCount() - this.#valueCount();
  }

  #valueCount(): number {
    return this.expressions.filter(({ value, isNegated }) => value !== undefined && !isNegated).length;
  }

  toString(): string {
    const texts = this.expressions.map(({ text }) => text).sort();
    return texts.length === 0 ? '' : `${this.#source} [${texts.join(' && ')}]`;
  }
}
