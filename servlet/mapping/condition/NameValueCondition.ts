import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import { CorsUtils } from '../../cors/CorsUtils.js';
import { AbstractRequestCondition } from './RequestCondition.js';

/** `name`, `!name`, `name=value` or `name!=value`. */
export class NameValueExpression {
  readonly #text: string;
  readonly #name: string;
  readonly #value: string | null;
  readonly #negated: boolean;

  constructor(text: string) {
    const equals = text.indexOf('=');
    this.#text = text;
    this.#negated = equals < 0 ? text.startsWith('!') : text[equals - 1] === '!';
    this.#name = equals < 0 ? text.replace(/^!/, '') : text.slice(0, equals).replace(/!$/, '');
    this.#value = equals < 0 ? null : text.slice(equals + 1);
  }

  getName(): string {
    return this.#name;
  }

  getValue(): string | null {
    return this.#value;
  }

  isNegated(): boolean {
    return this.#negated;
  }

  toString(): string {
    return this.#text;
  }
}

/** The `params` or the `headers` of a mapping: expressions that must all hold. */
export class NameValueCondition extends AbstractRequestCondition<NameValueCondition> {
  readonly #source: 'params' | 'headers';
  readonly #expressions: readonly NameValueExpression[];

  constructor(source: 'params' | 'headers', texts: readonly string[]) {
    super();
    this.#source = source;
    this.#expressions = [...new Set(texts)].map((text) => new NameValueExpression(text));
  }

  getExpressions(): NameValueExpression[] {
    return [...this.#expressions];
  }

  combine(other: NameValueCondition): NameValueCondition {
    return new NameValueCondition(this.#source, [...this.getContent(), ...other.getContent()]);
  }

  /** A preflight has the query of the request to come, but not its headers. */
  getMatchingCondition(request: HttpServletRequest): NameValueCondition | null {
    if (this.#expressions.length === 0) return this;
    if (this.#source === 'headers' && CorsUtils.isPreFlightRequest(request))
      return new NameValueCondition('headers', []);
    return this.#expressions.every((each) => this.#holds(each, request) !== each.isNegated()) ? this : null;
  }

  /** More expressions are more specific; then more that demand a value. */
  compareTo(other: NameValueCondition): number {
    return other.#expressions.length - this.#expressions.length || other.#valueCount() - this.#valueCount();
  }

  protected getContent(): string[] {
    return this.#expressions.map(String);
  }

  protected getToStringInfix(): string {
    return ' && ';
  }

  #holds(expression: NameValueExpression, request: HttpServletRequest): boolean {
    const [name, value] = [expression.getName(), expression.getValue()];
    const actual = this.#source === 'params' ? request.getParameter(name) : request.getHeader(name);
    return value === null ? actual !== null || this.#isImageButton(name, request) : actual === value;
  }

  /** A browser submits `<input type="image" name="save">` as `save.x` and `save.y`. */
  #isImageButton(name: string, request: HttpServletRequest): boolean {
    return (
      this.#source === 'params' &&
      (request.getParameter(`${name}.x`) ?? request.getParameter(`${name}.y`)) !== null
    );
  }

  #valueCount(): number {
    return this.#expressions.filter((each) => each.getValue() !== null && !each.isNegated()).length;
  }
}
