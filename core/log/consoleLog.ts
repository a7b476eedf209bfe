import { describeThrown, isError, readProperty, stackTraceOf } from '../lang/errors.js';
import { memoize } from '../lang/lazily.js';
import type { LogLevel } from '../lang/Logger.js';

/** Node keeps what a pipe's reader has not taken yet, without limit. */
const MOST_UNREAD = 1024 * 1024;

/** Like the streams themselves, this belongs to the process. An `error` that nobody listens for would end it. */
const stateOf = memoize((stream: NodeJS.WriteStream) => {
  stream.on('error', () => {});
  return { dropped: 0 };
});

/** Prints an entry, unless the output is closed, full or not being read. This never throws. */
export function writeToConsole(level: LogLevel, { err }: { err?: unknown }, message: string): void {
  if (level === 'debug') return;
  try {
    const stream = level === 'info' ? process.stdout : process.stderr;
    const state = stateOf(stream);
    if (stream.writableLength > MOST_UNREAD) return void state.dropped++;
    if (state.dropped > 0)
      print(level, `${state.dropped} entries were dropped while the log was not being read`);
    state.dropped = 0;
    print(level, isError(err) ? `${message}\n${stackTraceOf(err, describeWithCode)}` : message);
  } catch {
    // There is nowhere left to report to, and the client is still owed its answer.
  }
}

export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Only an entry's first line starts at the margin, so text inside an error cannot pose as another entry. */
function print(level: LogLevel, text: string): void {
  const entry = text.split('\n').map(escapeControls).join('\n  ');
  console[level]('%s %s %s', new Date().toISOString(), level.toUpperCase(), entry);
}

function describeWithCode(thrown: unknown): string {
  const code = isError(thrown) && readProperty(thrown, 'code');
  return (
    describeThrown(thrown) + (typeof code === 'string' || typeof code === 'number' ? ` (code: ${code})` : '')
  );
}
