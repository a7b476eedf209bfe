import type { BodyAccount } from '../../../core/web/budget/BodyAccount.js';
import type { RequestsInFlight } from './RequestsInFlight.js';
import type { Transfer } from './Transfer.js';

/**
 * Requests whose handlers run on with nobody to answer. Some never return, such as one that waits for the `'end'` of
 * a body that was broken off, and together they would use up the budgets for good. Only the garbage collector can
 * tell such a handler from a slow one, so a request gives back what it has taken when it is collected.
 */
export class AbandonedRequests {
  readonly #registry: FinalizationRegistry<{ account: BodyAccount; weight: number }>;

  constructor(inFlight: RequestsInFlight) {
    this.#registry = new FinalizationRegistry(({ account, weight }) => {
      account.close();
      inFlight.leave(weight);
    });
  }

  add(transfer: Transfer): void {
    transfer.isAbandoned = true;
    this.#registry.register(
      transfer,
      { account: transfer.exchange.account, weight: transfer.weight },
      transfer,
    );
  }

  /** Its handler has returned after all. */
  delete(transfer: Transfer): void {
    if (transfer.isAbandoned) this.#registry.unregister(transfer);
  }
}
