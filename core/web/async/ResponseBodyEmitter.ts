import { MediaType } from '../../http/MediaType.js';
import { toError } from '../exceptions/ServletException.js';
import { DeferredResult } from './DeferredResult.js';

/** @internal A value that a message converter is to write. */
export interface DataWithMediaType {
  readonly data: unknown;
  readonly mediaType: MediaType | null;
  /** True for an event's data, each line of which has to begin with the field's name. */
  readonly isEventData?: boolean;
}

type Sender = (items: readonly DataWithMediaType[]) => Promise<boolean>;

/**
 * A body that other code writes value by value, after the handler has returned this. Each value goes through a
 * message converter and is sent at once. The response stays open until `complete`, a time-out or the client's leaving.
 */
export class ResponseBodyEmitter {
  /** @internal Set when the body is over. */
  readonly result: DeferredResult<null>;
  #early: (readonly DataWithMediaType[])[] = [];
  #sender: Sender | undefined;

  /** @param timeout for the whole body, in milliseconds; zero or less means none, and null the application's default */
  constructor(timeout: number | null = null) {
    this.result = new DeferredResult(timeout);
  }

  getTimeout(): number | null {
    return this.result.timeout;
  }

  /**
   * Resolves to true when the client is ready for more, and to false if the body is over. Spring throws then, but
   * a send is often made from a timer, where that would end the process. So this never rejects.
   */
  send(data: unknown, mediaType?: MediaType | string): Promise<boolean> {
    return this.sendItems([{ data, mediaType: mediaType ? MediaType.valueOf(mediaType) : null }]);
  }

  complete(): void {
    this.result.setResult(null);
  }

  /** Before the first send, the error goes to the resolvers. After it, the connection is broken off. */
  completeWithError(error: unknown): void {
    this.result.setErrorResult(toError(error));
  }

  /** Called when the time is up. The callback can still send, and can `complete`. */
  onTimeout(callback: () => unknown): void {
    this.result.onTimeout(callback);
  }

  /** Called when the client leaves before the body is complete. */
  onError(callback: (error: Error) => unknown): void {
    this.result.onError(callback);
  }

  /** Called once when the exchange is over, however it ended. This is the place to unsubscribe. */
  onCompletion(callback: () => unknown): void {
    this.result.onCompletion(callback);
  }

  /** @internal */
  protected sendItems(items: readonly DataWithMediaType[]): Promise<boolean> {
    if (this.result.isSetOrExpired()) return Promise.resolve(false);
    if (this.#sender) return this.#sender(items);
    this.#early.push(items);
    return Promise.resolve(true);
  }

  /** @internal Connects the emitter to its response, and sends what was sent before the handler returned. */
  initialize(sender: Sender): void {
    if (this.#sender) throw new TypeError('This emitter serves another request. Make a new one for each.');
    this.#sender = sender;
    for (const items of this.#early.splice(0)) void sender(items);
  }
}
