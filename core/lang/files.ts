import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ConfigurationError } from './ConfigurationError.js';

/** The absolute path of a directory that an option names, by path or by `file:` URL. It has to exist. */
export function requireDirectory(location: string | URL, place: string): string {
  if (typeof location !== 'string' && !(location instanceof URL)) {
    throw new ConfigurationError(
      'DS_INVALID_OPTION',
      `${place} names no directory. Give a path or a file: URL.`,
    );
  }
  const isUrl = location instanceof URL || location.startsWith('file://');
  const directory = resolve(isUrl ? fileURLToPath(location) : location);
  if (!existsSync(directory) || !statSync(directory).isDirectory()) {
    throw new ConfigurationError(
      'DS_NO_SUCH_DIRECTORY',
      `${place}: ${directory} is not a directory. A relative path starts at the working directory; ` +
        `new URL('./name', import.meta.url) starts at your module.`,
    );
  }
  return directory;
}
