import { ConfigurationError } from './ConfigurationError.js';
import { isError, stackTraceOf } from './errors.js';
import { isPromiseLike } from './types.js';

/** Where the framework reports. A pino logger fits as it is; an error is passed as `details.err`. */
export interface Logger {
  error(details: object, message: string): void;
  warn(details: object, message: string): void;
  info(details: object, message: string): void;
  debug(details: object, message: string): void;
}

const LOG_LEVELS = ['error', 'warn', 'info', 'debug'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/**
 * Turns the `logger` option into a logger that cannot fail a request, and whose messages stay on one line
 * whatever a client put into them. `false` is silent, and the default is the console.
 */
export function createLogger(option: Logger | false | undefined): Logger {
  const target = option ?? loggerFrom(writeToConsole);
  const missing = target && LOG_LEVELS.find((level) => typeof target[level] !== 'function');
  if (missing) {
    const fix = 'Give it error, warn, info and debug methods, as pino has.';
    throw new ConfigurationError('DS_INVALID_OPTION', `The "logger" option has no ${missing}(). ${fix}`);
  }
  return loggerFrom((level, details, message) => {
    if (!target) return;
    const fallBack = (failure: unknown): void => {
      try {
        writeToConsole('error', { err: failure }, 'The logger failed');
        writeToConsole(level, details, message);
      } catch {
        // There is nowhere left to report to, and the client is still owed its answer.
      }
    };
    try {
      const result: unknown = target[level](details, escapeControls(message, /[\p{Cc}\u2028\u2029]/gu));
      if (isPromiseLike(result)) result.then(undefined, fallBack);
    } catch (failure) {
      fallBack(failure);
    }
  });
}

function loggerFrom(log: (level: LogLevel, details: object, message: string) => void): Logger {
  return {
    error: (details, message) => log('error', details, message),
    warn: (details, message) => log('warn', details, message),
    info: (details, message) => log('info', details, message),
    debug: (details, message) => log('debug', details, message),
  };
}

function writeToConsole(level: LogLevel, { err }: { err?: unknown }, message: string): void {
  if (level === 'debug') return;
  const text = isError(err) ? `${message}\n${stackTraceOf(err)}` : message;
  // Only an entry's first line starts at the margin, so text inside an error cannot pose as another entry.
  const entry = escapeControls(text, /[^\P{Cc}\n]|[\u2028\u2029]/gu).replaceAll('\n', '\n  ');
  console[level]('%s %s %s', new Date().toISOString(), level.toUpperCase(), entry);
}

function escapeControls(text: string, controls: RegExp): string {
  return text.replace(controls, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
