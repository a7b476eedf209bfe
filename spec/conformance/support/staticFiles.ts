import { mkdirSync, symlinkSync, existsSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { home } from '../harness/topics.js';

/** Every file has this time, which a checkout would not keep. */
export const modified = 'Tue, 02 Jan 2024 03:04:05 GMT';

/** Writes files for both twins of a topic to serve, and returns their directory. */
export function staticFiles(topic: string, files: Record<string, string | { linkTo: string }>): string {
  const directory = join(home, 'target', 'static', topic);
  for (const [name, content] of Object.entries(files)) {
    const file = join(directory, name);
    mkdirSync(dirname(file), { recursive: true });
    if (typeof content === 'string') {
      writeFileSync(file, content);
      utimesSync(file, new Date(modified), new Date(modified));
    } else if (!existsSync(file)) symlinkSync(content.linkTo, file);
  }
  return directory;
}
