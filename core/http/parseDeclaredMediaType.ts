import { ConfigurationError } from '../lang/ConfigurationError.js';
import { MediaType } from './MediaType.js';

/** Parses a type that the application wrote down, where a mistake is one of configuration. */
export function parseDeclaredMediaType(text: string, place: string): MediaType {
  try {
    return MediaType.parseMediaType(text);
  } catch (cause) {
    const message = `${place}: ${(cause as Error).message}. Write a type such as "application/json".`;
    throw new ConfigurationError('DS_INVALID_MEDIA_TYPE', message, { cause });
  }
}
