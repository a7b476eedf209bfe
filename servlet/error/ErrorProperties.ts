import { ConfigurationError, rejectUnknownKeys } from '../../core/lang/ConfigurationError.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { ErrorAttributeOptions, type Include } from './ErrorAttributes.js';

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
  /** True gives errors from filters to the exception resolvers, and so to advice without selectors. */
  readonly resolveFilterErrors?: boolean;
}

/** The `error` option with its defaults filled in. A subclass of `BasicErrorController` has it injected. */
export class ErrorProperties {
  readonly path: string;
  readonly includeMessage: IncludeAttribute;
  readonly includeException: boolean;
  readonly includeStacktrace: IncludeAttribute;
  readonly includeBindingErrors: IncludeAttribute;
  readonly includePath: IncludeAttribute;
  readonly resolveFilterErrors: boolean;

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
    this.resolveFilterErrors = read('resolveFilterErrors') === 'always';
    rejectUnknownKeys('The "error" option', options, Object.keys(this));
  }

  /** @internal The details that the error page may show to this request. */
  optionsFor(request: HttpServletRequest): ErrorAttributeOptions {
    const shows = (setting: IncludeAttribute, parameter: string): boolean =>
      setting === 'on_param'
        ? (request.getParameter(parameter) ?? 'false').toLowerCase() !== 'false'
        : setting === 'always';

    const includes: Include[] = ['STATUS', 'ERROR'];
    if (this.includeException) includes.push('EXCEPTION');
    if (shows(this.includeStacktrace, 'trace')) includes.push('STACK_TRACE');
    if (shows(this.includeMessage, 'message')) includes.push('MESSAGE');
    if (shows(this.includeBindingErrors, 'errors')) includes.push('BINDING_ERRORS');
    if (shows(this.includePath, 'path')) includes.push('PATH');
    return ErrorAttributeOptions.of(...includes);
  }
}
