import type { Limits } from '../../lang/Limits.js';
import { checkStructure } from './checkStructure.js';

const [QUOTE, BACKSLASH, COMMA, COLON, PLUS, MINUS, POINT, ZERO, NINE, UPPER_E, LOWER_E] = [
  0x22, 0x5c, 0x2c, 0x3a, 0x2b, 0x2d, 0x2e, 0x30, 0x39, 0x45, 0x65,
];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Any whole number of this many characters is a `number` that prints as it was spelt. */
const SURE_DIGITS = 15;

/** An array or an object that the scanner is inside. */
export interface Level {
  readonly outer: Level | undefined;
  readonly depth: number;
  /** The position in an array. */
  index: number;
  /** Where the key of an object's current member starts. It is -1 in an array. */
  keyStart: number;
  /** For the listener: the parsed array or object that this is. */
  parsed: object | undefined;
}

type NumberListener = (start: number, end: number, level: Level) => void;

/**
 * Goes over JSON text for what `JSON.parse` does not tell: whether it keeps to the limits, and where the numbers
 * are whose spelling a `number` may lose. It builds nothing, and does not check the syntax.
 */
export class JsonScanner {
  readonly #json: string;
  readonly #limits: Limits;
  readonly #onNumber: NumberListener | undefined;
  #level = levelIn(undefined);
  #position = 0;
  #stringStart = 0;
  #nodes = 0;

  constructor(json: string, limits: Limits, onNumber?: NumberListener) {
    this.#json = json;
    this.#limits = limits;
    this.#onNumber = onNumber;
  }

  /** Goes on to the end of the token that is at `end`. */
  scanTo(end: number): void {
    const json = this.#json;
    let position = this.#position;
    let level = this.#level;
    for (; position < end; position++) {
      const code = json.charCodeAt(position);
      if (code === QUOTE) {
        position = endOfString(json, (this.#stringStart = position));
      } else if (code === COMMA) {
        level.index++;
      } else if (code === COLON) {
        level.keyStart = this.#stringStart;
      } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
        level = levelIn(level);
        checkStructure(level.depth, ++this.#nodes, this.#limits);
      } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
        level = level.outer ?? level;
      } else if (this.#onNumber && (code === MINUS || isDigit(code))) {
        const start = position;
        while (isDigit(json.charCodeAt(position + 1))) position++;
        const wholeEnd = position;
        while (continuesNumber(json.charCodeAt(position + 1))) position++;
        const isMinusZero = code === MINUS && json.charCodeAt(start + 1) === ZERO;
        if (position > wholeEnd || position - start >= SURE_DIGITS || isMinusZero)
          this.#onNumber(start, position + 1, level);
      }
    }
    this.#position = position;
    this.#level = level;
  }
}

/** The index or the key of the member that a level has come to. */
export function keyOf(json: string, { index, keyStart }: Level): string | number {
  if (keyStart < 0) return index;
  const key = json.slice(keyStart + 1, endOfString(json, keyStart));
  return key.includes('\\') ? (JSON.parse(`"${key}"`) as string) : key;
}

function levelIn(outer: Level | undefined): Level {
  return { outer, depth: outer ? outer.depth + 1 : 0, index: 0, keyStart: -1, parsed: undefined };
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

function continuesNumber(code: number): boolean {
  return (
    isDigit(code) || code === POINT || code === LOWER_E || code === UPPER_E || code === PLUS || code === MINUS
  );
}

function endOfString(json: string, start: number): number {
  for (let end = json.indexOf('"', start + 1); end >= 0; end = json.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (json.charCodeAt(end - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return json.length;
}
