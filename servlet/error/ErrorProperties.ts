import { type Check, checkOptions, FLAG, TEXT } from '../../core/lang/checkOptions.js';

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

const INCLUDE: Check = [
  "'never', 'always' or 'on_param'",
  (value) => toIncludeAttribute(value) !== undefined,
];

const CHECKS: Record<keyof ErrorOptions, Check> = {
  path: TEXT,
  includeMessage: INCLUDE,
  includeException: FLAG,
  includeStacktrace: INCLUDE,
  includeBindingErrors: INCLUDE,
  includePath: INCLUDE,
  resolveFilterErrors: FLAG,
};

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
    checkOptions('The "error" option', options, CHECKS);
    this.path = options.path ?? '/error';
    this.includeMessage = toIncludeAttribute(options.includeMessage ?? false)!;
    this.includeException = options.includeException ?? false;
    this.includeStacktrace = toIncludeAttribute(options.includeStacktrace ?? false)!;
    this.includeBindingErrors = toIncludeAttribute(options.includeBindingErrors ?? false)!;
    this.includePath = toIncludeAttribute(options.includePath ?? true)!;
    this.resolveFilterErrors = options.resolveFilterErrors ?? false;
  }
}

/** Boot's other spellings, such as `ON-PARAM`, count too. */
function toIncludeAttribute(value: unknown): IncludeAttribute | undefined {
  if (typeof value === 'boolean') return value ? 'always' : 'never';
  const word = String(value).toLowerCase().replace('-', '_');
  return word === 'never' || word === 'always' || word === 'on_param' ? word : undefined;
}
