import { ConfigurationError, rejectUnknownKeys } from '../../core/lang/ConfigurationError.js';
import { type Limits, resolveLimits } from '../../core/lang/Limits.js';
import type { Logger } from '../../core/lang/Logger.js';
import { createLogger } from '../../core/log/createLogger.js';
import type { SessionOptions } from '../session/SessionManager.js';
import { type ErrorPage, ErrorPages } from './dispatch/ErrorPage.js';
import type { Filter } from '../filter/Filter.js';
import type { FilterRegistrationBean } from '../filter/FilterRegistrationBean.js';
import { ForwardedHeaderFilter, type ForwardedHeadersOptions } from './forwarded/ForwardedHeaderFilter.js';
import { type Boot3, boot3If } from '../../core/web/exchange/Boot3.js';

/** What a `ServletContainer` takes. Every key is optional, and an unknown key is an error. */
export interface ContainerOptions {
  /** A prefix such as `/shop` that the whole application is served under. */
  readonly contextPath?: string | undefined;
  /** In the order in which they run. */
  readonly filters?: readonly (Filter | FilterRegistrationBean)[];
  /** Without a page for it, an error is answered in plain text. */
  readonly errorPages?: readonly ErrorPage[];
  /**
   * True answers the framework's own errors with RFC 9457 problem details, as Boot's switch does. `'everywhere'` makes
   * that the format of every error, down to the container's own, and lists field errors.
   */
  readonly problemDetails?: boolean | 'everywhere' | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** The session cookie and time-out, and a store for sessions that several processes share. */
  readonly session?: SessionOptions | undefined;
  /** A pino logger or one of its shape. By default the console; `false` is silent. */
  readonly logger?: Logger | false | undefined;
  /** Characters out of ``"<>[\]^`{|}`` to accept unencoded in a query, as browsers send them: `'[]'`. */
  readonly relaxedQueryChars?: string | undefined;
  /** True serves `/admin;x` or `/%61dmin` inside a host too. Only for a host that guards nothing by its path. */
  readonly relaxedHostPaths?: boolean | undefined;
  /** Believes a proxy about scheme, host and client. Off by default, since any client can send those headers. */
  readonly forwardedHeaders?: boolean | ForwardedHeadersOptions | undefined;
  /** Whose answers to give where the two differ: Spring Boot 4's, the default, or Spring Boot 3's. */
  readonly springBootVersion?: 3 | 4 | undefined;
}

interface ContainerSettings {
  readonly contextSegments: readonly string[];
  readonly filters: readonly (Filter | FilterRegistrationBean)[];
  readonly errorPages: ErrorPages;
  readonly limits: Required<Limits>;
  readonly logger: Logger;
  readonly boot3: Boot3 | undefined;
}

export function resolveContainerOptions(options: ContainerOptions): ContainerSettings {
  const known = [
    'contextPath',
    'filters',
    'errorPages',
    'problemDetails',
    'limits',
    'session',
    'logger',
    'relaxedQueryChars',
    'relaxedHostPaths',
    'forwardedHeaders',
    'springBootVersion',
  ];
  rejectUnknownKeys('new ServletContainer(…)', options, known);

  const { contextPath = '', filters = [], forwardedHeaders } = options;
  if (!/^(\/[^/?#;%]+)*\/?$/.test(contextPath)) {
    throw new ConfigurationError(
      'DS_INVALID_OPTION',
      `contextPath: "${contextPath}" is not a path. Write it like "/shop".`,
    );
  }
  const boot3 = boot3If(options.springBootVersion);
  return {
    contextSegments: contextPath.split('/').filter(Boolean),
    filters: forwardedHeaders
      ? [new ForwardedHeaderFilter(forwardedHeaders === true ? {} : forwardedHeaders, boot3), ...filters]
      : filters,
    errorPages: new ErrorPages(options.errorPages ?? []),
    limits: resolveLimits(options.limits),
    logger: createLogger(options.logger),
    boot3,
  };
}
