/** Where the framework reports. A pino logger fits as it is; an error is passed as `details.err`. */
export interface Logger {
  error(details: object, message: string): void;
  warn(details: object, message: string): void;
  info(details: object, message: string): void;
  debug(details: object, message: string): void;
}

export type LogLevel = 'error' | 'warn' | 'info' | 'debug';
