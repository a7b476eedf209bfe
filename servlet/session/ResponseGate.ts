import type { ServerResponse } from 'node:http';
import type { Persistence } from './repository/SessionRepository.js';

/** All the sessions of one request, taken as one. */
interface Guarded extends Pick<Persistence, 'hasChanges' | 'save'> {
  /** A save has failed when it was too late for an error page. */
  onFailure(error: unknown): void;
}

/** As much as Node's streams take before they push back. Past it, so does the gate. */
const HIGH_WATER_MARK = 64 * 1024;

type Sending = 'flushHeaders' | 'write' | 'end';

/**
 * Holds a response's bytes back while its session is being saved, so that a client never acts on an answer
 * before the store has what the answer speaks of. If the save fails, the connection is broken off instead.
 *
 * A flush is synchronous and a save is not. So the gate wraps the three methods of Node's response that send,
 * which also covers streams and handlers that write to `response.raw`.
 */
export class ResponseGate {
  readonly #raw: ServerResponse;
  readonly #session: Guarded;
  #held: (() => unknown)[] | undefined;
  #heldSize = 0;
  #saving: Promise<void> = Promise.resolve();
  #hasSent = false;
  #isOpenForGood = false;

  constructor(raw: ServerResponse, session: Guarded) {
    this.#raw = raw;
    this.#session = session;
    for (const method of ['flushHeaders', 'write', 'end'] as const) {
      const send = raw[method] as (...args: unknown[]) => unknown;
      Object.assign(raw, {
        [method]: (...args: unknown[]) => this.#pass(method, args[0], () => send.apply(raw, args)),
      });
    }
  }

  /** Saves for the last time, and lets everything through from then on. @throws why this or an earlier save failed */
  async settle(): Promise<void> {
    try {
      do await this.#saving;
      while (this.#held);
      await this.#session.save();
    } finally {
      this.#isOpenForGood = true;
    }
  }

  #pass(method: Sending, chunk: unknown, send: () => unknown): unknown {
    if (this.#isOpenForGood || this.#raw.destroyed) return send();
    if (!this.#held) {
      const thorough = !this.#hasSent || method === 'end';
      this.#hasSent = true;
      if (!this.#mustSave(thorough)) return send();
      this.#held = [];
      this.#saving = this.#saveAndRelease();
      this.#saving.catch((error: unknown) => this.#session.onFailure(error));
    }
    // To the application, the response is committed from here on.
    if (!this.#raw.headersSent) this.#raw.writeHead(this.#raw.statusCode);
    this.#held.push(send);
    if (method === 'write') this.#heldSize += (chunk as string | Uint8Array).length;
    return method === 'end' ? this.#raw : this.#heldSize < HIGH_WATER_MARK;
  }

  #mustSave(thorough: boolean): boolean {
    try {
      return this.#session.hasChanges(thorough);
    } catch {
      // A value that cannot be written out: the save meets it again, and reports it.
      return true;
    }
  }

  async #saveAndRelease(): Promise<void> {
    do await this.#session.save();
    while (this.#mustSave(true));

    const held = this.#held!;
    let owesDrain = this.#heldSize >= HIGH_WATER_MARK;
    this.#held = undefined;
    this.#heldSize = 0;
    // What pushes back in its turn, be it the socket or a host's compression, will announce the drain itself.
    for (const send of held) if (this.#raw.writableEnded || send() === false) owesDrain = false;
    if (owesDrain) this.#raw.emit('drain');
  }
}
