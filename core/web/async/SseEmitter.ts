import type { MediaType } from '../../http/MediaType.js';
import { channelOf, ResponseBodyEmitter } from './ResponseBodyEmitter.js';
import { itemsOf, SseEventBuilder } from './SseEventBuilder.js';

/** An emitter of server-sent events, which a browser reads with `EventSource`. */
export class SseEmitter extends ResponseBodyEmitter {
  /** Begins an event with more than data: `SseEmitter.event().name('tick').data(1)`. */
  static event(): SseEventBuilder {
    return new SseEventBuilder();
  }

  /** Sends an event that was built, or any other value as the data of one. */
  override send(data: unknown, mediaType?: MediaType | string): Promise<boolean> {
    return channelOf(this).send(itemsOf(data, mediaType));
  }
}
