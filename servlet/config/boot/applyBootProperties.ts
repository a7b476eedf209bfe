import {
  type ConversionService,
  setDefaultDateFormats,
} from '../../../core/bind/convert/ConversionService.js';
import { DefaultDateFormats } from '../../../core/bind/format/DefaultDateFormats.js';
import { Ordered } from '../../../core/context/AnnotationAwareOrderComparator.js';
import { isPlainObject } from '../../../core/lang/types.js';
import type { AsyncSupportConfigurer } from '../../../core/web/async/AsyncSupportConfigurer.js';
import {
  type BootProperties,
  count,
  duration,
  flag,
  oneOf,
  paths,
  type Reader,
  size,
  text,
} from './BootProperties.js';
import type { ContentNegotiationConfigurer } from '../registry/ContentNegotiationConfigurer.js';
import type { ResourceHandlerRegistry } from '../registry/ResourceHandlerRegistry.js';
import type { WebApplicationOptions } from '../configurer/WebApplicationOptions.js';
import type { WebMvcConfigurer } from '../configurer/WebMvcConfigurer.js';
import { type Boot3, boot3If } from '../../../core/web/exchange/Boot3.js';

/** What `listen()` uses when it is given no port. */
export interface Address {
  readonly port: number;
  readonly host: string | undefined;
}

/** The options, with what Boot's keys say wherever the options themselves say nothing. */
export function applyBootProperties(
  boot: BootProperties,
  options: WebApplicationOptions,
): WebApplicationOptions {
  const configurer = configurerFrom(boot);
  const merged = merge(optionsFrom(boot, boot3If(options.springBootVersion)), {
    ...options,
  }) as WebApplicationOptions;
  return configurer ? { ...merged, components: [...(options.components ?? []), configurer] } : merged;
}

export function addressFrom(boot: BootProperties): Address {
  return { port: boot.get('server.port', count) ?? 8080, host: boot.get('server.address', text) };
}

function optionsFrom(
  boot: BootProperties,
  boot3?: Boot3,
): Partial<Record<keyof WebApplicationOptions, unknown>> {
  const errorKeys = boot3 ? [boot3.errorKeys] : ['spring.web.error', 'server.error'];
  const error = <T>(key: string, reader: Reader<T>): T | undefined =>
    errorKeys.map((prefix) => boot.get(`${prefix}.${key}`, reader)).find((value) => value !== undefined);
  const cookie = <T>(key: string, reader: Reader<T>): T | undefined =>
    boot.get(`server.servlet.session.cookie.${key}`, reader);
  const maxAge = cookie('max-age', duration('s'));
  const multipart = {
    location: boot.get('spring.servlet.multipart.location', text),
    fileSizeThreshold: boot.get('spring.servlet.multipart.file-size-threshold', size),
    resolveLazily: boot.get('spring.servlet.multipart.resolve-lazily', flag),
  };

  return {
    contextPath: boot.get('server.servlet.context-path', text),
    problemDetails: boot.get('spring.mvc.problemdetails.enabled', flag),
    relaxedQueryChars: boot.get('server.tomcat.relaxed-query-chars', text)?.replace(/[,\s]/g, ''),
    registerShutdownHook: boot.get('spring.main.register-shutdown-hook', flag),
    forwardedHeaders: forwardedHeadersFrom(boot),
    messages: messagesFrom(boot),
    multipart: boot.get('spring.servlet.multipart.enabled', flag) === false ? false : multipart,
    error: {
      path: error('path', text),
      includeMessage: error('include-message', text),
      includeException: error('include-exception', flag),
      includeStacktrace: error('include-stacktrace', text),
      includeBindingErrors: error('include-binding-errors', text),
      includePath: error('include-path', text),
    },
    limits: {
      fileSize: boot.get('spring.servlet.multipart.max-file-size', size),
      multipartSize: boot.get('spring.servlet.multipart.max-request-size', size),
      parts: boot.get('server.tomcat.max-part-count', count),
      partHeaderSize: boot.get('server.tomcat.max-part-header-size', size),
      parameters: boot.get('server.tomcat.max-parameter-count', count),
    },
    session: {
      timeout: boot.get('server.servlet.session.timeout', duration('s')),
      cookie: {
        name: cookie('name', text),
        path: cookie('path', text),
        domain: cookie('domain', text),
        maxAge: maxAge !== undefined && maxAge < 0 ? undefined : maxAge,
        httpOnly: cookie('http-only', flag),
        secure: cookie('secure', flag),
        sameSite: cookie(
          'same-site',
          oneOf<string | false>({ strict: 'strict', lax: 'lax', none: 'none', omitted: false }),
        ),
        partitioned: cookie('partitioned', flag),
      },
    },
  };
}

function forwardedHeadersFrom(boot: BootProperties): unknown {
  const strategies = ['server.request.header.forwarded.strategy', 'server.forward-headers-strategy'].map(
    (name) => {
      const strategy = boot.get(name, oneOf({ framework: 'framework', native: 'native', none: 'none' }));
      // Tomcat's own strategy believes only proxies at private addresses, and ours would believe anyone.
      if (strategy === 'native') boot.disregard(name);
      return strategy;
    },
  );
  if (strategies.find(Boolean) !== 'framework') return undefined;
  const naming = boot.get('server.request.header.forwarded.naming', text)?.toLowerCase().replace('_', '-');
  const usePrefix = boot.get('server.request.header.forwarded.use-prefix', flag);
  return naming === undefined && usePrefix === undefined ? true : { naming, usePrefix };
}

function messagesFrom(boot: BootProperties): unknown {
  const basename = boot.get('spring.messages.basename', paths);
  if (!basename) return undefined;
  return {
    basename,
    encoding: boot.get('spring.messages.encoding', text),
    fallbackToSystemLocale: boot.get('spring.messages.fallback-to-system-locale', flag),
    useCodeAsDefaultMessage: boot.get('spring.messages.use-code-as-default-message', flag),
    alwaysUseMessageFormat: boot.get('spring.messages.always-use-message-format', flag),
  };
}

/** For the keys whose counterpart is a configurer's method. It comes first, so that the application's overrule it. */
function configurerFrom(boot: BootProperties): WebMvcConfigurer | undefined {
  const timeout = boot.get('spring.mvc.async.request-timeout', duration('ms'));
  const favorsParameter = boot.get('spring.mvc.contentnegotiation.favor-parameter', flag);
  const parameterName = boot.get('spring.mvc.contentnegotiation.parameter-name', text);
  const locations = boot.get('spring.web.resources.static-locations', paths);
  const pattern = locations && boot.get('spring.mvc.static-path-pattern', text);
  const cachePeriod = locations && boot.get('spring.web.resources.cache.period', duration('s'));
  const [date, time, dateTime] = ['date', 'time', 'date-time'].map((key) =>
    boot.get(`spring.mvc.format.${key}`, text),
  );
  if (
    [timeout, favorsParameter, parameterName, locations, date, time, dateTime].every(
      (value) => value === undefined,
    )
  )
    return undefined;

  return new (class BootConfigurer implements WebMvcConfigurer {
    getOrder(): number {
      return Ordered.HIGHEST_PRECEDENCE;
    }

    addFormatters(registry: ConversionService): void {
      if (date ?? time ?? dateTime)
        setDefaultDateFormats(registry, new DefaultDateFormats(date, time, dateTime));
    }

    configureAsyncSupport(configurer: AsyncSupportConfigurer): void {
      if (timeout !== undefined) configurer.setDefaultTimeout(Math.max(timeout, 0));
    }

    configureContentNegotiation(configurer: ContentNegotiationConfigurer): void {
      if (favorsParameter !== undefined) configurer.favorParameter(favorsParameter);
      if (parameterName !== undefined) configurer.parameterName(parameterName);
    }

    addResourceHandlers(registry: ResourceHandlerRegistry): void {
      if (!locations) return;
      const registration = registry.addResourceHandler(pattern ?? '/**').addResourceLocations(...locations);
      if (cachePeriod !== undefined) registration.setCachePeriod(cachePeriod);
    }
  })();
}

/** `given` wins. A group of settings of which none is set counts as absent. */
function merge(fromKeys: unknown, given: unknown): unknown {
  if (!isPlainObject(fromKeys) || (given !== undefined && !isPlainObject(given)))
    return given === undefined ? fromKeys : given;
  const entries = Object.entries(fromKeys)
    .map(([key, value]) => [key, merge(value, given?.[key])])
    .filter(([, value]) => value !== undefined);
  return entries.length > 0 ? { ...given, ...Object.fromEntries(entries) } : given;
}
