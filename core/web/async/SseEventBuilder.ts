import { MediaType } from '../../http/MediaType.js';
import type { DataWithMediaType } from './EmitterChannel.js';

export const LINE_BREAKS = /\r\n|\r|\n/g;

/** What is written for an event that was built, or for any other value as the data of one. */
export let itemsOf: (data: unknown, mediaType?: MediaType | string) => readonly DataWithMediaType[];

/** One server-sent event. Its fields go out in the order of the calls, and no value can begin a field of its own. */
export class SseEventBuilder {
  readonly #items: DataWithMediaType[] = [];

  static {
    itemsOf = (data, mediaType) => {
      const event = data instanceof SseEventBuilder ? data : new SseEventBuilder().data(data, mediaType);
      return event.#items.length === 0 ? [] : [...event.#items, text('\n')];
    };
  }

  /** What a client that reconnects sends back as `Last-Event-ID`. @throws if it holds a line break */
  id(id: string | number): this {
    return this.#addLine('id', id);
  }

  /** The type of event to listen for. @throws if it holds a line break */
  name(eventName: string): this {
    return this.#addLine('event', eventName);
  }

  /** How many milliseconds the client waits before it reconnects. */
  reconnectTime(milliseconds: number): this {
    if (Number.isSafeInteger(milliseconds) && milliseconds >= 0) return this.#addLine('retry', milliseconds);
    throw new RangeError(`A reconnect time is a whole number of milliseconds, not ${milliseconds}`);
  }

  /** Clients ignore it, which makes it a good heartbeat. */
  comment(comment: string): this {
    for (const line of comment.split(LINE_BREAKS)) this.#addLine('', line);
    return this;
  }

  /** A string goes as it is, and anything else through a message converter: by default, as JSON. */
  data(data: unknown, mediaType?: MediaType | string): this {
    const item = { data, mediaType: mediaType ? MediaType.valueOf(mediaType) : null, isEventData: true };
    this.#items.push(item, text('\n'));
    return this;
  }

  #addLine(field: string, value: string | number): this {
    if (/[\r\n]/.test(String(value))) throw new RangeError(`The "${field}" field cannot hold a line break`);
    this.#items.push(text(`${field}:${value}\n`));
    return this;
  }
}

function text(data: string): DataWithMediaType {
  return { data, mediaType: null };
}
