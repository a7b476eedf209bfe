import { DEFAULT_LIMITS, type Limits } from '../../lang/Limits.js';
import { ContentTooLargeException } from '../exceptions/inputExceptions.js';
import { ServerBusyException } from '../exceptions/pressureExceptions.js';
import { Budget, Share } from './Budget.js';

/** So much of each body may arrive without asking, as Node itself reads that much ahead. */
export const FREE_BYTES = 64 * 1024;

/** A body that costs no more heap than this is a small one. */
const SMALL_COST = 128 * 1024;

/** What the bodies of all requests may take together. */
export class BodyBudgets {
  /** Bytes that have been received and wait to be parsed. */
  readonly arriving: Budget;
  /** The heap that parsed bodies take until their requests end. */
  readonly parsed: Budget;
  /** More of that for small bodies alone, so that large ones cannot crowd them out. */
  readonly parsedSmall: Budget;
  /** What their declared types add to that. */
  readonly added: Budget;
  readonly onDisk: Budget;

  constructor({ bodyMemory, uploadSpace, budgetWait }: Required<Limits>) {
    this.arriving = new Budget('bodyMemory', bodyMemory, budgetWait);
    this.parsed = new Budget('bodyMemory', bodyMemory, budgetWait);
    this.parsedSmall = new Budget('bodyMemory', bodyMemory / 4, budgetWait);
    this.added = new Budget('bodyMemory', bodyMemory / 2, 0);
    this.onDisk = new Budget('uploadSpace', uploadSpace, budgetWait);
  }
}

/**
 * What one request's body has taken from the budgets. It pays for what has arrived, never for what it announces. A
 * method returns a promise only if the request has to wait, and that rejects with a `ServerBusyException`.
 */
export class BodyAccount {
  readonly #arriving: Share;
  readonly #parsed: Share;
  readonly #parsedSmall: Share;
  readonly #added: Share;
  readonly #onDisk: Share;
  #received = 0;
  #isClosed = false;

  constructor({ arriving, parsed, parsedSmall, added, onDisk }: BodyBudgets) {
    this.#arriving = new Share(arriving);
    this.#parsed = new Share(parsed);
    this.#parsedSmall = new Share(parsedSmall);
    this.#added = new Share(added);
    this.#onDisk = new Share(onDisk);
  }

  /** For bytes that are kept in memory. */
  receive(bytes: number): Promise<void> | undefined {
    const owed = Math.min(bytes, (this.#received += bytes) - FREE_BYTES, this.#arriving.budget.size);
    return owed > 0 && !this.#isClosed ? this.#arriving.grow(owed) : undefined;
  }

  /** For bytes that go to a temporary file. */
  spool(bytes: number): Promise<void> | undefined {
    return this.#isClosed ? undefined : this.#onDisk.grow(bytes);
  }

  /** For a body that has arrived and is about to be parsed. The cost covers its bytes from here on. */
  parse(heapCost: number): Promise<void> | undefined {
    if (this.#isClosed) return undefined;
    if (heapCost <= SMALL_COST && this.#parsedSmall.tryTake(heapCost)) return void this.dropReceived();
    // However costly a body is, it gets its turn beside a few far cheaper ones. Then it leaves no room for more.
    const { budget, held } = this.#parsed;
    const asked = Math.max(0, Math.min(heapCost, Math.floor(budget.size * 0.75) - held));
    const rest = Math.min(heapCost, budget.size - held) - asked;
    const waiting = this.#parsed.take(asked);
    const takeRest = (): void => void (rest > 0 && !this.#isClosed && this.#parsed.seize(rest));
    if (waiting) return waiting.then(takeRest).finally(() => this.dropReceived());
    takeRest();
    this.dropReceived();
    return undefined;
  }

  /** For what declared types add as the body is bound. Half a body is not worth holding, so this does not wait. */
  enlarge(bytes: number): void {
    if (this.#isClosed) return;
    if (this.#parsedSmall.held + bytes <= SMALL_COST && this.#parsedSmall.tryTake(bytes)) return;
    // A small budget is meant to make requests take turns, not to refuse what the heap has room for.
    const most = Math.max(this.#parsed.budget.size, DEFAULT_LIMITS.bodyMemory);
    if (this.#added.held + bytes > most) throw new ContentTooLargeException(most, 'bodyMemory');
    if (!this.#added.tryGrow(bytes)) throw new ServerBusyException('bodyMemory');
  }

  /** Whether another body waits for room that this one holds. */
  get isInTheWay(): boolean {
    return this.#parsed.held > 0 && this.#parsed.budget.waiting.size > 0;
  }

  dropReceived(): void {
    this.#arriving.release();
    this.#received = 0;
  }

  close(): void {
    this.#isClosed = true;
    for (const share of [this.#arriving, this.#parsedSmall, this.#parsed, this.#added, this.#onDisk])
      share.release();
  }
}
