import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { rejectForeign } from '../../core/lang/copies.js';
import { classOf } from '../../core/lang/types.js';
import type { WebApplication } from '../config/WebApplication.js';
import type { RequestProcessor } from '../container/RequestProcessor.js';
import { processorOf, type ServletContainer } from '../container/ServletContainer.js';

/** A whole application, or a container that was put together by hand. */
export type Embeddable = WebApplication | ServletContainer;

export function containerOf(app: Embeddable, place: string): RequestProcessor {
  const container = processorOf(app?.listener);
  if (container) return container;
  rejectForeign(classOf(app));
  throw new ConfigurationError(
    'DS_INVALID_HOST',
    `${place}(…) was not given an application. Pass the result of "await WebApplication.create(…)".`,
  );
}
