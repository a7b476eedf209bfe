import type { Node } from 'typescript';
import type { Budget } from './Budget.js';
import type { Frame } from './values.js';

/** Calls within calls. The stack has room for no more. */
const MAX_DEPTH = 100;

interface Summary<T> {
  readonly found: readonly T[];
  /** The outermost open call that it has come back to, and whose findings it therefore lacks. */
  readonly lacks: number;
}

/** Remembers what was found in each function, so that it is followed once however many call it. It ends recursion. */
export class Summaries<T> {
  readonly #known = new Map<Node, Summary<T>>();
  /** The functions whose summaries hold only until the recursion that they are part of has been left. */
  readonly #provisional: Node[] = [];
  readonly #open: Frame[] = [];
  #lacks = Infinity;
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  of(frame: Frame, follow: () => readonly T[]): readonly T[] {
    const { node, outer, holdsError } = frame;
    const known = holdsError ? undefined : this.#known.get(node);
    if (known) return this.#use(known);
    // A helper such as `retry(callback)` may well be called again from within its callback.
    const open = this.#open.filter((each) => each.node === node);
    if (open.length > (open[0]?.isConsulted ? 1 : 0))
      return this.#use({ found: [], lacks: this.#open.indexOf(open[0]!) });
    if (!this.#budget.spend() || this.#open.length > MAX_DEPTH) {
      this.#budget.isExceeded = true;
      return this.#use({ found: [], lacks: -1 });
    }

    const [before, provisional] = [this.#lacks, this.#provisional.length];
    this.#lacks = Infinity;
    const depth = this.#open.push(frame) - 1;
    const found = follow();
    this.#open.pop();
    const isWhole = this.#lacks >= depth && !this.#budget.isExceeded;
    if (isWhole || depth === 0)
      for (const each of this.#provisional.splice(provisional)) this.#known.delete(each);
    const summary = { found, lacks: isWhole ? Infinity : this.#lacks };
    if (!frame.isConsulted && !outer && !holdsError && (isWhole || depth > 0)) {
      this.#known.set(node, summary);
      if (!isWhole) this.#provisional.push(node);
    }
    this.#lacks = before;
    return this.#use(summary);
  }

  #use({ found, lacks }: Summary<T>): readonly T[] {
    this.#lacks = Math.min(this.#lacks, lacks);
    return found;
  }
}
