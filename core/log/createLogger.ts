import { ConfigurationError } from '../lang/ConfigurationError.js';
import type { Logger, LogLevel } from '../lang/Logger.js';
import { isPromiseLike } from '../lang/types.js';
import { escapeControls, writeToConsole } from './consoleLog.js';
import { loggable } from './loggable.js';
import { Redactor } from './Redactor.js';

/** A key of an entry's details: texts that must not appear anywhere in the entry. */
export const SECRETS = Symbol('secrets');

type Details = { err?: unknown; [SECRETS]?: readonly string[] };
type Write = (level: LogLevel, details: Details, message: string) => unknown;

const LOG_LEVELS = ['error', 'warn', 'info', 'debug'] as const;
const LONGEST_MESSAGE = 8000;

/**
 * Turns the `logger` option into a logger that cannot fail a request. Its entries are bounded and free of secrets, and
 * its messages stay on one line whatever a client put into them. `false` is silent, and the default is the console.
 */
export function createLogger(option: Logger | false | undefined): Logger {
  if (option === false) return loggerFrom(() => {});
  if (option == null) return { ...loggerFrom(guarded(writeToConsole)), debug() {} };

  const missing = LOG_LEVELS.find((level) => typeof option[level] !== 'function');
  if (missing) {
    const fix = 'Give it error, warn, info and debug methods, as pino has.';
    throw new ConfigurationError('DS_INVALID_OPTION', `The "logger" option has no ${missing}(). ${fix}`);
  }
  return loggerFrom(guarded((level, details, message) => option[level](details, message)));
}

function loggerFrom(write: Write): Logger {
  return {
    error: (details, message) => void write('error', details, message),
    warn: (details, message) => void write('warn', details, message),
    info: (details, message) => void write('info', details, message),
    debug: (details, message) => void write('debug', details, message),
  };
}

function guarded(write: Write): Write {
  return (level, { [SECRETS]: secrets, ...details }, text) => {
    const redactor = new Redactor(secrets);
    if (details.err !== undefined) details.err = loggable(details.err, redactor);
    const message = escapeControls(redactor.redact(text, LONGEST_MESSAGE));

    const fallBack = (failure: unknown): void => {
      writeToConsole('error', { err: loggable(failure, redactor) }, 'The logger failed');
      writeToConsole(level, details, message);
    };
    try {
      const result = write(level, details, message);
      if (isPromiseLike(result)) result.then(undefined, fallBack);
    } catch (failure) {
      fallBack(failure);
    }
  };
}
