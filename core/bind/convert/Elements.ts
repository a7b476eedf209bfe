import { detach } from '../../lang/text.js';

/**
 * The elements of a list as a request gives them: several values, or one text with commas. A text can hold millions,
 * so each is cut from it only when it is asked for.
 */
export class Elements<T> {
  readonly count: number;
  readonly #values: readonly T[];
  readonly #text: string | undefined;
  #position = 0;

  constructor(source: T | readonly T[]) {
    const values = (this.#values = Array.isArray(source) ? (source as readonly T[]) : [source as T]);
    const [only] = values;
    if (values.length === 1 && typeof only === 'string') this.#text = only;
    this.count = this.#text === undefined ? values.length : countPieces(this.#text);
  }

  next(): T | string {
    const text = this.#text;
    if (text === undefined) return this.#values[this.#position++]!;
    const start = this.#position;
    const comma = text.indexOf(',', start);
    const end = comma < 0 ? text.length : comma;
    this.#position = end + 1;
    return detach(text.slice(start, end).trim());
  }
}

/** The same, all at once. */
export function elementsOf<T>(source: T | readonly T[]): (T | string)[] {
  const elements = new Elements(source);
  return Array.from({ length: elements.count }, () => elements.next());
}

function countPieces(text: string): number {
  let count = text === '' ? 0 : 1;
  for (let at = text.indexOf(','); at >= 0; at = text.indexOf(',', at + 1)) count++;
  return count;
}
