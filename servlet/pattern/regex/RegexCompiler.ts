import type { Anchor, CharacterSet, Expression, Repetition } from './Expression.js';

/** Counted repetition is written out in full, so this bounds the work that one character can cause. */
const MAX_STATES = 10_000;

export interface Fork {
  readonly kind: 'fork';
  readonly id: number;
  first: State;
  second: State;
}

export interface Read {
  readonly kind: 'read';
  readonly set: CharacterSet;
  /** The set's answers for ASCII, worked out beforehand. */
  readonly ascii: Uint8Array;
  readonly backwards: boolean;
  readonly next: State;
}

/** One step of a match. A `look` and an `atomic` run their `body` as a search of its own. */
export type State =
  | Fork
  | Read
  | { readonly kind: 'anchor'; readonly holds: Anchor; readonly next: State }
  | { readonly kind: 'mark'; readonly slot: number; readonly next: State }
  | { readonly kind: 'look'; readonly body: State; readonly negated: boolean; readonly next: State }
  | { readonly kind: 'atomic'; readonly body: State; readonly next: State; readonly ifEmpty: State }
  | { readonly kind: 'accept' };

const ACCEPT: State = { kind: 'accept' };

/**
 * Turns an expression into a graph of states, back to front. Each piece is given two ways on: `next`, and
 * `ifEmpty` for when it has read nothing. That is how a loop ends after an empty round, as Java's do, and it
 * leaves no cycle in the graph that reads nothing.
 */
export class RegexCompiler {
  readonly #fail: (problem: string) => never;
  readonly #asciiTables = new Map<CharacterSet, Uint8Array>();
  #size = 0;
  #forks = 0;

  constructor(fail: (problem: string) => never) {
    this.#fail = fail;
  }

  compile(expression: Expression): { start: State; forks: number } {
    const start = this.#link(expression, ACCEPT, ACCEPT, false);
    return { start, forks: this.#forks };
  }

  #link(node: Expression, next: State, ifEmpty: State, backwards: boolean): State {
    if (++this.#size > MAX_STATES) this.#fail('it is too large. Use "+" or "*" in place of a large count');
    switch (node.kind) {
      case 'character':
        return { kind: 'read', set: node.set, ascii: this.#asciiTable(node.set), backwards, next };
      case 'anchor':
        return { kind: 'anchor', holds: node.holds, next: ifEmpty };
      case 'mark':
        return { kind: 'mark', slot: node.slot, next: ifEmpty };
      case 'look': {
        const body = this.#link(node.body, ACCEPT, ACCEPT, node.behind);
        return { kind: 'look', body, negated: node.negated, next: ifEmpty };
      }
      case 'atomic':
        return { kind: 'atomic', body: this.#link(node.body, ACCEPT, ACCEPT, backwards), next, ifEmpty };
      case 'either':
        return this.#fork(
          this.#link(node.first, next, ifEmpty, backwards),
          this.#link(node.second, next, ifEmpty, backwards),
        );
      case 'sequence':
        return this.#sequence(node.items, next, ifEmpty, backwards);
      case 'repeat':
        return this.#repeat(node, next, ifEmpty, backwards);
    }
  }

  #sequence(items: readonly Expression[], next: State, ifEmpty: State, backwards: boolean): State {
    for (const item of backwards ? items : items.toReversed()) {
      const afterReading = this.#link(item, next, next, backwards);
      const same = ifEmpty === next || item.kind === 'character';
      ifEmpty = same ? afterReading : this.#link(item, next, ifEmpty, backwards);
      next = afterReading;
    }
    return ifEmpty;
  }

  #repeat({ body, min, max, lazy }: Repetition, next: State, ifEmpty: State, backwards: boolean): State {
    if (max === 0) return ifEmpty;
    let rest = next;
    if (max === Infinity) {
      const loop = this.#fork(next, next);
      loop[lazy ? 'second' : 'first'] = this.#link(body, loop, next, backwards);
      rest = loop;
    }
    for (let round = max === Infinity ? Math.max(min, 1) : max; round > 0; round--) {
      const leave = round === 1 ? ifEmpty : next;
      const enter = this.#link(body, rest, leave, backwards);
      if (round <= min) rest = enter;
      else rest = lazy ? this.#fork(leave, enter) : this.#fork(enter, leave);
    }
    return rest;
  }

  #fork(first: State, second: State): Fork {
    return { kind: 'fork', id: this.#forks++, first, second };
  }

  #asciiTable(set: CharacterSet): Uint8Array {
    const table = this.#asciiTables.get(set) ?? new Uint8Array(0x80).map((_, code) => Number(set(code)));
    this.#asciiTables.set(set, table);
    return table;
  }
}
