import type { MediaType } from '../../http/MediaType.js';
import { PendingResult } from './PendingResult.js';

/** A value that a message converter is to write. */
export interface DataWithMediaType {
  readonly data: unknown;
  readonly mediaType: MediaType | null;
  /** True for an event's data, each line of which has to begin with the field's name. */
  readonly isEventData?: boolean;
}

type Sender = (items: readonly DataWithMediaType[]) => Promise<boolean>;

/** The dispatcher's side of an emitter. It is set when the body is over, and keeps what is sent before it has begun. */
export class EmitterChannel extends PendingResult {
  readonly #early: (readonly DataWithMediaType[])[] = [];
  #sender: Sender | undefined;

  send(items: readonly DataWithMediaType[]): Promise<boolean> {
    if (this.isSet) return Promise.resolve(false);
    if (this.#sender) return this.#sender(items);
    this.#early.push(items);
    return Promise.resolve(true);
  }

  connect(sender: Sender): void {
    if (this.#sender) throw new TypeError('This emitter serves another request. Make a new one for each.');
    this.#sender = sender;
    for (const items of this.#early.splice(0)) void sender(items);
  }
}
