import type { Limits } from '../../../core/lang/Limits.js';
import { Roster } from '../../../core/lang/Roster.js';
import {
  RequestTimeoutException,
  ServerBusyException,
} from '../../../core/web/exceptions/pressureExceptions.js';
import { ServletException } from '../../../core/web/exceptions/ServletException.js';
import type { Exchange } from '../../../core/web/exchange/Exchange.js';
import { logMalformedRequest } from '../../../core/web/exchange/logRefusal.js';
import type { AbandonedRequests } from './AbandonedRequests.js';
import { Transfer } from './Transfer.js';

const LONGEST_SWEEP_INTERVAL = 500;

/** A client that has read nothing for so long gives way to an answer that needs the memory. */
const STALLED = 1000;

/**
 * Keeps clients that stop sending or reading from holding the server's memory. One timer looks over all exchanges, so
 * that a request pays for none.
 */
export class SlowClients {
  readonly #limits: Required<Limits>;
  readonly #abandoned: AbandonedRequests;
  readonly #transfers = new Roster<Transfer>();
  #timer: NodeJS.Timeout | undefined;
  /** As last counted, plus the answers that have been added since. */
  #unsent = 0;

  constructor(limits: Required<Limits>, abandoned: AbandonedRequests) {
    this.#limits = limits;
    this.#abandoned = abandoned;
  }

  watch(exchange: Exchange, weight: number): Transfer {
    const transfer = new Transfer(exchange, weight);
    this.#transfers.add(transfer);
    if (!this.#timer) {
      const { readTimeout, writeTimeout } = this.#limits;
      const interval = Math.min(LONGEST_SWEEP_INTERVAL, readTimeout / 4, writeTimeout / 4);
      this.#timer = setInterval(() => this.#sweep(), interval).unref();
    }
    return transfer;
  }

  /** The container is done with it. While the client has something to read, all that it holds stays in memory. */
  release(transfer: Transfer): void {
    transfer.isFinished = true;
    this.#abandoned.delete(transfer);
    if (transfer.isOver) this.#forget(transfer);
    else transfer.exchange.output.onClosed(() => this.#forget(transfer));
  }

  #forget(transfer: Transfer): void {
    this.#transfers.delete(transfer);
    transfer.exchange.release();
  }

  #abandon(transfer: Transfer): void {
    this.#transfers.delete(transfer);
    this.#abandoned.add(transfer);
  }

  /**
   * Finds room for a large answer, at the cost of clients that have stalled. False if there is none. An answer that
   * must not be refused, because its request has changed something, takes the room of the slowest others.
   */
  admitAnswer(transfer: Transfer, size: number, isRefusable: boolean): boolean {
    const room = Math.max(this.#limits.answerMemory - size, 0);
    if (this.#unsent > room) this.#shrinkTo(room, isRefusable ? STALLED : 0, transfer);
    if (this.#unsent > room) return false;
    this.#unsent += transfer.answerSize = size;
    return true;
  }

  #sweep(): void {
    const now = performance.now();
    const { readTimeout, writeTimeout, answerMemory, budgetWait } = this.#limits;
    for (const transfer of this.#transfers.members()) {
      const { exchange } = transfer;
      if (transfer.isOver) {
        if (transfer.isFinished) this.#forget(transfer);
        else this.#abandon(transfer);
      } else if (transfer.writeStall(now) > writeTimeout) {
        cutOff(
          exchange,
          new ServletException(`The client read nothing for ${writeTimeout} ms (limits.writeTimeout).`),
        );
      } else if (transfer.writeStall(now) > Math.max(STALLED, budgetWait) && exchange.account.isInTheWay) {
        cutOff(exchange, new ServerBusyException('bodyMemory'));
      } else if (!transfer.isFinished && transfer.readStall(now) > readTimeout) {
        timeOutRead(transfer, readTimeout);
      } else if (exchange.connection && exchange.socket.readableEnded && transfer.unsentBytes === 0) {
        // The client has closed its sending side. Only a write would show whether it has left.
        const patience = exchange.connection.isListenedTo ? STALLED : writeTimeout;
        if (transfer.silence(now) > patience) exchange.connection.watchClient();
      }
    }
    this.#shrinkTo(answerMemory, STALLED);
    if (this.#transfers.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  /** Counts afresh, and cuts off those who have stalled longest until the rest fits. */
  #shrinkTo(room: number, leastStall: number, spared?: Transfer): void {
    const now = performance.now();
    const sending = this.#transfers
      .members()
      .filter((transfer) => transfer !== spared && transfer.unsentBytes > 0)
      .map((transfer) => ({ transfer, size: transfer.unsentBytes, stall: transfer.writeStall(now) }));
    this.#unsent = sending.reduce((sum, { size }) => sum + size, 0);
    for (const { transfer, size, stall } of sending.sort((a, b) => b.stall - a.stall)) {
      if (this.#unsent <= room || stall < leastStall) return;
      cutOff(transfer.exchange, new ServerBusyException('answerMemory'));
      this.#unsent -= size;
    }
  }
}

/** The body's reader gets the error, and the resolvers answer it. One that does not listen, or reads on, is cut off. */
function timeOutRead(transfer: Transfer, timeout: number): void {
  const { raw, output } = transfer.exchange;
  const error = new RequestTimeoutException(timeout);
  if (raw.listenerCount('error') === 0 || transfer.hasTimedOut) return cutOff(transfer.exchange, error);
  transfer.hasTimedOut = true;
  output.raw.shouldKeepAlive = false;
  raw.emit('error', error);
}

function cutOff({ raw, output, context }: Exchange, cause: Error): void {
  logMalformedRequest(context.logger, raw, cause);
  output.breakOff();
}
