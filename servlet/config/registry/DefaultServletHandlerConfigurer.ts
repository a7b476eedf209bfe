import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import type { FallbackListener } from '../../resource/DefaultServletHttpRequestHandler.js';

/** Names what serves the requests that nothing else claims. In Java that is the container's default servlet. */
export class DefaultServletHandlerConfigurer {
  #listener: FallbackListener | null = null;

  /** Takes any Node request listener, such as an Express application or a proxy. A second call fails the start-up. */
  enable(listener: FallbackListener): void {
    if (typeof listener !== 'function') {
      throw new ConfigurationError(
        'DS_INVALID_OPTION',
        'configureDefaultServletHandling: Node has no default servlet. Give enable() a listener, (request, response) => ….',
      );
    }
    if (this.#listener) {
      throw new ConfigurationError(
        'DS_AMBIGUOUS_STRATEGY',
        'configureDefaultServletHandling: two listeners have been enabled. Keep only one.',
      );
    }
    this.#listener = listener;
  }

  /** Null unless one has been enabled. */
  getListener(): FallbackListener | null {
    return this.#listener;
  }
}
