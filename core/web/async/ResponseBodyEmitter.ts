import { MediaType } from '../../http/MediaType.js';
import { toError } from '../exceptions/ServletException.js';
import { EmitterChannel } from './EmitterChannel.js';

export let channelOf: (emitter: ResponseBodyEmitter) => EmitterChannel;

/**
 * A body that other code writes value by value, after the handler has returned this. Each value goes through a
 * message converter and is sent at once. The response stays open until `complete`, a time-out or the client's leaving.
 */
export class ResponseBodyEmitter {
  readonly #channel: EmitterChannel;

  static {
    channelOf = (emitter) => emitter.#channel;
  }

  /** @param timeout for the whole body, in milliseconds; zero or less means none, and null the application's default */
  constructor(timeout: number | null = null) {
    this.#channel = new EmitterChannel(timeout);
  }

  getTimeout(): number | null {
    return this.#channel.timeout;
  }

  /**
   * Resolves to true when the client is ready for more, and to false if the body is over. Spring throws then, but
   * a send is often made from a timer, where that would end the process. So this never rejects.
   */
  send(data: unknown, mediaType?: MediaType | string): Promise<boolean> {
    return this.#channel.send([{ data, mediaType: mediaType ? MediaType.valueOf(mediaType) : null }]);
  }

  complete(): void {
    this.#channel.set(null);
  }

  /** Before the first send, the error goes to the resolvers. After it, the connection is broken off. */
  completeWithError(error: unknown): void {
    this.#channel.set(toError(error));
  }

  /** Called when the time is up. The callback can still send, and can `complete`. */
  onTimeout(callback: () => unknown): void {
    this.#channel.callbacks.timeout.push(callback);
  }

  /** Called when the client leaves before the body is complete. */
  onError(callback: (error: Error) => unknown): void {
    this.#channel.callbacks.error.push(callback);
  }

  /** Called once when the exchange is over, however it ended. This is the place to unsubscribe. */
  onCompletion(callback: () => unknown): void {
    this.#channel.callbacks.completion.push(callback);
  }
}
