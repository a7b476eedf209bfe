import type { Expression } from './Expression.js';
import { type Fork, type Read, RegexCompiler, type State } from './RegexCompiler.js';

const NO_MATCH = -1;

/** A fork on the way to the current state, and whether its first branch has already failed. */
interface Choice {
  readonly fork: Fork;
  readonly position: number;
  readonly earlier: Choice | undefined;
  exhausted: boolean;
}

/**
 * Matches a whole text against an expression, in time that grows in step with the text. It backtracks in
 * Java's order, and so divides the text as Java does, but never tries a fork twice at one position.
 *
 * Spring stops a runaway match by counting its reads. A `RegExp` cannot be stopped, so that one long URL against
 * `{a}-{b}-{c}.jar` would hold up the whole process; and engines of the RE2 kind lack the look-ahead that
 * routes such as `{page:(?!api).*}` rely on.
 */
export class LinearRegex {
  readonly #start: State;
  readonly #forks: number;
  readonly #marks: number[] = [];
  /** One bit for each fork at each position. Matching is synchronous, so one buffer serves every call. */
  #tried = new Int32Array(8);
  /** Where the search ended, for those tried forks that led to a match inside a look-around or atomic group. */
  #ends: Map<number, number> | undefined;

  constructor(expression: Expression, fail: (problem: string) => never) {
    const end: Expression = { kind: 'anchor', holds: (text, position) => position === text.length };
    const { start, forks } = new RegexCompiler(fail).compile({ kind: 'sequence', items: [expression, end] });
    this.#start = start;
    this.#forks = forks;
  }

  /** The positions of the expression's marks, valid until the next call, or null if the text does not match. */
  match(text: string): readonly number[] | null {
    const words = Math.ceil((this.#forks * (text.length + 1)) / 32);
    if (words > this.#tried.length) this.#tried = new Int32Array(words);
    else for (let word = 0; word < words; word++) this.#tried[word] = 0;
    this.#ends = undefined;
    return this.#search(this.#start, text, 0) === NO_MATCH ? null : this.#marks;
  }

  /** The position at which the first way from `start` to acceptance ends. */
  #search(start: State, text: string, position: number): number {
    let state = start;
    let choice: Choice | undefined;
    for (;;) {
      switch (state.kind) {
        case 'read':
          position = read(state, text, position);
          state = state.next;
          break;
        case 'fork':
          if (this.#isFirstTry(state, position)) {
            choice = { fork: state, position, earlier: choice, exhausted: false };
            state = state.first;
          } else {
            position = this.#ends?.get(this.#key(state, position)) ?? NO_MATCH;
            if (position !== NO_MATCH) return this.#remember(choice, position);
          }
          break;
        case 'mark':
          this.#marks[state.slot] = position;
          state = state.next;
          break;
        case 'anchor':
          if (!state.holds(text, position)) position = NO_MATCH;
          state = state.next;
          break;
        case 'look':
          if ((this.#search(state.body, text, position) !== NO_MATCH) === state.negated) position = NO_MATCH;
          state = state.next;
          break;
        case 'atomic': {
          const end = this.#search(state.body, text, position);
          state = end === position ? state.ifEmpty : state.next;
          position = end;
          break;
        }
        case 'accept':
          return start === this.#start ? position : this.#remember(choice, position);
      }
      if (position === NO_MATCH) {
        while (choice?.exhausted) choice = choice.earlier;
        if (choice === undefined) return NO_MATCH;
        choice.exhausted = true;
        state = choice.fork.second;
        position = choice.position;
      }
    }
  }

  #isFirstTry(fork: Fork, position: number): boolean {
    const key = this.#key(fork, position);
    const before = this.#tried[key >>> 5]!;
    return before !== (this.#tried[key >>> 5] = before | (1 << (key & 31)));
  }

  #remember(choice: Choice | undefined, end: number): number {
    for (; choice !== undefined; choice = choice.earlier) {
      (this.#ends ??= new Map()).set(this.#key(choice.fork, choice.position), end);
    }
    return end;
  }

  #key(fork: Fork, position: number): number {
    return position * this.#forks + fork.id;
  }
}

/** The position on the far side of the next code point, if that is one of the state's set. */
function read({ set, ascii, backwards }: Read, text: string, position: number): number {
  if (position === (backwards ? 0 : text.length)) return NO_MATCH;
  const stepBack = backwards ? ((text.codePointAt(position - 2) ?? 0) > 0xffff ? 2 : 1) : 0;
  const codePoint = text.codePointAt(position - stepBack)!;
  if (!(codePoint < 0x80 ? ascii[codePoint] === 1 : set(codePoint))) return NO_MATCH;
  return backwards ? position - stepBack : position + (codePoint > 0xffff ? 2 : 1);
}
