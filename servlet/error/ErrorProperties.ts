import { ConfigurationError, rejectUnknownKeys } from '../../core/lang/ConfigurationError.js';

/** `on_param` shows a detail only to a request that asks with `?message`, `?trace`, `?errors` or `?path`. */
export type IncludeAttribute = 'never' | 'always' | 'on_param';

/** What the error page may tell a client. As in Boot, that is only the status and the path until you say more. */
export interface ErrorOptions {
  /** `/error` by default. */
  readonly path?: string;
  readonly includeMessage?: IncludeAttribute | boolean;
  /** The name of the error's class. */
  readonly includeException?: boolean;
  readonly includeStacktrace?: IncludeAttribute | boolean;
  readonly includeBindingErrors?: IncludeAttribute | boolean;
  readonly includePath?: IncludeAttribute | boolean;
}

/** The `error` option with its defaults filled in. A subclass of `BasicErrorController` has it injected. */
export class ErrorProperties {
  readonly path: string;
  readonly includeMessage: IncludeAttribute;
  readonly includeException: boolean;
  readonly includeStacktrace: IncludeAttribute;
  readonly includeBindingErrors: IncludeAttribute;
  readonly includePath: IncludeAttribute;

  constructor(options: ErrorOptions = {}) {
    const read = (key: Exclude<keyof ErrorOptions, 'path'>, byDefault = false): IncludeAttribute => {
      const value = options[key] ?? byDefault;
      const word =
        typeof value === 'boolean'
          ? value
            ? 'always'
            : 'never'
          : String(value).toLowerCase().replace('-', '_');
      if (word === 'never' || word === 'always' || word === 'on_param') return word;
      throw new ConfigurationError(
        'DS_INVALID_OPTION',
        `error.${key}: "${value}" means nothing. Write 'never', 'always' or 'on_param'.`,
      );
    };
    this.path = options.path ?? '/error';
    this.includeMessage = read('includeMessage');
    this.includeException = read('includeException') === 'always';
    this.includeStacktrace = read('includeStacktrace');
    this.includeBindingErrors = read('includeBindingErrors');
    this.includePath = read('includePath', true);
    rejectUnknownKeys('The "error" option', options, Object.keys(this));
  }
}
